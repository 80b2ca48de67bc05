// Finds the slips in a user's profile that would otherwise be blamed on a server, or change nothing without a word.
#pragma once

#include "suite/base/value.h"

namespace rppspec {

// `document` is the profile file, merged with the profile that it extends. Throws InputError.
void check_profile(const Value& document);

// Each glob must name a built-in case. Throws InputError.
void check_case_globs(const Value& globs);

}  // namespace rppspec
