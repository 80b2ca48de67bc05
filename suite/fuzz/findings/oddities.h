// What is unusual about a move's input. It is read from what the move sends, since many mutations lead to the same
// bytes, and shrinking may leave other bytes than the mutation was named for.
#pragma once

#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// Such as bad-utf8, long or missing-element, the most telling first. Empty for an ordinary command without a repeat,
// and for one that only has more of what is optional or another valid value.
Strings oddities_of(const Move& move);

}  // namespace rppspec::fuzz
