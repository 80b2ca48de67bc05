// The tests of the case language: `is`, `has`, `near` and the rest. Each is declared with what it does.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/vocabulary/terms.h"

namespace rppspec {

enum class Truth : uint8_t {
  yes,
  no,
  unknown,  // a variable has no value, or the format cannot show the field
};

// How the values of a fact compare.
struct Form {
  FieldType type = FieldType::text;
  bool is_list = false;
  bool is_ordered = false;
  bool is_state = false;  // each item is a field's name, a space and a value, and compares as that field does
};

Form form_of(const Field& field);

// An empty list is as absent as null.
bool is_present(const Value& value);
bool are_equal(const Form& form, const Value& a, const Value& b);
// The items of `list` that `others` lacks.
Value without(const Form& form, const Value& list, const Value& others);
// For a report: the items between separators, or "absent".
std::string shown(const Value& value, std::string_view separator = ", ");

// What a test holds a fact to.
struct Wanted {
  const Value& value;
  int64_t within_seconds = 0;
};

struct TestWord {
  enum class Operand : uint8_t {
    values,  // that the fact may have
    text,
    pattern,
    flag,
    number,
    instant,  // with `within`
    tests,
  };

  std::string_view name;
  std::string_view about;
  Operand operand;
  // For a report. A test around other tests gets their description as the value.
  std::string (*describe)(const Wanted& wanted);
  // A test around other tests has `decides`, and any other `passes`.
  bool (*passes)(const Form& form, const Value& actual, const Wanted& wanted) = nullptr;
  Truth (*decides)(const Value& actual, const std::function<Truth()>& inner) = nullptr;
  bool allows_absence = false;  // so it can be judged where a format does not show the field
};

const std::vector<TestWord>& test_words();

}  // namespace rppspec
