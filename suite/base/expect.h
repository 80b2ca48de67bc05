// Strict reading of a loaded document: each function returns what was asked for, or throws an InputError that
// names the file, the line and the cause. `what` is the key or thing as the user knows it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "suite/base/value.h"

namespace rppspec {

// A map with no key outside `keys`.
const Value& expect_map(const Value& value, std::string_view what, const Strings& keys);
const Value& expect_map(const Value& value, std::string_view what);
const std::vector<Value>& expect_list(const Value& value, std::string_view what);
// A member that must be there.
const Value& expect_member(const Value& map, std::string_view key);
// A scalar that is not empty.
const std::string& expect_text(const Value& value, std::string_view what);
// A list of scalars, or one scalar.
Strings expect_strings(const Value& value, std::string_view what);
const std::string& expect_choice(const Value& value, std::string_view what, const Strings& choices);
Strings expect_choices(const Value& value, std::string_view what, const Strings& choices);
// `names` are in the order of the enumeration.
template <typename Enum>
Enum expect_enum(const Value& value, std::string_view what, const Strings& names) {
  return static_cast<Enum>(std::ranges::find(names, expect_choice(value, what, names)) - names.begin());
}
bool expect_boolean(const Value& value, std::string_view what);
int64_t expect_integer(const Value& value, std::string_view what, int64_t least, int64_t most);
double expect_number(const Value& value, std::string_view what, double least, double most);

// The items of a list, or else the value itself.
std::vector<Value> one_or_many(const Value& value);
// A word that stands where `owner` does, so that it can be checked like any value.
Value word_at(std::string_view word, const Value& owner);

// Shorthands for a member of a map.
const std::string& required_text(const Value& map, std::string_view key);
std::string optional_text(const Value& map, std::string_view key, std::string_view otherwise = {});
Strings optional_strings(const Value& map, std::string_view key);
bool optional_boolean(const Value& map, std::string_view key, bool otherwise = false);

// The document's `version`, which must be there and be no later than `newest`.
int expect_version(const Value& document, std::string_view what, int newest);

}  // namespace rppspec
