// The steps from a profile's YAML to a Profile, for the loaders of shipped profiles and of users' files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/spec/profile.h"

namespace rppspec {

// Each throws InputError.

// A shipped profile, merged with the one that it extends.
Value profile_document(const Value& name);
// Lays `own` over the profile that it extends: maps gain and replace members, and all else is replaced.
Value extend_profile(const Value& own);
Profile read_profile(Value document, const Value& overrides);

}  // namespace rppspec
