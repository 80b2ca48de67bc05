// An EPP message as a tree of values, whichever format it came in.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/base/text.h"
#include "suite/message/fault.h"

namespace rppspec {

inline constexpr std::string_view kEppNamespace = "urn:ietf:params:xml:ns:epp-1.0";
inline constexpr std::string_view kSchemaInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";
inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

// Between the namespaces of Grammar::epp() and their usual names, such as domain. Empty for any other.
std::string_view namespace_of(std::string_view usual_name);
std::string_view usual_name_of(std::string_view ns);

struct Attribute {
  std::string name;
  std::string value;
  std::string ns;  // empty for all of EPP's own attributes
  std::string prefix;
};

// Names given to the functions below are "name" or, with a usual name, "domain:name". A bare name finds an element
// of any namespace, and makes one in its parent's. "*" finds any element. A path is names joined by "/".
struct Element {
  std::string ns;
  std::string prefix;  // as read, or as it will be written; it has no meaning
  std::string name;
  std::vector<Attribute> attributes;
  std::vector<Element> children;
  std::string text;  // up to the first child
  std::string tail;  // the parent's text between this element and the next
  int line = 0;      // in the text that it was read from

  // An element with no parent. A bare name is in the EPP namespace.
  static Element make(std::string_view name, std::string text = {});

  // These return the new child. Adding another child to the same parent invalidates that reference.
  Element& add(std::string_view child_name, std::string child_text = {});
  Element& adopt(Element child);
  // Sets an attribute, and returns this element.
  Element& set(std::string_view attribute_name, std::string value);
  // Removes every child of that name.
  void remove(std::string_view child_name);

  bool is(std::string_view wanted) const;
  // The first element at `path`, or null.
  const Element* find(std::string_view path) const;
  Element* find(std::string_view path);
  std::vector<const Element*> all(std::string_view path) const;
  // As find(), but a nameless, empty element stands for none, so that look-ups chain.
  const Element& operator[](std::string_view path) const;
  explicit operator bool() const { return !name.empty(); }

  // The text with its white space collapsed, which is how EPP reads nearly every value.
  std::string token() const;
  // The token of every element at `path`.
  Strings tokens(std::string_view path) const;
  const std::string* find_attribute(std::string_view attribute_name) const;
  // The attribute's value, collapsed.
  std::string attribute(std::string_view attribute_name, std::string_view otherwise = {}) const;
  // The pieces of text between the children that are more than white space, trimmed.
  Strings segments() const;
  // "domain:name" whatever the prefix; EPP's own elements go bare, and others keep their prefix.
  std::string label() const;

  // Compares meaning: prefixes, lines, the order of attributes and white space around children do not count.
  bool operator==(const Element& other) const;
};

// XML Schema's two treatments of white space: each becomes a space; and then runs shrink to one and the ends go.
std::string spaces_replaced(std::string_view text);
std::string collapsed(std::string_view text);
bool is_blank(std::string_view text);

}  // namespace rppspec
