// The variables that every case has, and the members of a given object. Each is declared with how it is read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/spec/template.h"

namespace rppspec {

struct Profile;
struct Surroundings;

struct VariableWord {
  // Without the dollar sign. A member in capitals stands for each of `members`, or for any when that is null.
  std::string_view spelling;
  std::string_view about;
  // Null when this target gives it no value.
  Value (*read)(const Surroundings& around, const std::string& member);
  const Strings& (*members)() = nullptr;

  std::string_view name() const { return spelling.substr(0, spelling.find('.')); }
  bool fits(const Reference& reference) const;
  // Each way to write it, for an error message.
  Strings spellings() const;
};

const std::vector<VariableWord>& variable_words();
// Null for a variable that has no value here, or is not one of these.
Value read_variable(const Surroundings& around, const Reference& reference);

// How a run knows an object, whether or not it exists.
struct ObjectName {
  std::string object;
  std::string id;
  std::string label;  // the part of the id that is unique to it
};

// What a given object has beside its fields.
struct MemberWord {
  std::string_view name;
  std::string_view about;
  Value (*read)(const Profile& profile, const ObjectName& given);
};

const std::vector<MemberWord>& member_words();
// Those words, and the fields that an object holds or is created with.
const Strings& given_members();
// Nothing for a member that is a field.
std::optional<Value> read_member(const Profile& profile, const ObjectName& given, std::string_view member);

}  // namespace rppspec
