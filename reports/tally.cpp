#include "reports/tally.h"

#include <algorithm>
#include <map>

#include "reports/musts.h"

namespace rppspec {
namespace {

void settle(const Report& report, const std::vector<Strings>& open, RequirementResult& result, bool is_failed) {
  const auto is_inconclusive = [&](size_t index) {
    return report.cases[index].status == Status::inconclusive || contains(open[index], result.info->id);
  };
  const auto stopped = std::find_if(result.unjudged_in.begin(), result.unjudged_in.end(), is_inconclusive);
  if (!result.broken_in.empty()) {
    result.status = is_failed ? "failed" : "warned";
  } else if (stopped != result.unjudged_in.end()) {
    // Holding for hosts says nothing of domains, so one case that could not be judged leaves it open.
    result.status = "inconclusive";
    result.reason = report.cases[*stopped].reason;
  } else if (!result.held_in.empty()) {
    result.status = "passed";
  } else if (!result.unjudged_in.empty()) {
    result.status = "skipped";
    result.reason = report.cases[result.unjudged_in.front()].reason;
  } else {
    result.status = result.info->untested.empty() ? "not-run" : "untested";
    result.reason = result.info->untested;
  }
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

// An invariant, and each finding of the fuzzer, is one cause already.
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

std::vector<RequirementResult> tally_requirements(const Report& report) {
  std::vector<RequirementResult> results;
  std::map<std::string_view, size_t> places;
  for (const RequirementInfo& info : report.requirements) {
    places.emplace(info.id, results.size());
    results.push_back({&info});
  }
  std::vector<bool> failed(results.size());
  for (size_t index = 0; index < report.cases.size(); ++index) {
    const CaseResult& result = report.cases[index];
    const auto note = [&](const std::string& id, std::vector<size_t> RequirementResult::*list, bool fails = false) {
      const auto place = places.find(id);
      if (place == places.end()) return;
      RequirementResult& requirement = results[place->second];
      if (fails) failed[place->second] = true;
      const bool broke_it = !requirement.broken_in.empty() && requirement.broken_in.back() == index;
      std::vector<size_t>& cases = requirement.*list;
      if (!broke_it && (cases.empty() || cases.back() != index)) cases.push_back(index);
    };
    const bool is_broken = result.status == Status::failed || result.status == Status::warned;
    for (const std::string& id : result.requirements) {
      if (is_broken) {
        note(id, &RequirementResult::broken_in, result.findings.empty() && result.status == Status::failed);
      } else if (result.status != Status::passed && !contains(result.held, id)) {
        note(id, &RequirementResult::unjudged_in);
      }
    }
    for (const Finding& finding : result.findings) {
      if (is_broken) note(finding.requirement, &RequirementResult::broken_in, !finding.is_warning);
    }
    for (const std::string& id : result.unjudged) note(id, &RequirementResult::unjudged_in);
    for (const std::string& id : result.held) note(id, &RequirementResult::held_in);
  }
  const std::vector<Strings> open = open_musts(report);
  for (size_t i = 0; i < results.size(); ++i) settle(report, open, results[i], failed[i]);
  return results;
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
      slot(groups.inconclusive,
           result.rests_on.empty() ? cause_of(result.reason) : cause_of(result.rests_on + " " + result.said))
          .push_back(&result);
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
