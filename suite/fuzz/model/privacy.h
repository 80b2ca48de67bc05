// That no answer shows an authInfo to someone who has no right to it.
#pragma once

#include "suite/fuzz/model/claim.h"
#include "suite/fuzz/model/inventory.h"

namespace rppspec::fuzz {

// One for each such authInfo that the response holds.
Predictions leaks(const Inventory& inventory, const Move& move, const Exchange& exchange);

}  // namespace rppspec::fuzz
