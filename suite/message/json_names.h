// Finds the namespace of each name in the JSON mapping, where declarations and even prefixes may be left out.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "suite/base/value.h"
#include "suite/message/grammar.h"

namespace rppspec {

// The prefix, which may be empty, and the local name.
std::pair<std::string_view, std::string_view> split_name(std::string_view key);

class JsonNames {
 public:
  // `object` settles data that would fit more than one kind of object.
  explicit JsonNames(std::string_view object) : preferred_(namespace_of(object)) {}

  // Takes in the @xmlns members of an element's value. False when they pass the limits.
  bool declare(const Value& value);
  size_t mark() const { return bound_.size(); }
  void forget(size_t mark) { bound_.resize(mark); }

  // Sets the name of `element` from its key, after declare(). Returns its type, or null when the grammar has none.
  const ElementType* name(Element& element, std::string_view key, const Value& value, const Element* parent,
                          const ElementType* parent_type);
  // The grammar's rule for a key, by local name where the parent names its children. Null when there is none.
  const ElementRule* rule_for(std::string_view key, const Value& value, const Element* parent,
                              const ElementType* parent_type) const;
  Attribute attribute(std::string_view key, const std::string& value) const;
  // Whether some data had the elements of more than one kind of object, and no `object` settled it.
  bool has_guessed() const { return has_guessed_; }

 private:
  const std::string* declared(std::string_view prefix) const;
  // `is_foreign`: it stands where the element of an object or extension may.
  std::string namespace_for(std::string_view prefix, const Value& value, const ElementRule* rule,
                            bool is_foreign) const;
  const ElementRule* best_fit(std::string_view name, const Value& value) const;

  std::string_view preferred_;
  std::vector<std::pair<std::string, std::string>> bound_;  // prefix and namespace, outermost first
  mutable bool has_guessed_ = false;
};

}  // namespace rppspec
