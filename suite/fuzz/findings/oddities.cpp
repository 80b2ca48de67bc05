#include "suite/fuzz/findings/oddities.h"

#include <algorithm>
#include <set>

#include "suite/base/json.h"
#include "suite/base/url.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

// Letter case and white space do not make another item of a list.
std::string folded(const std::string& text) {
  return lower(trim(replace_all(replace_all(text, "|upper}", "}"), "|lower}", "}")));
}

std::string identity_of(const Value& item) { return item.is_scalar() ? folded(item.text()) : write_json(item); }

// Nor does any attribute but the first, such as the language of a status.
std::string identity_of(const Element& item) {
  if (!item.children.empty()) return write_xml(item);
  return item.name + " " + folded(item.text) + " " + (item.attributes.empty() ? "" : folded(item.attributes[0].value));
}

template <typename Item>
bool has_twins(const std::vector<Item>& items) {
  std::set<std::string> seen;
  return !std::ranges::all_of(items, [&](const Item& item) { return seen.insert(identity_of(item)).second; });
}

// The texts of a step, and whether some list in it has an item twice.
struct Contents {
  Strings texts;
  bool has_repeat = false;

  void add(const Value& value) {
    if (value.is_scalar()) texts.push_back(value.text());
    has_repeat = has_repeat || (value.is_list() && has_twins(value.items()));
    for (const Value& item : value.items()) add(item);
  }

  void add(const Element& element) {
    texts.push_back(element.text);
    for (const Attribute& attribute : element.attributes) texts.push_back(attribute.value);
    has_repeat = has_repeat || has_twins(element.children);
    for (const Element& child : element.children) add(child);
  }

  // A body that does not parse is long for no fault of its own, so it counts piece by piece.
  void add_body(const std::string& body) {
    if (const std::optional<Element> root = parse_xml(body).root) return add(*root);
    if (const std::optional<Value> value = parse_json(body).value) return add(*value);
    for (const std::string& piece : split(replace_all(body, "<", "\""), '"')) texts.push_back(piece);
  }
};

Contents contents_of(const Move& move) {
  Contents contents;
  contents.add(move.step["with"]);
  const Value& request = move.step["request"];
  contents.add(request["headers"]);
  contents.add(request["query"]);
  for (const std::string& segment : split(request["path"].text(), '/'))
    contents.texts.push_back(percent_decode(segment));
  if (request["body"].is_scalar()) contents.add_body(request["body"].text());
  return contents;
}

bool is_bad_utf8(const std::string& text) { return find_invalid_utf8(text) != std::string::npos; }

bool has_control(const std::string& text) {
  return std::ranges::any_of(text, [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n' && c != '\r'; });
}

bool has_astral(const std::string& text) {
  return !is_bad_utf8(text) && std::ranges::any_of(text, [](unsigned char c) { return c >= 0xf0; });
}

bool is_long(const std::string& text) {
  constexpr size_t kLongestUsual = 64;
  return text.size() > kLongestUsual || text.find("|pad ") != std::string::npos;
}

// What the name of a mutation adds to what its bytes show. Empty for one that keeps a command valid and plain.
std::string oddity_named(const std::string& mutation) {
  static const Strings plain = {"optional-element", "optional-text", "choice", "bound", "sample", "period-bound"};
  static const Strings lengthy = {"longest", "all-longest", "too-long", "name-length", "padded", "many-items"};
  if (contains(plain, mutation)) return "";
  if (contains(lengthy, mutation)) return "long";
  if (mutation == "encoding-utf-16" || mutation == "encoding-latin-1") return "bad-utf8";
  return mutation == "repeated-element" ? "repeated-item" : mutation;
}

}  // namespace

Strings oddities_of(const Move& move) {
  if (move.mutation == "deep-nesting") return {move.mutation};
  const Contents contents = contents_of(move);
  // An ordinary command may draw one item twice.
  if (!move.is_mutated()) return contents.has_repeat ? Strings{"repeated-item"} : Strings();
  Strings oddities;
  const auto add_if = [&](bool (*holds)(const std::string&), const char* name) {
    if (std::ranges::any_of(contents.texts, holds)) oddities.emplace_back(name);
  };
  add_if(is_bad_utf8, "bad-utf8");
  add_if(has_control, "control");
  add_if(is_long, "long");
  add_if(has_astral, "astral");
  if (contents.has_repeat) oddities.emplace_back("repeated-item");
  if (const std::string named = oddity_named(move.mutation); !named.empty()) add_once(oddities, named);
  return oddities;
}

}  // namespace rppspec::fuzz
