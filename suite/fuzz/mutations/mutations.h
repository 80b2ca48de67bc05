// The ways to make an ordinary command unusual.
#pragma once

#include "suite/fuzz/commands/workbench.h"

namespace rppspec::fuzz {

// Each of these turns an ordinary command into an unusual one, and says whether it could. They may throw NotApplicable.
bool mutate_field(const Workbench& bench, Move& move);
bool mutate_id(const Workbench& bench, Move& move);
bool mutate_header(const Workbench& bench, Move& move);
bool mutate_path(const Workbench& bench, Move& move);
bool mutate_query(const Workbench& bench, Move& move);
bool mutate_method(const Workbench& bench, Move& move);
bool mutate_spelling(const Workbench& bench, Move& move);
bool mutate_body(const Workbench& bench, Move& move);

}  // namespace rppspec::fuzz
