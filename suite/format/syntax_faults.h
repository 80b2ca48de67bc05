// What the formats share in judging a request: when a body that our parser refuses is at fault.
#pragma once

#include <string>
#include <string_view>

#include "suite/base/text.h"

namespace rppspec {

// The parser's `error`, or nothing when the standards allow the body and we refuse it only to protect ourselves.
Strings syntax_faults(std::string_view body, const std::string& error);

}  // namespace rppspec
