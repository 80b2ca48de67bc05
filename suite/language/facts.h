// Reads the facts that conditions name from an exchange.
#pragma once

#include "suite/check/binding.h"
#include "suite/language/condition.h"

namespace rppspec {

// Null when the exchange has no such thing. Not for a fact that is a variable.
Value read_fact(const Binding& binding, const Exchange& exchange, const Fact& fact);

}  // namespace rppspec
