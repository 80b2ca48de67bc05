// Reads the `given` and `steps` of a case, and checks the variables that they use.
#pragma once

#include "suite/language/case.h"

namespace rppspec {

// Throws InputError.
void read_given_and_steps(const Value& entry, Case& into);

}  // namespace rppspec
