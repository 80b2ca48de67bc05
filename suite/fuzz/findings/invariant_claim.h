// An invariant as a claim that one step of a written case can make.
#pragma once

#include "suite/fuzz/model/claim.h"
#include "suite/language/case.h"

namespace rppspec::fuzz {

// A claim that holds whenever the invariant does not apply or is kept.
Claim claim_of(const Invariant& invariant);

}  // namespace rppspec::fuzz
