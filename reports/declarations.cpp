#include "reports/declarations.h"

#include <algorithm>
#include <cctype>

#include "suite/base/json.h"

namespace rppspec {
namespace {

// A target file reads ${NAME} as a variable.
std::string scalar(const std::string& text) {
  const auto is_safe = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '.' || c == ' '; };
  const bool is_plain = !text.empty() && std::isalnum(static_cast<unsigned char>(text.front())) != 0 &&
                        text.back() != ' ' && !iequals(text, "null") && std::ranges::all_of(text, is_safe);
  return is_plain ? text : write_json(replace_all(text, "${", "$${"));
}

std::string flow(const Value& value) {
  if (value.is_null()) return "null";
  if (value.is_scalar()) return scalar(value.text());
  Strings parts;
  for (size_t i = 0; i < value.size(); ++i) {
    parts.push_back((value.is_map() ? scalar(value.keys()[i]) + ": " : "") + flow(value.items()[i]));
  }
  return value.is_map() ? "{" + join(parts, ", ") + "}" : "[" + join(parts, ", ") + "]";
}

}  // namespace

Strings declaration_lines(const Value& policy) {
  Strings lines;
  for (const std::string& key : policy.keys()) {
    const Value& value = policy[key];
    if (key != "refusals") lines.push_back(scalar(key) + ": " + flow(value));
    for (size_t i = 0; key == "refusals" && i < value.size(); ++i)
      lines.push_back("refusals: " + flow(value.items()[i]));
  }
  return lines;
}

Strings policy_block(const Value& policy) {
  Strings lines = {"policy:"};
  for (const std::string& key : policy.keys()) {
    const Value& value = policy[key];
    const bool has_entries = value.is_list() && value.size() > 0 && value.items().front().is_map();
    lines.push_back("  " + scalar(key) + ":" + (has_entries ? "" : " " + flow(value)));
    for (size_t i = 0; has_entries && i < value.size(); ++i) lines.push_back("    - " + flow(value.items()[i]));
  }
  return lines;
}

void add_declarations(Value& policy, const Value& more) {
  for (const std::string& key : more.keys()) {
    const Value& value = more[key];
    Value* known = policy.find(key);
    if (known != nullptr && known->is_map() && value.is_map()) {
      known->merge(value);
    } else if (known != nullptr && known->is_list() && (key == "refusals" || key == "unsupported")) {
      for (const Value& item : value.items()) {
        if (std::ranges::count(known->items(), item) == 0) known->push(item);
      }
    } else {
      policy.set(key, value);
    }
  }
}

}  // namespace rppspec
