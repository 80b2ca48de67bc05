// For tests of what a loader refuses.
#pragma once

#include <string>

#include "suite/base/error.h"

namespace rppspec {

// The message of the InputError that `action` throws.
template <typename Action>
std::string input_error(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace rppspec
