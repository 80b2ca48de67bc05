// Changes to a JSON body: by its shape where the format has one, and otherwise by what JSON itself allows.
#pragma once

#include <string>

#include "suite/format/rpp/grammar.h"
#include "suite/fuzz/commands/workbench.h"

namespace rppspec::fuzz {

// These set the move's mutation and place. `shape` may be null.
bool grow_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move);
bool damage_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move);
bool retext_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move);
// The document with one value spelt as no writer would: a huge number, a bad escape, deep nesting. Empty on failure.
std::string respell_json_value(const Workbench& bench, Value document, Move& move);

}  // namespace rppspec::fuzz
