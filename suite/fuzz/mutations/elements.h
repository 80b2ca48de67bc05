// Changes to an EPP command's tree that follow its grammar: more of what is optional, or exactly one defect.
#pragma once

#include <string>

#include "suite/fuzz/commands/workbench.h"
#include "suite/message/element.h"

namespace rppspec::fuzz {

// These set the move's mutation and place, and say whether they changed anything.
bool grow_element(const Workbench& bench, Element& root, Move& move);
bool damage_element(const Workbench& bench, Element& root, Move& move);
// Puts other text into an element or attribute that names no object.
bool retext_element(const Workbench& bench, Element& root, Move& move);
// Adds `text` to some element that names no object.
bool mark_element(const Workbench& bench, Element& root, Move& move, const std::string& text);

}  // namespace rppspec::fuzz
