// Text with variables in it, and how to change such text without harming a name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec::fuzz {

// `text` as a template that expands to itself.
std::string literal(std::string_view text);
std::string repeated(std::string_view text, size_t times);

// A template in spans. Variables, "$$" and lent names are fixed; the rest may be cut or changed byte by byte.
struct Span {
  std::string text;
  bool is_fixed = false;
};
std::vector<Span> spans_of(std::string_view text, const Strings& lent);
std::string joined(const std::vector<Span>& spans);

// Whether a value names an object, and so must be kept whole.
bool names_object(std::string_view text, const Strings& lent);

// Whether a template starts with a value from the answer to an earlier step.
inline bool is_from_answer(std::string_view text) { return text.starts_with("${step"); }

// The names of the variables in `value`, added to `names`.
void add_variables(const Value& value, Strings& names);

}  // namespace rppspec::fuzz
