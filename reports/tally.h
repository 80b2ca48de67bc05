// A run's cases seen by requirement and by cause.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reports/result.h"
#include "reports/verdict.h"

namespace rppspec {

// Worst first. `not-run`: a case could test it, but none of this run came to judge it.
constexpr std::array<std::string_view, 7> kRequirementStatuses = {"failed",  "warned",  "inconclusive", "passed",
                                                                  "skipped", "not-run", "untested"};

struct RequirementResult {
  const RequirementInfo* info = nullptr;
  std::string_view status;
  std::string reason;             // for inconclusive, skipped and untested
  std::vector<size_t> broken_in;  // indexes of cases
  std::vector<size_t> held_in;
  std::vector<size_t> unjudged_in;  // skipped and inconclusive cases that cite it
};

// One for each of the report's requirements, in their order.
std::vector<RequirementResult> tally_requirements(const Report& report);

// Cases that ended as they did for one cause. The first stands for the rest.
using Group = std::vector<const CaseResult*>;

// What a report must tell, each kind grouped by cause.
struct Groups {
  std::vector<Group> failing;  // by the requirement that they broke first; --strict puts warnings here
  std::vector<Group> warned;
  std::vector<Group> inconclusive;  // by reason
  std::vector<Group> skipped;
  std::vector<std::pair<const KnownFailure*, Group>> known;  // by baseline entry
  std::vector<std::pair<const KnownFailure*, Group>> fixed;
};

Groups group_cases(const Report& report, const Verdict& verdict);

// A reason without its words that hold a digit or a slash: names of objects, paths, times.
std::string cause_of(const std::string& reason);
// What failed cases are grouped by: as a rule, the requirement that the case broke first.
std::string fault_of(const Report& report, const CaseResult& result);

// The finding that decided a case's status; null when it has none.
const Finding* leading_finding(const CaseResult& result);

}  // namespace rppspec
