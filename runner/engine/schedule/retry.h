// Runs each case that failed beside others again alone, and finds out whether requests disturb each other.
#pragma once

#include <vector>

#include "runner/engine/judging/case_run.h"

namespace rppspec {

void retry_alone(Session& session, Objects& objects, const std::vector<PlannedCase>& cases, size_t jobs,
                 std::vector<CaseOutcome>& outcomes);

}  // namespace rppspec
