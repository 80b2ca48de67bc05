// The rules for an EPP response that its grammar cannot state, since they depend on the command or join two elements.
#pragma once

#include <string_view>
#include <vector>

#include "suite/format/format.h"
#include "suite/message/element.h"

namespace rppspec {

// The kinds are `results`, `empty-queue`, `stray-message` and `stray-data`. A raw request has no `operation`.
std::vector<Problem> envelope_problems(const Element& response, std::string_view operation);

}  // namespace rppspec
