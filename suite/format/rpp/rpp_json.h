// The codec rpp-json: application/rpp+json of draft-ietf-rpp-json, with Problem Details for errors.
#pragma once

#include <memory>
#include <string_view>

#include "suite/format/format.h"
#include "suite/format/rpp/places.h"

namespace rppspec {

std::unique_ptr<Format> make_rpp_json_format();

// A request's document. An update is a patch, or with the field `whole` the object's new state. A command that has no
// body gives std::logic_error.
Value rpp_json_request(const Command& command, const RppPlaces& places = RppPlaces::built_in());

Reading rpp_json_response(std::string_view operation, std::string_view body,
                          const RppPlaces& places = RppPlaces::built_in());

}  // namespace rppspec
