// Whether a request is wrong in any state of the registry. It is judged from what was sent, not from how the request
// was made, so the answer stays right while a finding is shrunk.
#pragma once

#include <string>
#include <vector>

#include "suite/format/rpp/grammar.h"
#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// What makes `body` no valid command, as far as the format has a grammar. What a tolerant server may let pass, such as
// a JSON number for a string, is left out.
Strings body_faults(const Call& call, const Route& route, const std::string& body);

// The shape of the route's body, or null when the codec has none for it.
const JsonShape* shape_of(const Call& call, const Value& document);

struct Defect {
  std::string requirement;
  std::string what;  // the same for each defect of a kind
};

// The values among the command's fields that no server may accept.
std::vector<Defect> field_defects(const Command& command);

}  // namespace rppspec::fuzz
