#include "reports/groups.h"

#include <algorithm>
#include <map>

namespace rppspec {
namespace {

std::string inconclusive_cause(const CaseResult& result) {
  return cause_of(result.rests_on.empty() ? result.reason : result.rests_on + " " + result.said);
}

}  // namespace

// A status or result code is kept, because it tells causes apart.
std::string cause_of(const std::string& reason) {
  Strings words = split(reason, ' ');
  std::erase_if(words, [](const std::string& word) {
    const std::string_view bare = std::string_view(word).substr(0, word.find_last_not_of(",;:.)") + 1);
    const bool is_code = to_integer(bare) && (bare.size() == 3 || bare.size() == 4);
    return !is_code && word.find_first_of("0123456789/") != std::string::npos;
  });
  return join(words, " ");
}

// An invariant or a finding of the fuzzer is never grouped with other cases.
std::string fault_of(const Report& report, const CaseResult& result) {
  const Finding* finding = leading_finding(result);
  return finding == nullptr || result.is_invariant || report.command == "fuzz" ? "case " + result.id
                                                                               : finding->requirement;
}

const Finding* leading_finding(const CaseResult& result) {
  for (const Finding& finding : result.findings) {
    if (!finding.is_warning) return &finding;
  }
  return result.findings.empty() ? nullptr : &result.findings.front();
}

Groups group_cases(const Report& report, const Verdict& verdict) {
  Groups groups;
  std::map<std::pair<const void*, std::string>, size_t> places;
  const auto slot = [&](auto& list, const std::string& key) -> auto& {
    const auto [place, is_new] = places.emplace(std::pair(&list, key), list.size());
    if (is_new) list.emplace_back();
    return list[place->second];
  };
  for (size_t i = 0; i < report.cases.size(); ++i) {
    const CaseResult& result = report.cases[i];
    const Standing& standing = verdict.standings[i];
    if (standing.entry != nullptr) {
      auto& [entry, cases] = standing.effect == Effect::known
                                 ? slot(groups.known, standing.entry->reason)
                                 : slot(groups.fixed, standing.entry->source + standing.entry->pattern);
      entry = standing.entry;
      cases.push_back(&result);
    } else if (standing.effect == Effect::fails) {
      slot(groups.failing, fault_of(report, result)).push_back(&result);
    } else if (result.status == Status::warned) {
      slot(groups.warned, fault_of(report, result)).push_back(&result);
    } else if (standing.effect == Effect::undecided) {
      slot(groups.inconclusive, inconclusive_cause(result)).push_back(&result);
    } else if (result.status == Status::skipped) {
      slot(groups.skipped, result.reason).push_back(&result);
    }
  }
  const auto is_larger = [](const Group& a, const Group& b) { return a.size() > b.size(); };
  std::stable_sort(groups.inconclusive.begin(), groups.inconclusive.end(), is_larger);
  std::stable_sort(groups.skipped.begin(), groups.skipped.end(), is_larger);
  return groups;
}

}  // namespace rppspec
