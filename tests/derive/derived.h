// The parts of the manual and of the JSON Schemas that are made from the vocabulary and the case language.
#pragma once

#include <map>
#include <string>

#include "suite/base/text.h"

namespace rppspec {

// Markdown, by the name in `<!-- derived: NAME -->`.
std::map<std::string, std::string> derived_tables();
// The values of an `enum`, by the name in `"$comment": "derived: NAME"`.
std::map<std::string, Strings> derived_enums();

}  // namespace rppspec
