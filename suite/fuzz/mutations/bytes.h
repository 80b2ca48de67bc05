// Damage to the bytes of a body, after which it mostly does not parse.
#pragma once

#include <string>

#include "suite/fuzz/commands/workbench.h"

namespace rppspec::fuzz {

// Never beside a variable, so a name stays whole and nothing is put before it. Sets the move's mutation and place.
std::string damage_bytes(const Workbench& bench, const std::string& body, Move& move);

}  // namespace rppspec::fuzz
