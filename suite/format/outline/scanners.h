// What fills an Outline from text in UTF-8, or in any encoding that spells ASCII the same way.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "suite/format/outline/outline.h"

namespace rppspec {

// False when a DOCTYPE could add to the document what the scanner does not see.
bool scan_xml(std::string_view text, Outline& outline);
void scan_json(std::string_view text, Outline& outline);

// Appends the character in UTF-8.
void append_character(std::string& text, uint32_t code);

}  // namespace rppspec
