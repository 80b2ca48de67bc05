// Runs cases side by side, and keeps those that read a poll queue apart from those that fill one.
#pragma once

#include <functional>
#include <vector>

#include "runner/engine/judging/case_run.h"

namespace rppspec {

struct Schedule {
  std::vector<PlannedCase> cases;
  std::vector<PlannedCase> controls;  // see discount_luck()
  size_t jobs = 1;
  std::function<void(const CaseResult&)> on_result;  // told of each as it comes
};

// Call it from a job of the session's loop. The results are in the order of the cases. `notes` gains what a reader of
// the report should know.
std::vector<CaseResult> run_cases(Session& session, const Schedule& schedule, Strings& notes);

}  // namespace rppspec
