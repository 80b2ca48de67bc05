// Which objects and messages an EPP request names, in XML or in its JSON mapping.
#pragma once

#include "suite/format/outline/outline.h"

namespace rppspec {

// See Format::acted_on() and Format::acknowledged().
Strings epp_object_ids(const Outline& outline);
Strings epp_message_ids(const Outline& outline);

}  // namespace rppspec
