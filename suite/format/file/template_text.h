// One piece of text in a request template: `$field` as the whole of it, or `${field}` anywhere in it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

class TemplateText {
 public:
  // Takes any text; check() finds its mistakes.
  explicit TemplateText(std::string_view text);

  // `known` are the fields that the operation has. Throws InputError.
  void check(const Position& position, const Strings& known) const;

  bool is_literal() const { return placeholders_.empty(); }
  // The text of a literal, without its escapes.
  const std::string& literal() const { return literals_.front(); }
  Strings fields() const;
  // Whether it stands for a list, however many values that has.
  bool is_list() const;
  // One for each value of its fields, and none when one of them has no value.
  std::vector<Value> values(const Value& fields) const;
  // The value of its only placeholder in a text that was made from it: the text without the literals at its ends.
  std::string_view value_in(std::string_view text) const;

 private:
  // field, field.part, or either with |filter
  struct Placeholder {
    explicit Placeholder(std::string_view text);
    std::vector<Value> values(const Value& fields) const;

    std::string field;
    std::string part;
    std::string filter;
  };

  Strings literals_{""};  // what stands before each placeholder, and after the last
  std::vector<Placeholder> placeholders_;
  bool is_unclosed_ = false;
};

// The value for one repeat of a list's item. A single value serves every repeat. Null when there is none.
const Value* value_in_round(const std::vector<Value>& values, size_t round);

// Whether `${field}` stands anywhere in the text.
bool has_braced_placeholder(std::string_view text);

}  // namespace rppspec
