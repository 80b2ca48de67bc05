// Takes back results that rest on a refusal which shows nothing: one from a route that accepts nothing, or from a
// server that had begun to fail every request.
#pragma once

#include <vector>

#include "runner/engine/judging/case_run.h"

namespace rppspec {

// `controls` are the cases that prove endpoints. One that the run has not had is run, unreported, when its route is in
// doubt, so that a selection is judged as the whole suite would be.
void discount_luck(Session& session, Objects& objects, const std::vector<PlannedCase>& cases,
                   const std::vector<PlannedCase>& controls, std::vector<CaseOutcome>& outcomes);

}  // namespace rppspec
