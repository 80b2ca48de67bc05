// What result codes mean, from fixtures/vocabulary/results.yaml. No other C++ in the suite spells out a code.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

// The file has each with hyphens. A code may have several.
enum class Meaning : uint8_t {
  pending,           // the command was accepted, and is still to be done
  unknown_command,   // the protocol has no such command
  may_be_unrouted,   // with a 404, it says no more than that the route is missing
  lacks_command,     // this server does not offer the command
  lacks_object,      // nor any on this type of object
  malformed,         // the message cannot be read
  bad_value,         // a fair refusal of a value that is missing or wrong
  by_policy,         // a fair refusal of a valid command
  may_lack_option,   // and one that may be about a field, not about money or the object's state
  not_transferable,  // for now
  bad_credentials,   // of the client
  locked_out,        // for too many of those
  bad_auth_info,     // of the object
  not_permitted,     // the object is another client's
  about_object,      // the server has looked at the object, or at who may use it
  shows_life,        // a refusal that only an object which exists can get
  taken,             // the object exists already
  absent,            // it does not
  status_forbids,    // one of its statuses stands in the way
  in_use,            // another object depends on it
  transfer_pending,  // it is being transferred
  no_transfer,       // it is not
  failed,            // the server could not do this one command
  breakdown,         // that, or worse
};

struct ResultCode {
  std::string code;
  std::string about;
};

const std::vector<ResultCode>& result_codes();
// `code` may be any text.
bool means(std::string_view code, Meaning meaning);
// Of the listed codes.
Strings codes_meaning(Meaning meaning);

// Whether the text is a code in the range of successes, or of refusals.
bool is_success_code(std::string_view code);
bool is_error_code(std::string_view code);

}  // namespace rppspec
