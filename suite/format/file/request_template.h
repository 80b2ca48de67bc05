// The body of one request in a format file: JSON or XML in which $fields stand for a command's values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite/format/file/template_text.h"
#include "suite/format/format.h"
#include "suite/message/element.h"

namespace rppspec {

// A text of a template that has placeholders, and where it stands.
struct TemplateSlot {
  Strings path;  // the names that lead to it from the root, as in an Outline
  TemplateText text;
};

class RequestTemplate {
 public:
  // `known` are the fields that the operation has. Throws InputError.
  RequestTemplate(const Value& notation, bool xml, const Strings& known);

  bool carries(std::string_view field) const { return contains(fields_, field); }
  const std::vector<TemplateSlot>& slots() const { return slots_; }
  bool needs_current(const Command& command) const;
  // Empty for a request that has no body.
  std::string fill(const Command& command) const;

 private:
  void check(const Value& node, const Strings& path, const Strings& known);
  void check(const Element& element, const Strings& path, const Position& position, const Strings& known);
  void check_text(std::string_view text, const Strings& path, const Position& position, const Strings& known);

  Value json_;
  std::optional<Element> xml_;
  Strings fields_;
  std::vector<TemplateSlot> slots_;
};

}  // namespace rppspec
