// Variables in cases and routes: `$a.id` as a whole value, `${a.id|upper}` anywhere in text, `$$` for a dollar sign.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

struct Reference {
  std::string name;
  std::string member;  // what follows the first dot

  std::string str() const { return member.empty() ? name : name + "." + member; }
};

// Gives a null value for a variable that has none.
using Lookup = std::function<Value(const Reference&)>;

struct Expanded {
  Value value;
  std::string missing;  // the first reference with no value; if there is one, `value` means nothing
};

// `escape` is applied to each variable's text. A list inside a list is spliced in.
Expanded expand(const Value& source, const Lookup& lookup, std::string (*escape)(std::string_view) = nullptr);

// Why a case cannot go on without this variable.
std::string lacks_variable(std::string_view missing);

// Replaces the variables that the map `known` has, in keys too, and leaves all else for expand(). A member or item
// whose whole value is a row's missing member is dropped.
Value substitute(const Value& source, const Value& known);

// Calls `visit` for each reference. Throws InputError for one that is malformed or has an unknown filter.
void each_reference(const Value& source, const std::function<void(const Reference&, const Position&)>& visit);
bool has_references(const Value& source);

}  // namespace rppspec
