// Changes to an EPP command's tree that follow its grammar: more of what is optional, or exactly one defect.
#pragma once

#include <string>

#include "suite/fuzz/commands/workbench.h"
#include "suite/message/grammar.h"

namespace rppspec::fuzz {

// These set the move's mutation and place, and say whether they changed anything.
bool grow_element(const Workbench& bench, Element& root, Move& move);
bool damage_element(const Workbench& bench, Element& root, Move& move);
// Puts other text into an element or attribute that names no object.
bool retext_element(const Workbench& bench, Element& root, Move& move);
// Adds `text` to some element that names no object.
bool mark_element(const Workbench& bench, Element& root, Move& move, const std::string& text);

// The rule for the text that EPP writes a field into, or null.
const TextRule* rule_of_field(const std::string& operation, const std::string& object, const std::string& field);

}  // namespace rppspec::fuzz
