// The ways to make one move a little simpler.
#pragma once

#include <vector>

#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// Each a little simpler than `move`, the boldest first.
std::vector<Move> simpler_moves(const Move& move, const Strings& lent);

}  // namespace rppspec::fuzz
