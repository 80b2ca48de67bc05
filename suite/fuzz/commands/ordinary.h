// Ordinary commands: valid in themselves, whether or not the state allows them.
#pragma once

#include <optional>
#include <string>

#include "suite/fuzz/commands/workbench.h"

namespace rppspec::fuzz {

// A `sensible` one should succeed; any other ignores the state.
Move plain_command(const Workbench& bench, const std::string& operation, const Tracked& tracked, bool is_sensible);
// An update that sets some of the client's statuses, and does nothing else. Nothing where it cannot be sent.
std::optional<Move> locking_command(const Workbench& bench, const Tracked& tracked);
// Gives a create what the engine would add to it, for a move that spells out its body.
void complete_create(const Workbench& bench, Move& move);

}  // namespace rppspec::fuzz
