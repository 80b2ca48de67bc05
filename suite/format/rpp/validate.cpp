// Holds a JSON document to a shape of the grammar.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>

#include "suite/base/time.h"
#include "suite/format/rpp/grammar.h"

namespace rppspec {
namespace {

using Kind = JsonShape::Kind;
using Syntax = JsonShape::Syntax;
using Fault = JsonFault::Kind;

constexpr size_t kMostFaults = 20;

bool is_word(unsigned char c) { return std::isalnum(c) != 0 || c == '_'; }
bool is_capital(unsigned char c) { return std::isupper(c) != 0; }
bool is_digit(unsigned char c) { return std::isdigit(c) != 0; }
bool has_space(std::string_view text) { return text.find_first_of(" \t\r\n") != std::string_view::npos; }

// The JSON draft allows 8 characters before the hyphen. RFC 5730, which it cites for this, allows 8 after it.
bool is_identifier(std::string_view text) {
  const size_t hyphen = text.find('-');
  if (hyphen == std::string_view::npos) return false;
  const std::string_view before = text.substr(0, hyphen);
  const std::string_view after = text.substr(hyphen + 1);
  return !before.empty() && !after.empty() && std::min(before.size(), after.size()) <= 8 &&
         std::ranges::all_of(before, is_word) && std::ranges::all_of(after, is_word);
}

bool is_hostname(std::string_view text) {
  if (text.size() > 253) return false;
  while (true) {
    const std::string_view label = text.substr(0, text.find('.'));
    if (label.empty() || label.size() > 63 || label.front() == '-' || label.back() == '-' ||
        !std::ranges::all_of(label, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-'; })) {
      return false;
    }
    if (label.size() == text.size()) return true;
    text.remove_prefix(label.size() + 1);
  }
}

// parse_instant() also takes a bare date and a time with no zone.
bool is_instant(std::string_view text) {
  const std::string capitals = upper(text);
  return text.size() >= 20 && capitals[10] == 'T' && capitals.find_first_of("Z+-", 19) != std::string::npos &&
         parse_instant(capitals).has_value();
}

bool is_utc(std::string_view text) {
  return text.ends_with('Z') || text.ends_with('z') || text.ends_with("+00:00") || text.ends_with("-00:00");
}

// What `text` should have been, or nothing when it fits.
std::string_view misfit(std::string_view text, Syntax syntax) {
  const auto unless = [](bool fits, std::string_view what) { return fits ? std::string_view() : what; };
  switch (syntax) {
    case Syntax::any:
      break;
    case Syntax::token:
      return unless(join(split(text, ' '), " ") == text && !has_space(replace_all(text, " ", "")),
                    "words with single spaces between them");
    case Syntax::identifier:
      return unless(is_identifier(text), "an identifier: word characters, a hyphen, word characters");
    case Syntax::hostname:
      return unless(is_hostname(text), "a host name in ASCII, with no final dot");
    case Syntax::instant:
      return unless(is_instant(text), "an RFC 3339 date-time");
    case Syntax::url:
      return unless(text.find(':') != std::string_view::npos && text[0] != '/' && !has_space(text), "an absolute URL");
    case Syntax::email: {
      const size_t at = text.rfind('@');
      return unless(at != std::string_view::npos && at > 0 && at + 1 < text.size(), "an email address");
    }
    case Syntax::country:
      return unless(text.size() == 2 && std::ranges::all_of(text, is_capital), "two capital letters");
    case Syntax::result_code:
      return unless(text.size() == 5 && std::ranges::all_of(text, is_digit), "a result code of five digits");
  }
  return {};
}

class Validator {
 public:
  std::vector<JsonFault> faults;

  void visit(const Value& value, const JsonShape& shape) {
    switch (shape.kind) {
      case Kind::text:
        if (has_kind(value, Value::Kind::text, "a string")) visit_text(value.text(), shape);
        break;
      case Kind::integer:
        if (has_kind(value, Value::Kind::number, "a number")) visit_integer(value.text(), shape);
        break;
      case Kind::boolean:
        has_kind(value, Value::Kind::boolean, "true or false");
        break;
      case Kind::object:
        if (has_kind(value, Value::Kind::map, "an object")) visit_object(value, shape);
        break;
      case Kind::choice:
        if (has_kind(value, Value::Kind::map, "an object")) visit_choice(value, shape);
        break;
      case Kind::list:
        if (!has_kind(value, Value::Kind::list, "an array")) break;
        if (static_cast<int64_t>(value.size()) < shape.least) report(Fault::missing, "must not be empty");
        for (size_t i = 0; i < value.size(); ++i) descend(std::to_string(i), value.items()[i], *shape.item);
        break;
      case Kind::dictionary:
        if (!has_kind(value, Value::Kind::map, "an object")) break;
        for (size_t i = 0; i < value.size(); ++i) descend(value.keys()[i], value.items()[i], *shape.item);
        break;
    }
  }

 private:
  static std::string segment(std::string_view key) {
    if (key.find_first_of("~/") == std::string_view::npos) return "/" + std::string(key);
    return "/" + replace_all(replace_all(key, "~", "~0"), "/", "~1");
  }

  void report(Fault kind, std::string cause, const std::string& below = {}) {
    if (faults.size() < kMostFaults) faults.push_back({kind, path_ + below, std::move(cause)});
  }

  void descend(std::string_view key, const Value& value, const JsonShape& shape) {
    const size_t length = path_.size();
    path_ += segment(key);
    visit(value, shape);
    path_.resize(length);
  }

  bool has_kind(const Value& value, Value::Kind kind, std::string_view what) {
    if (value.kind() == kind) return true;
    report(Fault::type, fmt::format("must be {}{}", what, value.is_null() ? ", not null" : ""));
    return false;
  }

  void visit_text(const std::string& text, const JsonShape& shape) {
    const int64_t length = std::ranges::count_if(text, [](unsigned char c) { return (c & 0xC0) != 0x80; });
    if (const std::string_view what = misfit(text, shape.syntax); !what.empty()) {
      report(Fault::value, fmt::format("must be {}", what));
    } else if (length < shape.least || length > shape.most) {
      report(Fault::value, fmt::format("must have {} to {} characters", shape.least, shape.most));
    } else if (!shape.choices.empty() && !contains(shape.choices, text)) {
      report(shape.extensible ? Fault::undeclared : Fault::value, "must be one of " + join(shape.choices, ", "));
    } else if (shape.syntax == Syntax::instant && !is_utc(text)) {
      report(Fault::zone, "must be in UTC");
    } else if (shape.syntax == Syntax::hostname && std::ranges::any_of(text, is_capital)) {
      report(Fault::letter_case, "must be in lower case");
    }
  }

  // As in JSON Schema, 2.0 counts as a whole number.
  void visit_integer(const std::string& spelling, const JsonShape& shape) {
    const double number = std::strtod(spelling.c_str(), nullptr);
    if (number != std::floor(number)) {
      report(Fault::type, "must be a whole number");
    } else if (number < static_cast<double>(shape.least)) {
      report(Fault::value, fmt::format("must be at least {}", shape.least));
    } else if (number > static_cast<double>(shape.most)) {
      report(Fault::value, fmt::format("must be at most {}", shape.most));
    }
  }

  void visit_object(const Value& object, const JsonShape& shape) {
    if (!shape.tag.empty() && object["@type"] != Value(shape.tag)) {
      report(object.has("@type") ? Fault::type : Fault::missing, fmt::format("must be \"{}\"", shape.tag), "/@type");
    }
    for (size_t i = 0; i < object.size(); ++i) {
      const std::string& name = object.keys()[i];
      if (const JsonShape::Member* member = shape.member(name)) {
        descend(name, object.items()[i], *member->shape);
      } else if (!shape.open && (name != "@type" || shape.tag.empty())) {
        report(Fault::undeclared, "is not a member here", segment(name));
      }
    }
    for (const JsonShape::Member& member : shape.members) {
      if (member.required && !object.has(member.name)) report(Fault::missing, "is missing", segment(member.name));
    }
  }

  void visit_choice(const Value& object, const JsonShape& shape) {
    const Value& tag = object["@type"];
    Strings tags;
    for (const JsonShape* option : shape.options) {
      if (tag == Value(option->tag)) return visit_object(object, *option);
      tags.push_back(option->tag);
    }
    const Fault unknown = shape.extensible && tag.kind() == Value::Kind::text ? Fault::undeclared : Fault::type;
    report(object.has("@type") ? unknown : Fault::missing, "must be one of " + join(tags, ", "), "/@type");
  }

  std::string path_;
};

}  // namespace

std::vector<JsonFault> validate(const Value& document, const JsonShape& shape) {
  Validator validator;
  validator.visit(document, shape);
  return std::move(validator.faults);
}

}  // namespace rppspec
