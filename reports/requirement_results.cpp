#include "reports/requirement_results.h"

#include <algorithm>
#include <map>

#include "reports/musts.h"

namespace rppspec {
namespace {

// Lists each case under the requirements that it broke, kept or left unjudged.
class Collector {
 public:
  explicit Collector(const Report& report) : failed(report.requirements.size()) {
    for (const RequirementInfo& info : report.requirements) {
      places_.emplace(info.id, results.size());
      results.push_back({&info});
    }
  }

  void add(const CaseResult& result, size_t index) {
    if (result.status == Status::failed || result.status == Status::warned) {
      add_broken(result, index);
    } else if (result.status != Status::passed) {
      for (const std::string& id : result.requirements) {
        if (!contains(result.held, id)) note(id, &RequirementResult::unjudged_in, index);
      }
    }
    for (const std::string& id : result.unjudged) note(id, &RequirementResult::unjudged_in, index);
    for (const std::string& id : result.held) note(id, &RequirementResult::held_in, index);
  }

  std::vector<RequirementResult> results;
  std::vector<bool> failed;  // for each of those, whether a case broke it by more than a warning

 private:
  void add_broken(const CaseResult& result, size_t index) {
    const auto broke = [&](const std::string& id, bool fails) {
      note(id, &RequirementResult::broken_in, index);
      if (fails && places_.contains(id)) failed[places_.at(id)] = true;
    };
    // Where there are findings, they say which requirements failed and which only warned.
    const bool fails_all = result.findings.empty() && result.status == Status::failed;
    for (const std::string& id : result.requirements) broke(id, fails_all);
    for (const Finding& finding : result.findings) broke(finding.requirement, !finding.is_warning);
  }

  // A case is listed once, and a case that broke the requirement is in no other list.
  void note(const std::string& id, std::vector<size_t> RequirementResult::*list, size_t index) {
    const auto place = places_.find(id);
    if (place == places_.end()) return;
    RequirementResult& requirement = results[place->second];
    const auto has_case = [&](const std::vector<size_t>& cases) { return !cases.empty() && cases.back() == index; };
    if (!has_case(requirement.broken_in) && !has_case(requirement.*list)) (requirement.*list).push_back(index);
  }

  std::map<std::string_view, size_t> places_;
};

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

std::vector<RequirementResult> requirement_results(const Report& report) {
  Collector collector(report);
  for (size_t index = 0; index < report.cases.size(); ++index) collector.add(report.cases[index], index);
  const std::vector<Strings> open = open_musts(report);
  for (size_t i = 0; i < collector.results.size(); ++i) {
    settle(report, open, collector.results[i], collector.failed[i]);
  }
  return std::move(collector.results);
}

}  // namespace rppspec
