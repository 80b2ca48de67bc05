// The mapping between EPP's XML and application/epp+json, both ways.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"
#include "suite/message/element.h"

namespace rppspec {

// Followed by its prefix, this stands for the namespace of an extension that JSON did not declare.
inline constexpr std::string_view kUndeclaredNamespace = "urn:undeclared:";

// Text is always a string. With `namespaces`, each is declared by an @xmlns member where it is first used.
Value to_json(const Element& root, bool namespaces = true);

struct MappedJson {
  std::optional<Element> root;  // with its elements in the grammar's order
  std::string error;            // why there is no root
  int line = 0;
  bool well_formed = false;  // it is JSON, though perhaps not that of an element
  // Mapping rules that the text breaks: json-empty, json-text, json-attribute, json-text-key, json-children,
  // json-repeat, json-mixed and json-number. The tree holds what was meant, so validate() does not report them again.
  std::vector<MessageFault> faults;
};

// Takes any bytes. @xmlns members are honoured but not needed: a namespace is otherwise taken from a usual prefix, or
// from the grammar. `object`, such as domain, settles data that would fit more than one.
MappedJson from_json(std::string_view text, std::string_view object = {});

}  // namespace rppspec
