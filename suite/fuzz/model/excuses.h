// Policy lets a server refuse almost anything, but not for a reason that its own answers contradict.
#pragma once

#include "suite/fuzz/model/claim.h"
#include "suite/fuzz/model/inventory.h"

namespace rppspec::fuzz {

// For a refusal of a move that nothing forbids, while the model knows every object: that its result code is not false.
Predictions false_excuses(const Inventory& inventory, const Move& move, const Tracked& tracked,
                          const Exchange& exchange);

}  // namespace rppspec::fuzz
