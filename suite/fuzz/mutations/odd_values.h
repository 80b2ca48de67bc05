// Unusual values for a field, by its type.
#pragma once

#include <string>

#include "suite/fuzz/commands/workbench.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {

// The slot's label stands on both sides of any awkward text, so whichever part a server keeps is still the run's.
Text odd_name(const Slot& slot, Random& random);
// A template for one value of the field, in this move's command.
Text odd_value(const Workbench& bench, const Move& move, const Field& field);

}  // namespace rppspec::fuzz
