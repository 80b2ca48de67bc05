// The one spelling in which a format gives a number or a boolean that it has read as text.
#pragma once

#include <string>

#include "suite/vocabulary/terms.h"

namespace rppspec {

// "02" is "2", and "1" is "true". Anything else stays as the server wrote it, "TRUE" too, so that a case can see it.
inline std::string typed_value(FieldType type, const std::string& text) {
  if (type == FieldType::boolean && (text == "1" || text == "0")) return text == "1" ? "true" : "false";
  const auto number = type == FieldType::number ? to_integer(text) : std::nullopt;
  return number ? std::to_string(*number) : text;
}

}  // namespace rppspec
