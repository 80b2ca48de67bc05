// The codec rpp-json: application/rpp+json of draft-ietf-rpp-json, with Problem Details for errors.
// Beyond the fields of docs/fields.md, discovery gives `base-urls` and `zones`, for `init`.
#pragma once

#include <memory>
#include <string_view>

#include "suite/format/format.h"

namespace rppspec {

std::unique_ptr<Format> make_rpp_json_format();

// A request's document. An update is a patch, or with the field `whole` the object's new state.
Value rpp_json_request(const Command& command);

Reading rpp_json_response(std::string_view operation, std::string_view body);

}  // namespace rppspec
