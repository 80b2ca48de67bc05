#include "suite/format/syntax_faults.h"

#include <algorithm>

namespace rppspec {

Strings syntax_faults(std::string_view body, const std::string& error) {
  static const Strings our_limits{"duplicate key", "levels deep", "surrogate", "overflow", "a namespace of over"};
  const auto is_cause = [&](const std::string& limit) { return icontains(error, limit); };
  if (icontains(body, "<!DOCTYPE") || std::ranges::any_of(our_limits, is_cause)) return {};
  return {error};
}

}  // namespace rppspec
