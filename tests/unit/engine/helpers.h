// What the tests of the case language and the engine share.
#pragma once

#include <string>

#include "suite/base/yaml.h"
#include "suite/spec/target.h"
#include "tests/unit/input_error.h"

namespace rppspec {

inline Value yaml(const std::string& text) { return parse_yaml(text, "test.yaml"); }

// Nothing is ever sent to it.
inline Target offline_target() {
  return read_target(
      yaml("version: 1\nurl: http://127.0.0.1:9/repp/v1\naccounts: [{id: alpha, bearer: token-one}, {id: beta, bearer: "
           "token-two}]"));
}

}  // namespace rppspec
