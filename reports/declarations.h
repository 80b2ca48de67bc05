// Policy keys as the lines of a target file: those that a run followed, and those that it asks for.
#pragma once

#include <string_view>

#include "suite/base/value.h"

namespace rppspec {

constexpr std::string_view kPasteAdvice =
    "If this is the registry's policy, put these keys in the target file, in place of any of the same name:";

// "key: value" for each key of a policy, in YAML's flow style.
Strings declaration_lines(const Value& policy);

// The same as a block to paste, from "policy:" on. A list of maps takes a line for each.
Strings policy_block(const Value& policy);

// Adds `more` to `policy`: lists of refusals grow, maps gain members, and other values are replaced.
void add_declarations(Value& policy, const Value& more);

}  // namespace rppspec
