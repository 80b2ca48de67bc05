#include "suite/fuzz/moves/templates.h"

#include <algorithm>

#include "suite/spec/template.h"

namespace rppspec::fuzz {

std::string literal(std::string_view text) { return replace_all(text, "$", "$$"); }

std::string repeated(std::string_view text, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += text;
  return all;
}

std::vector<Span> spans_of(std::string_view text, const Strings& lent) {
  std::vector<Span> spans;
  while (!text.empty()) {
    size_t fixed = text.starts_with("$$") ? 2 : text.starts_with("${") ? text.find('}') + 1 : 0;
    for (const std::string& name : lent) {
      if (text.starts_with(name)) fixed = std::max(fixed, name.size());
    }
    if (fixed > 0 || spans.empty() || spans.back().is_fixed) spans.push_back({"", fixed > 0});
    const size_t length = std::max<size_t>(fixed, 1);
    spans.back().text += text.substr(0, length);
    text.remove_prefix(length);
  }
  return spans;
}

std::string joined(const std::vector<Span>& spans) {
  std::string text;
  for (const Span& span : spans) text += span.text;
  return text;
}

bool names_object(std::string_view text, const Strings& lent) {
  return std::ranges::any_of(spans_of(text, lent), [](const Span& span) {
    const std::string& fixed = span.text;
    return span.is_fixed &&
           (fixed[0] != '$' || fixed.find(".id") != std::string::npos || fixed.find(".label") != std::string::npos);
  });
}

void add_variables(const Value& value, Strings& names) {
  const auto add = [&](const Reference& reference, const Position&) {
    if (!contains(names, reference.name)) names.push_back(reference.name);
  };
  if (value.is_scalar()) each_reference(value, add);
  for (const std::string& key : value.keys()) each_reference(key, add);
  for (const Value& item : value.items()) add_variables(item, names);
}

}  // namespace rppspec::fuzz
