// For tables whose rows have a `name`.
#pragma once

#include "suite/base/text.h"

namespace rppspec {

// In the order of the rows.
template <typename Table>
Strings names_of(const Table& table) {
  Strings names;
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

}  // namespace rppspec
