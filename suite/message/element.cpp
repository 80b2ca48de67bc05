#include "suite/message/element.h"

#include <algorithm>
#include <utility>

namespace rppspec {
namespace {

bool is_space(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

// Calls `visit` on each element at `path` until it returns false.
template <typename Visit>
bool walk(const Element& parent, std::string_view path, const Visit& visit) {
  const size_t slash = path.find('/');
  const std::string_view step = path.substr(0, slash);
  return std::all_of(parent.children.begin(), parent.children.end(), [&](const Element& child) {
    if (!child.is(step)) return true;
    return slash == std::string_view::npos ? visit(child) : walk(child, path.substr(slash + 1), visit);
  });
}

Element named(std::string_view name, std::string_view ns, std::string_view prefix, std::string text) {
  if (const size_t colon = name.find(':'); colon != std::string_view::npos) {
    if (const std::string_view usual = namespace_of(name.substr(0, colon)); !usual.empty()) {
      ns = usual;
      prefix = ns == kEppNamespace ? "" : name.substr(0, colon);
      name.remove_prefix(colon + 1);
    }
  }
  return {.ns = std::string(ns), .prefix = std::string(prefix), .name = std::string(name), .text = std::move(text)};
}

}  // namespace

Element Element::make(std::string_view name, std::string text) {
  return named(name, kEppNamespace, {}, std::move(text));
}

Element& Element::add(std::string_view child_name, std::string child_text) {
  return adopt(named(child_name, ns, prefix, std::move(child_text)));
}

Element& Element::adopt(Element child) { return children.emplace_back(std::move(child)); }

Element& Element::set(std::string_view attribute_name, std::string value) {
  for (Attribute& existing : attributes) {
    if (existing.name != attribute_name || !existing.ns.empty()) continue;
    existing.value = std::move(value);
    return *this;
  }
  attributes.push_back({std::string(attribute_name), std::move(value)});
  return *this;
}

void Element::remove(std::string_view child_name) {
  std::erase_if(children, [&](const Element& child) { return child.is(child_name); });
}

bool Element::is(std::string_view wanted) const {
  if (wanted == name || wanted == "*") return true;
  const size_t colon = wanted.find(':');
  if (colon == std::string_view::npos) return false;
  const std::string_view local = wanted.substr(colon + 1);
  return (local == name || local == "*") && !ns.empty() && namespace_of(wanted.substr(0, colon)) == ns;
}

const Element* Element::find(std::string_view path) const {
  const Element* found = nullptr;
  walk(*this, path, [&](const Element& element) {
    found = &element;
    return false;
  });
  return found;
}

Element* Element::find(std::string_view path) { return const_cast<Element*>(std::as_const(*this).find(path)); }

std::vector<const Element*> Element::all(std::string_view path) const {
  std::vector<const Element*> found;
  walk(*this, path, [&](const Element& element) {
    found.push_back(&element);
    return true;
  });
  return found;
}

const Element& Element::operator[](std::string_view path) const {
  static const Element kNone;
  const Element* found = find(path);
  return found != nullptr ? *found : kNone;
}

std::string Element::token() const { return collapsed(text); }

Strings Element::tokens(std::string_view path) const {
  Strings found;
  for (const Element* element : all(path)) found.push_back(element->token());
  return found;
}

const std::string* Element::find_attribute(std::string_view attribute_name) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.name == attribute_name && candidate.ns.empty()) return &candidate.value;
  }
  return nullptr;
}

std::string Element::attribute(std::string_view attribute_name, std::string_view otherwise) const {
  const std::string* value = find_attribute(attribute_name);
  return value != nullptr ? collapsed(*value) : std::string(otherwise);
}

Strings Element::segments() const {
  Strings pieces;
  if (!is_blank(text)) pieces.emplace_back(trim(text));
  for (const Element& child : children) {
    if (!is_blank(child.tail)) pieces.emplace_back(trim(child.tail));
  }
  return pieces;
}

std::string Element::label() const {
  const std::string_view usual = usual_name_of(ns);
  const std::string_view shown = usual.empty() ? std::string_view(prefix) : usual;
  return shown.empty() || ns == kEppNamespace ? name : std::string(shown) + ":" + name;
}

bool Element::operator==(const Element& other) const {
  const auto same = [](const Attribute& a, const Attribute& b) {
    return a.name == b.name && a.ns == b.ns && a.value == b.value;
  };
  return name == other.name && ns == other.ns &&
         std::is_permutation(attributes.begin(), attributes.end(), other.attributes.begin(), other.attributes.end(),
                             same) &&
         (children.empty() ? text == other.text : segments() == other.segments()) && children == other.children;
}

std::string spaces_replaced(std::string_view text) {
  std::string out(text);
  std::replace_if(out.begin(), out.end(), is_space, ' ');
  return out;
}

std::string collapsed(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_space)) return std::string(text);
  std::string out = spaces_replaced(trim(text));
  out.erase(std::unique(out.begin(), out.end(), [](char a, char b) { return a == ' ' && b == ' '; }), out.end());
  return out;
}

bool is_blank(std::string_view text) { return std::all_of(text.begin(), text.end(), is_space); }

}  // namespace rppspec
