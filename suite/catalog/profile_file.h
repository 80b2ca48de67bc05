// A profile of a user's own, which extends a shipped one. See docs/revisions.md.
#pragma once

#include "suite/spec/profile.h"

namespace rppspec {

// `source` is a path, which has a dot or a slash, or the name of a file in fixtures/profiles/. Both throw InputError.
Profile load_profile_file(const Value& source, const Value& overrides = {});
Profile read_profile_file(const Value& file, const Value& overrides = {});

}  // namespace rppspec
