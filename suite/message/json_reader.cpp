// Reads the JSON mapping. The grammar tells what a member was meant to be, so a body that breaks a rule is still read.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "suite/message/element_path.h"
#include "suite/message/grammar.h"
#include "suite/message/json_mapping.h"
#include "suite/message/json_members.h"
#include "suite/message/json_names.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

using Content = ElementType::Content;

bool has_content(const ElementType* type, Content content) { return type != nullptr && type->content == content; }

bool is_declaration(std::string_view name) { return name == "xmlns" || name.starts_with("xmlns:"); }

// Other XML-to-JSON conventions mark attributes with one of these.
std::string_view unmarked(std::string_view key) {
  return key.substr(std::min(key.find_first_not_of("-_$"), key.size()));
}

bool is_qualified_name(std::string_view key) {
  const auto [prefix, local] = split_name(key);
  return is_xml_name(std::string(local)) && (local.size() == key.size() || is_xml_name(std::string(prefix)));
}

// The first key that occurs twice among those that `counts`, or null.
template <typename Counts>
const std::string* repeated_key(const Value& object, const Counts& counts) {
  if (object.size() < 2) return nullptr;
  std::vector<const std::string*> keys;
  keys.reserve(object.size());
  for (const std::string& key : object.keys()) {
    if (counts(key)) keys.push_back(&key);
  }
  std::sort(keys.begin(), keys.end(), [](auto* a, auto* b) { return *a < *b; });
  const auto twice = std::adjacent_find(keys.begin(), keys.end(), [](auto* a, auto* b) { return *a == *b; });
  return twice != keys.end() ? *twice : nullptr;
}

// One object with the members of all the objects in `list`; its strings become the text.
Value merged(const Value& list) {
  Value object = Value::map();
  Value text;
  for (const Value& item : list.items()) {
    if (item.is_scalar()) text.push(item);
    for (size_t i = 0; i < item.keys().size(); ++i) object.append(item.keys()[i], item.items()[i]);
  }
  if (text.size() > 0) object.append("#text", text.size() > 1 ? text : text.items()[0]);
  object.position = list.position;
  return object;
}

// {"0": ..., "1": ...}, which some libraries write for an array.
bool has_numbered_members(const Value& value) {
  return value.size() > 1 && value.is_map() && to_integer(value.keys()[0]) && to_integer(value.keys()[1]);
}

// The mapping does not record where the pieces of mixed text stood, so one goes before each child.
void spread_text(Element& element, const Strings& pieces) {
  for (size_t i = 0; i < pieces.size(); ++i) {
    const size_t gap = std::min(i, element.children.size());
    std::string& text = gap == 0 ? element.text : element.children[gap - 1].tail;
    text += text.empty() ? pieces[i] : " " + pieces[i];
  }
}

// A fault in how an element's parent holds it, to be reported at the element.
struct Slip {
  std::optional<ProblemKind> kind;
  const char* cause = nullptr;
};

class JsonReader {
 public:
  explicit JsonReader(std::string_view object) : names_(object) {}

  bool has_guessed() const { return names_.has_guessed(); }

  MappedJson document(const Value& json) {
    const Value* top = json.size() == 1 && json.is_map() ? json.items().data() : json.find("epp");
    const std::string key = top != nullptr ? json.keys()[top - json.items().data()] : "";
    if (top == nullptr || top->is_list() || !is_qualified_name(key)) {
      return {{}, "a message is an object with one member, named after the root element", json.position.line, true};
    }
    Element root;
    read_element(root, nullptr, key, *top, nullptr, {});
    if (json.size() > 1)
      report({root}, json, ProblemKind::grammar, "the root element must be the only member of its object");
    if (!error_.empty()) return {{}, error_, error_line_};
    Grammar::epp().restore_order(root);
    return {std::move(root), {}, 0, true, std::move(faults_)};
  }

 private:
  void report(const ElementPath& trail, const Value& where, ProblemKind kind, std::string cause) {
    const auto of_kind = [&](const MessageFault& fault) { return fault.kind == kind; };
    if (static_cast<size_t>(std::count_if(faults_.begin(), faults_.end(), of_kind)) >= kMostFaults) return;
    faults_.push_back({kind, trail.str(), std::move(cause), where.position.line});
  }

  void refuse(const Value& where, std::string cause) {
    if (!error_.empty()) return;
    error_ = std::move(cause);
    error_line_ = where.position.line;
  }

  void read_element(Element& element, const ElementPath* parent, const std::string& key, const Value& value,
                    const ElementType* parent_type, Slip slip) {
    const size_t outer = names_.mark();
    if (!names_.declare(value)) refuse(value, "too many namespace declarations, or one that is too long");
    const ElementType* type =
        names_.name(element, key, value, parent != nullptr ? &parent->element : nullptr, parent_type);
    element.line = value.position.line;
    const ElementPath trail{element, parent};
    if (slip.kind) report(trail, value, *slip.kind, slip.cause);
    if (++depth_ > kDeepestElement) refuse(value, fmt::format("nested more than {} levels deep", kDeepestElement));
    if (++nodes_ > kMostNodes) refuse(value, fmt::format("more than {} elements and attributes", kMostNodes));

    if (value.is_null() || !error_.empty()) {
      // Nothing to read.
    } else if ((value.size() == 0 && value.text().empty()) ||
               (value.kind() == Value::Kind::boolean && has_content(type, Content::anything))) {
      report(trail, value, ProblemKind::json_empty, "an empty element must be null, not " + write_json(value));
    } else if (value.is_scalar()) {
      element.text = text_of(trail, value);
    } else {
      read_object(element, trail, value, type, slip.kind.has_value());
    }
    --depth_;
    names_.forget(outer);
  }

  const std::string& text_of(const ElementPath& trail, const Value& scalar, std::string_view what = "the text") {
    if (scalar.kind() == Value::Kind::number || scalar.kind() == Value::Kind::boolean) {
      report(
          trail, scalar, ProblemKind::json_number,
          fmt::format("{} is a {}, not a string", what, scalar.kind() == Value::Kind::number ? "number" : "boolean"));
    }
    return scalar.text();
  }

  // `excused`: we merged the object from the items of an array, which is reported already and may repeat keys.
  void read_object(Element& element, const ElementPath& trail, const Value& object, const ElementType* type,
                   bool excused) {
    std::vector<size_t> texts;
    bool has_attributes = false;
    element.children.reserve(has_content(type, Content::elements) ? std::min<size_t>(object.size(), 16) : 0);
    for (size_t i = 0; i < object.size(); ++i) {
      const std::string& key = object.keys()[i];
      const Value& member = object.items()[i];
      if (key.starts_with('@')) {
        has_attributes = true;
        read_attribute(element, trail, key.substr(1), member);
      } else if (is_unmarked_attribute(key, member, type)) {
        has_attributes = true;
        report(trail, member, ProblemKind::json_attribute,
               fmt::format("the attribute '{}' must be named '@{}'", excerpt(key, 60), excerpt(unmarked(key), 60)));
        read_attribute(element, trail, std::string(unmarked(key)), member);
      } else if (key == "#text" || is_misnamed_text(object, key, member, type, texts.empty())) {
        texts.push_back(i);
      } else if (is_qualified_name(key)) {
        read_children(element, trail, key, member, type);
      } else {
        report(trail, member, ProblemKind::json_children, fmt::format("'{}' cannot name an element", excerpt(key, 60)));
      }
    }
    const auto is_child = [](const std::string& key) { return !key.starts_with('@') && key != "#text"; };
    if (const std::string* key = excused ? nullptr : repeated_key(object, is_child)) {
      report(trail, object, ProblemKind::json_repeat,
             fmt::format("'{}' is repeated; it must be one array", excerpt(*key, 60)));
    }
    if (const std::string* key = repeated_key(object, [](const std::string& k) { return k.starts_with('@'); })) {
      report(trail, object, ProblemKind::json_attribute, fmt::format("'{}' is repeated", excerpt(*key, 60)));
    }
    if (!texts.empty()) read_text(element, trail, object, texts, has_attributes);
  }

  static bool is_unmarked_attribute(std::string_view key, const Value& member, const ElementType* type) {
    if (!member.is_scalar()) return false;
    const std::string_view name = unmarked(key);
    if (is_declaration(name) || name == "xsi:schemaLocation") return true;
    // Free content may have a child with the name of an attribute.
    return type != nullptr && type->attribute(name) != nullptr &&
           (type->content != Content::mixed || !is_qualified_name(key));
  }

  static bool is_misnamed_text(const Value& object, const std::string& key, const Value& member,
                               const ElementType* type, bool is_first) {
    if (member.is_map() || member.is_null() || has_content(type, Content::elements)) return false;
    if (!has_content(type, Content::text)) return !is_qualified_name(key);
    return is_first && member.is_scalar() && !object.has("#text");
  }

  void read_attribute(Element& element, const ElementPath& trail, const std::string& name, const Value& value) {
    if (value.is_map()) {
      report(trail, value, ProblemKind::json_attribute, "each attribute must be a member of its own, named with '@'");
      for (size_t i = 0; i < value.size(); ++i) read_attribute(element, trail, value.keys()[i], value.items()[i]);
    } else if (!value.is_scalar() || !is_qualified_name(name)) {
      report(trail, value, ProblemKind::json_attribute,
             fmt::format("'@{}' must be a name with a string", excerpt(name, 60)));
    } else if (!is_declaration(name)) {
      if (++nodes_ > kMostNodes) return refuse(value, fmt::format("more than {} elements and attributes", kMostNodes));
      element.attributes.push_back(names_.attribute(name, text_of(trail, value, "'@" + excerpt(name, 60) + "'")));
    }
  }

  void read_text(Element& element, const ElementPath& trail, const Value& object, const std::vector<size_t>& members,
                 bool has_attributes) {
    const std::string& key = object.keys()[members[0]];
    const Value& first = object.items()[members[0]];
    Strings pieces;
    bool all_strings = true;
    for (const size_t index : members) {
      const Value& member = object.items()[index];
      for (const Value& piece : member.is_list() ? std::span(member.items()) : std::span(&member, 1)) {
        all_strings = all_strings && !piece.is_map() && !piece.is_list();
        if (!piece.text().empty()) pieces.push_back(text_of(trail, piece));
      }
    }
    const bool is_one_member = key == "#text" && members.size() == 1 && all_strings;
    if (!element.children.empty()) {
      check_mixed_text(trail, first, is_one_member);
    } else if (has_attributes) {
      check_text_beside_attributes(trail, first, is_one_member);
    } else if (pieces.empty() && all_strings) {
      report(trail, object, ProblemKind::json_empty, "an empty element must be null, not an object");
    } else {
      report(trail, object, ProblemKind::json_text, "an element with nothing but text must be a string, not an object");
    }
    spread_text(element, pieces);
  }

  void check_mixed_text(const ElementPath& trail, const Value& text, bool is_one_member) {
    if (is_one_member && (!text.is_list() || text.size() > 1)) return;
    report(trail, text, ProblemKind::json_mixed,
           "text beside children must be one member '#text': a string, or an array of several");
  }

  void check_text_beside_attributes(const ElementPath& trail, const Value& text, bool is_one_member) {
    if (is_one_member && !text.is_list()) return;
    report(trail, text, ProblemKind::json_text_key, "text beside attributes must be a string in one member '#text'");
  }

  void read_children(Element& parent, const ElementPath& trail, const std::string& key, const Value& value,
                     const ElementType* parent_type, Slip slip = {}) {
    const auto add = [&](const Value& item, Slip item_slip) {
      if (error_.empty()) read_element(parent.children.emplace_back(), &trail, key, item, parent_type, item_slip);
    };
    const bool is_numbered = has_numbered_members(value);
    if (!value.is_list() && !is_numbered) return add(value, slip);

    const ElementRule* rule = names_.rule_for(key, value, &parent, parent_type);
    if (is_numbered) {
      slip = {ProblemKind::json_repeat, "repeated elements must be an array, not an object with numbered members"};
    } else if (value.size() == 0 && rule != nullptr && rule->most > 1) {
      return report(trail, value, ProblemKind::json_repeat,
                    fmt::format("'{}' is an empty array; leave it out", excerpt(key, 60)));
    } else if (value.size() == 0) {
      return add(value, {});
    } else if (const Slip split = split_element(value, rule); split.kind) {
      return add(merged(value), split);
    } else if (value.size() == 1) {
      slip = {ProblemKind::json_children, "an element that occurs once must not be in an array"};
    }
    for (const Value& item : value.items()) {
      if (item.is_list() && !split_element(item, rule).kind) {
        slip = {ProblemKind::json_repeat, "repeated elements must be one flat array"};
      }
      read_children(parent, trail, key, item, parent_type, std::exchange(slip, {}));
    }
  }

  // The fault, when `list` is not several elements but the pieces of one.
  static Slip split_element(const Value& list, const ElementRule* rule) {
    if (rule == nullptr || list.size() < 2) return {};
    const std::vector<Value>& items = list.items();
    const auto is_scalar = [](const Value& item) { return item.is_scalar(); };
    if (rule->type->content == Content::mixed && rule->name == "msg" &&
        std::any_of(items.begin(), items.end(), is_scalar) && !std::all_of(items.begin(), items.end(), is_scalar)) {
      return {ProblemKind::json_mixed, "text and children must be members of one object, not items of an array"};
    }
    if (rule->type->content != Content::elements ||
        !std::all_of(items.begin(), items.end(), [](const Value& item) { return item.keys().size() == 1; })) {
      return {};
    }
    const std::string& first = items[0].keys()[0];
    if (std::any_of(items.begin(), items.end(), [&](const Value& item) { return item.keys()[0] != first; })) {
      return {ProblemKind::json_children, "children must be members of one object, not items of an array"};
    }
    const ElementRule* child = rule->type->child(split_name(first).second);
    const bool may_repeat = rule->most > 1 || Grammar::epp().find(rule->ns, rule->name) == rule;
    if (may_repeat || child == nullptr || child->most == 1) return {};
    return {ProblemKind::json_repeat, "the array must hold the repeated children, not their parent"};
  }

  JsonNames names_;
  std::vector<MessageFault> faults_;
  std::string error_;
  int error_line_ = 0;
  size_t depth_ = 0;
  size_t nodes_ = 0;
};

bool fits_grammar(const MappedJson& mapped) { return mapped.root && Grammar::epp().validate(*mapped.root).empty(); }

}  // namespace

MappedJson from_json(std::string_view text, std::string_view object) {
  ParsedJson parsed = parse_json_members(text);
  if (!parsed.value) return {{}, std::move(parsed.error), parsed.line};
  JsonReader reader(object);
  MappedJson mapped = reader.document(*parsed.value);
  if (!reader.has_guessed() || fits_grammar(mapped)) return mapped;
  // Only a value, such as the status `linked`, may tell a host's data from a domain's.
  for (const Namespace& known : Grammar::epp().namespaces()) {
    if (known.is_extension) continue;
    if (MappedJson other = JsonReader(known.prefix).document(*parsed.value); fits_grammar(other)) return other;
  }
  return mapped;
}

}  // namespace rppspec
