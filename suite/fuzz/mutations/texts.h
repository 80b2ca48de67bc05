// Awkward text, and text at the bounds of a grammar's rule. None of it holds a name, a URL or a dot segment.
#pragma once

#include <string>

#include "suite/fuzz/moves/random.h"
#include "suite/message/text_rule.h"

namespace rppspec::fuzz {

struct Text {
  std::string kind;  // markup, non-ascii, too-long, ...
  std::string bytes;
};

Text awkward_text(Random& random);
// With no control byte, so that the request stays well-formed HTTP.
Text awkward_header_text(Random& random);

// One that fits the rule, most often at a bound.
Text fitting_text(const TextRule& rule, Random& random);
// One that breaks the rule, where any text can.
Text breaking_text(const TextRule& rule, Random& random);

}  // namespace rppspec::fuzz
