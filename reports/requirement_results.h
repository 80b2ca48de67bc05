// What a run's cases say about each requirement.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "reports/result.h"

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
std::vector<RequirementResult> requirement_results(const Report& report);

}  // namespace rppspec
