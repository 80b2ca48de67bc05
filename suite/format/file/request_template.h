// The body of one request in a format file: JSON or XML in which $fields stand for a command's values.
#pragma once

#include <optional>
#include <string>

#include "suite/format/format.h"
#include "suite/message/element.h"

namespace rppspec {

class RequestTemplate {
 public:
  // `known` are the fields that the operation has. Throws InputError.
  RequestTemplate(const Value& notation, bool xml, const Strings& known);

  bool carries(std::string_view field) const { return contains(fields_, field); }
  bool needs_current(const Command& command) const;
  // Empty for a request that has no body.
  std::string fill(const Command& command) const;

 private:
  void check(const Value& node, const Strings& known);
  void check(const Element& element, const Position& position, const Strings& known);
  void check_text(const std::string& text, const Position& position, const Strings& known);

  Value json_;
  std::optional<Element> xml_;
  Strings fields_;
};

}  // namespace rppspec
