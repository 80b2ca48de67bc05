// Runs one case: set-up, steps, verdict and clean-up.
#pragma once

#include <functional>

#include "reports/result.h"
#include "runner/engine/setup/objects.h"
#include "suite/catalog/catalog.h"

namespace rppspec {

// A result with the case's id, title and the like, and nothing yet judged.
CaseResult blank_result(const PlannedCase& planned);

struct CaseOutcome {
  CaseResult result;
  bool met_server_error = false;  // a 500 kept it, or a part of it, from being judged
  // Refusals that the case relied on, from routes that have accepted nothing so far. discount_luck() looks at them
  // again.
  std::vector<ExchangePtr> refusals;
  // The refusal that it failed on: from the endpoint that it proves, or any other.
  ExchangePtr endpoint_refusal;
  ExchangePtr blamed;
  ExchangePtr stopped_by;  // the answer that kept it, or a part of it, from being judged
};

// Gives the result the status and the reasons of `stop`.
void set_stop(const Session& session, const Stop& stop, CaseResult& result);

// The format that the case runs in.
const Codec& codec_of(const Session& session, const PlannedCase& planned);

// Takes work that fills the queues, and has it done once no case reads them.
using Postpone = std::function<void(std::function<void()>)>;

// Call it from a job of the session's loop. Cases that need the queue take turns at it, and nothing else may fill it
// meanwhile. With `postpone` a turn is kept short: its queues are drained with overlap, and its clean-up may wait.
CaseOutcome run_case(Session& session, Objects& objects, const PlannedCase& planned, const Postpone& postpone = {});

}  // namespace rppspec
