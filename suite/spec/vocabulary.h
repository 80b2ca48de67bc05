// The operations, objects and fields in which cases speak. docs/fields.md explains them.
#pragma once

#include <string_view>

#include "suite/base/text.h"

namespace rppspec {

const Strings& object_types();
const Strings& operations();
// Empty for an operation that is about no object.
const Strings& objects_of(std::string_view operation);
bool changes_state(std::string_view operation);

Strings command_fields(std::string_view operation, std::string_view object);
// Every field that some response has.
const Strings& response_fields();
// Those that describe an object's state.
const Strings& state_fields();
// Those by which a domain uses hosts and contacts.
const Strings& link_fields();
bool holds_list(std::string_view field);

// Whether two values of a field mean the same: names in any letter case, addresses and dates in any spelling.
bool same_value(std::string_view field, std::string_view a, std::string_view b);

}  // namespace rppspec
