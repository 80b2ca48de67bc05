// The way from the root to the element at hand. It lives on the stack, and is spelled out only for a fault.
#pragma once

#include <string>

#include "suite/message/element.h"

namespace rppspec {

// Enough to show what is wrong with a message, however much is.
inline constexpr size_t kMostFaults = 8;

struct ElementPath {
  const Element& element;
  const ElementPath* parent = nullptr;

  // /epp/response/result[2]
  std::string str() const {
    if (parent == nullptr) return "/" + excerpt(element.label(), 80);
    size_t count = 0;
    size_t index = 0;
    for (const Element& sibling : parent->element.children) {
      if (sibling.name == element.name && sibling.ns == element.ns) ++count;
      if (&sibling == &element) index = count;
    }
    return parent->str() + "/" + excerpt(element.label(), 80) + (count > 1 ? "[" + std::to_string(index) + "]" : "");
  }
};

}  // namespace rppspec
