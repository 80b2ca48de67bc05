// Makes an episode that shows a fault as small as it can be: fewer moves first, then simpler moves, then shorter
// values.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// Whether these moves still show the fault. Once its budget is spent it says no, which ends the search soon.
using ShowsFault = std::function<bool(const std::vector<Move>&)>;

// `moves` must show the fault at the last one. Names are kept whole, so what is tried is as safe as what was found.
std::vector<Move> shrink(std::vector<Move> moves, const Strings& lent, const ShowsFault& shows_fault);

// The episode without the move that first makes or deletes the slot's object, which starts out that way instead.
// Nothing when there is no such move before the last, or the pool cannot start so.
std::optional<Episode> with_head_start(Episode episode, const std::string& slot_name);

}  // namespace rppspec::fuzz
