// A JSON Pointer that can also pass through every item of a list: /contacts/*[type=admin]/value.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

class FieldPointer {
 public:
  // Throws InputError.
  explicit FieldPointer(const Value& notation);

  // The text of each value that it points at. A list there gives its items; null and objects give nothing.
  Strings select(const Value& document) const;

 private:
  // A plain pointer, and then, but for the last, each item that passes the filter.
  struct Stretch {
    std::string pointer;
    std::optional<std::string> member;  // a pointer from the item
    std::string wanted;
  };

  void select(const Value& from, size_t stretch, Strings& found) const;

  std::vector<Stretch> stretches_;
};

}  // namespace rppspec
