// Which commands a server must refuse.
#pragma once

#include "suite/fuzz/model/claim.h"
#include "suite/fuzz/model/inventory.h"

namespace rppspec::fuzz {

// One for each reason that the move has to be refused, the plainest first. Each says that it does not succeed.
Predictions prohibitions(const Inventory& inventory, const Move& move, const Exchange& exchange);

}  // namespace rppspec::fuzz
