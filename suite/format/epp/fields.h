// Fields to an EPP command, and an EPP response to fields, whichever way the message is spelled.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "suite/format/format.h"
#include "suite/message/element.h"

namespace rppspec {

// The fields that the response to one operation can give. Empty for an unknown operation.
Strings response_fields(std::string_view operation, std::string_view object);

Element epp_command(const Command& command, bool host_attributes);

// Reads by name alone, so an invalid or misordered message still gives its fields. `object` stands in when the data
// is in no object's namespace.
Value epp_response_fields(const Element& root, std::string_view object);

}  // namespace rppspec
