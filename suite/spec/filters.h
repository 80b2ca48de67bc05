// The filters of the case language, as in `${a.id|upper}`. Each is declared with what it does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

struct FilterWord {
  std::string_view name;
  std::string_view argument;  // what the docs call it; empty when it takes none
  std::string_view about;
  Value (*apply)(const Value& value, const std::string& argument);
  // Whether an argument that is no variable means something. Null when any does.
  bool (*takes)(const std::string& argument) = nullptr;
  bool takes_null = false;  // any other filter lets a missing value stay missing
};

const std::vector<FilterWord>& filter_words();

}  // namespace rppspec
