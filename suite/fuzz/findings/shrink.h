// Makes an episode that shows a fault as small as it can be: fewer moves first, then simpler moves, then shorter
// values.
#pragma once

#include <functional>
#include <vector>

#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// Whether these moves still show the fault. Once its budget is spent it says no, which ends the search soon.
using ShowsFault = std::function<bool(const std::vector<Move>&)>;

// `moves` must show the fault at the last one. Names are kept whole, so what is tried is as safe as what was found.
std::vector<Move> shrink(std::vector<Move> moves, const Strings& lent, const ShowsFault& shows_fault);

}  // namespace rppspec::fuzz
