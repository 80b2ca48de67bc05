// A run's cases, grouped by the cause of their status.
#pragma once

#include <string>
#include <vector>

#include "reports/result.h"
#include "reports/verdict.h"

namespace rppspec {

// Cases that share a status and its cause. Reports show the first as the example.
using Group = std::vector<const CaseResult*>;

// All the cases but those that simply passed.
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
