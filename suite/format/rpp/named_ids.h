// Which objects an rpp-json request names, as a whole object or as a patch.
#pragma once

#include <optional>

#include "suite/format/outline/outline.h"

namespace rppspec {

// See Format::acted_on(). `id_members` are the members at the top of an object that hold its id.
std::optional<Strings> rpp_object_ids(const Outline& outline, const Strings& id_members);

}  // namespace rppspec
