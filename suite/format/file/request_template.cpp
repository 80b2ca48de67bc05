#include "suite/format/file/request_template.h"

#include <fmt/core.h>

#include <algorithm>

#include "suite/base/expect.h"
#include "suite/base/json.h"
#include "suite/format/file/template_text.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

// The key that marks an object of which the server takes all or nothing.
constexpr std::string_view kWhole = "(whole)";

// What a part of a template held.
struct Presence {
  bool has_placeholders = false;
  bool has_values = false;

  void add(const Presence& other) {
    has_placeholders = has_placeholders || other.has_placeholders;
    has_values = has_values || other.has_values;
  }
  bool is_left_out() const { return has_placeholders && !has_values; }
};

void collect_fields(const Value& node, Strings& fields) {
  for (std::string& field : TemplateText(node.text()).fields()) fields.push_back(std::move(field));
  for (const Value& item : node.items()) collect_fields(item, fields);
}

// The fields of a (whole) object that the command leaves open. Nothing when it changes none of them.
std::optional<Strings> open_fields(const Value& node, const Value& fields) {
  Strings names;
  collect_fields(node, names);
  std::erase(names, "id");
  if (std::erase_if(names, [&](const std::string& name) { return !fields[name].is_null(); }) == 0) return std::nullopt;
  return names;
}

bool lacks_values(const Value& node, const Value& fields) {
  if (node.has(kWhole)) return !open_fields(node, fields).value_or(Strings()).empty();
  return std::any_of(node.items().begin(), node.items().end(), [&](auto& item) { return lacks_values(item, fields); });
}

// How many times an item of a list is written: once for each value of the fields in it, leaving inner lists aside.
size_t repeats(const Value& node, const Value& fields) {
  size_t count = TemplateText(node.text()).values(fields).size();
  for (size_t i = 0; i < node.keys().size(); ++i) count = std::max(count, repeats(node.items()[i], fields));
  return count;
}

// `round` counts the repeats of the list item that holds `node`, if one does.
Presence fill_json(const Value& node, const Value& fields, const Value& current, std::optional<size_t> round,
                   Value& out);

Presence fill_object(const Value& node, const Value& fields, const Value& current, std::optional<size_t> round,
                     Value& out) {
  Presence presence;
  out = Value::map();
  for (size_t i = 0; i < node.size(); ++i) {
    const std::string& key = node.keys()[i];
    if (key == kWhole) continue;
    Value member;
    const Presence inner = fill_json(node.items()[i], fields, current, round, member);
    presence.add(inner);
    const bool is_kept = key.ends_with('!');
    if (is_kept || !inner.is_left_out()) out.append(key.substr(0, key.size() - (is_kept ? 1 : 0)), std::move(member));
  }
  return presence;
}

Presence fill_json(const Value& node, const Value& fields, const Value& current, std::optional<size_t> round,
                   Value& out) {
  const TemplateText text(node.text());
  if (!text.is_literal()) {
    std::vector<Value> values = text.values(fields);
    const Presence presence{true, !values.empty()};
    if (!round && (values.size() > 1 || text.is_list())) {
      out = Value::list(std::move(values));
    } else if (const Value* value = value_in_round(values, round.value_or(0))) {
      out = *value;
    }
    return presence;
  }
  if (node.has(kWhole)) {
    const std::optional<Strings> open = open_fields(node, fields);
    if (!open) return {true, false};
    Value completed = fields;
    for (const std::string& name : *open) completed.set(name, current[name]);
    return fill_object(node, completed, current, round, out);
  }
  if (node.is_map()) return fill_object(node, fields, current, round, out);
  if (!node.is_list()) {
    out = node.kind() == Value::Kind::text ? Value(text.literal()) : node;
    return {};
  }
  Presence presence;
  out = Value::list();
  for (const Value& item : node.items()) {
    for (size_t i = 0, count = std::max<size_t>(repeats(item, fields), 1); i < count; ++i) {
      Value filled;
      const Presence inner = fill_json(item, fields, current, i, filled);
      presence.add(inner);
      if (!inner.is_left_out()) out.push(std::move(filled));
    }
  }
  return presence;
}

// White space around a placeholder is the template's layout, and is not sent.
TemplateText xml_text(std::string_view text) {
  const TemplateText trimmed(trim(text));
  return trimmed.is_literal() ? TemplateText(text) : trimmed;
}

// Replaces a placeholder or literal in place. `count` grows to the number of values that it has.
Presence fill_text(std::string& text, const Value& fields, size_t round, size_t& count) {
  const TemplateText model = xml_text(text);
  if (model.is_literal()) {
    text = model.literal();
    return {};
  }
  const std::vector<Value> values = model.values(fields);
  const Value* value = value_in_round(values, round);
  count = std::max(count, values.size());
  text = value != nullptr ? value->text() : "";
  return {true, value != nullptr};
}

// Adds `model` to `siblings` once for each value of the fields in its own text and attributes.
Presence fill_xml(const Element& model, const Value& fields, std::vector<Element>& siblings, bool is_root = false) {
  Presence all;
  size_t count = 1;
  for (size_t round = 0; round < count; ++round) {
    Element made{model.ns, model.prefix, model.name, {}, {}, model.text, model.tail};
    Presence presence = fill_text(made.text, fields, round, count);
    for (Attribute attribute : model.attributes) {
      const Presence inner = fill_text(attribute.value, fields, round, count);
      presence.add(inner);
      if (!inner.is_left_out()) made.attributes.push_back(std::move(attribute));
    }
    for (const Element& child : model.children) presence.add(fill_xml(child, fields, made.children));
    all.add(presence);
    if (is_root || !presence.is_left_out()) siblings.push_back(std::move(made));
  }
  return all;
}

}  // namespace

RequestTemplate::RequestTemplate(const Value& notation, bool xml, const Strings& known) {
  if (iequals(notation.text(), "none")) return;
  if (xml) {
    ParsedXml parsed = parse_xml(expect_text(notation, "an XML template"), "UTF-8");
    // The text of a block starts on the line after its key.
    Position position = notation.position;
    if (notation.text().find('\n') != std::string::npos && !parsed.root) position.line += parsed.line;
    if (!parsed.root) throw InputError(position, "the template is not well-formed XML: " + parsed.error);
    check(*parsed.root, position, known);
    xml_ = std::move(parsed.root);
  } else if (notation.is_map() || notation.is_list()) {
    check(notation, known);
    json_ = notation;
  } else {
    throw InputError(notation.position, "a template is a map, a list, or the word 'none' for a request with no body");
  }
}

void RequestTemplate::check(const Value& node, const Strings& known) {
  check_text(node.text(), node.position, known);
  if (node.has(kWhole) && !expect_boolean(node[kWhole], kWhole)) {
    throw InputError(node[kWhole].position, "(whole) can only be true; otherwise leave it out");
  }
  for (const std::string& key : node.keys()) {
    if (has_braced_placeholder(key)) throw InputError(node[key].position, "a placeholder cannot stand in a key");
  }
  for (const Value& item : node.items()) check(item, known);
}

void RequestTemplate::check(const Element& element, const Position& position, const Strings& known) {
  check_text(std::string(trim(element.text)), position, known);
  if (has_braced_placeholder(element.tail)) throw InputError(position, "a placeholder cannot follow a child element");
  for (const Attribute& attribute : element.attributes) check_text(attribute.value, position, known);
  for (const Element& child : element.children) check(child, position, known);
}

void RequestTemplate::check_text(const std::string& text, const Position& position, const Strings& known) {
  const TemplateText parsed(text);
  parsed.check(position, known);
  for (std::string& field : parsed.fields()) fields_.push_back(std::move(field));
}

bool RequestTemplate::needs_current(const Command& command) const { return lacks_values(json_, command.fields); }

std::string RequestTemplate::fill(const Command& command) const {
  if (xml_) {
    std::vector<Element> roots;
    fill_xml(*xml_, command.fields, roots, true);
    return write_xml(roots.front());
  }
  if (json_.is_null()) return {};
  Value body = Value::map();
  fill_json(json_, command.fields, command.current, std::nullopt, body);
  return write_json(body);
}

}  // namespace rppspec
