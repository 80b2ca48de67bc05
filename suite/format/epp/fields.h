// Fields to an EPP command, and an EPP response to fields, whichever way the message is spelled.
#pragma once

#include <string_view>

#include "suite/format/epp/places.h"
#include "suite/format/format.h"
#include "suite/message/element.h"

namespace rppspec {

// Whether epp_command() writes the field.
bool epp_sends(const CommandKind& command, std::string_view field, const EppPlaces& places = EppPlaces::built_in());
Element epp_command(const Command& command, bool host_attributes, const EppPlaces& places = EppPlaces::built_in());

// Reads by name alone, so an invalid or misordered message still gives its fields. `object` stands in when the data
// is in no object's namespace.
Value epp_response_fields(const Element& root, std::string_view object,
                          const EppPlaces& places = EppPlaces::built_in());

}  // namespace rppspec
