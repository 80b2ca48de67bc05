// The ownership guard: a write may name only objects and messages of this run.
#pragma once

#include "runner/engine/ownership/ledger.h"

namespace rppspec {

// Throws NotApplicable for a request that could change what the run does not own.
void require_consent(const Ledger& ledger, const Binding& binding, const Exchange& exchange);

}  // namespace rppspec
