// Smaller forms of a text, a value or a body, the boldest first. Variables and `lent` names stay whole.
#pragma once

#include <string>
#include <vector>

#include "suite/base/value.h"

namespace rppspec::fuzz {

// The text with a part of one literal run cut out, for each run of `smallest_run` bytes or more.
Strings shorter_texts(const std::string& text, const Strings& lent, size_t smallest_run = 1);
// A list loses items. Unless `keeps_texts` is set, texts get shorter too.
std::vector<Value> smaller_values_of(const Value& value, const Strings& lent, bool keeps_texts);
// A body that parses loses elements. One that does not only loses its end, since a cut could join anything.
Strings smaller_bodies(const std::string& body, const Strings& lent);
// What is left of `whole` without the elements or members that `model` lacks. All of it unless both parse.
std::string pruned_like(const std::string& whole, const std::string& model);

}  // namespace rppspec::fuzz
