// Valid values for a field, by its type or from its samples. Each is a template.
#pragma once

#include <string>

#include "suite/fuzz/commands/workbench.h"

namespace rppspec::fuzz {

class Samples {
 public:
  // For a command on `object`. Unless it is sensible, a name may be that of an object in the wrong state.
  Samples(const Workbench& bench, const std::string& object, bool is_sensible)
      : bench_(bench), random_(bench.random), object_(object), is_sensible_(is_sensible) {}

  // Null when there is none to give.
  Value value_for(const Field& field);
  // All that one value or item may be. Empty for a type whose values are made up, such as a secret.
  Strings items_for(const Field& field);
  // A list of a few of them, or null when there are none.
  Value some_of(const Strings& items);

 private:
  Strings ids_for(const Field& link);
  Strings texts_for(const Field& field) const;
  std::string period();

  const Workbench& bench_;
  Random& random_;
  const std::string& object_;
  bool is_sensible_;
};

}  // namespace rppspec::fuzz
