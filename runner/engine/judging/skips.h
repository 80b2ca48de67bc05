// Whether a case applies to the target. This is known before any request, so a case that does not costs none.
#pragma once

#include <optional>

#include "runner/engine/session/session.h"

namespace rppspec {

std::optional<Stop> reason_to_skip(const Session& session, const Case& source, const Codec& codec);

}  // namespace rppspec
