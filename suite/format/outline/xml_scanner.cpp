// Makes out the elements of XML that need not be well-formed.
#include <algorithm>
#include <charconv>

#include "suite/format/outline/scanners.h"

namespace rppspec {
namespace {

constexpr size_t kNone = std::string_view::npos;

// The character of a reference such as "amp" or "#x2e".
std::optional<uint32_t> referenced(std::string_view name) {
  for (const auto& [known, character] :
       {std::pair{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(is_hex ? 2 : 1);
  uint32_t code = 0;
  const auto parsed = std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10);
  return parsed.ec == std::errc() ? std::optional(code) : std::nullopt;
}

class XmlScanner {
 public:
  XmlScanner(std::string_view text, Outline& outline) : rest_(text), outline_(outline), open_(&outline.document()) {}

  bool scan() {
    while (!rest_.empty()) {
      if (rest_.front() == '<') {
        read_markup();
      } else {
        open_->texts.push_back(resolved(take_until("<")));
      }
    }
    return !has_defaults_ && !(has_doctype_ && has_unknown_reference_);
  }

 private:
  bool skip(std::string_view mark) {
    const bool is_there = rest_.starts_with(mark);
    if (is_there) rest_.remove_prefix(mark.size());
    return is_there;
  }

  void skip_any(std::string_view characters) { take(rest_.find_first_not_of(characters)); }

  // Without the mark, nothing is skipped: a comment that never ends hides nothing.
  void skip_past(std::string_view mark) {
    if (const size_t at = rest_.find(mark); at != kNone) take(at + mark.size());
  }

  std::string_view take(size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_until(std::string_view characters) { return take(rest_.find_first_of(characters)); }

  std::string resolved(std::string_view text) {
    std::string out;
    for (size_t at = 0; (at = text.find('&')) != kNone;) {
      out += text.substr(0, at);
      text.remove_prefix(at + 1);
      const size_t end = text.find(';');
      if (const auto code = end != kNone ? referenced(text.substr(0, end)) : std::nullopt) {
        append_character(out, *code);
        text.remove_prefix(end + 1);
      } else {
        has_unknown_reference_ = true;
        out += '&';
      }
    }
    return out += text;
  }

  void read_markup() {
    if (skip("<!--")) return skip_past("-->");
    if (skip("<?")) return skip_past("?>");
    if (skip("<![CDATA[")) {
      open_->texts.emplace_back(take(rest_.find("]]>")));
      skip("]]>");
    } else if (skip("<!")) {
      has_doctype_ = true;
      has_defaults_ = has_defaults_ || rest_.starts_with("ATTLIST");
    } else if (skip("</")) {
      close(trim(take_until("<>")));
      skip(">");
    } else {
      skip("<");
      read_start_tag();
    }
  }

  // An end tag also ends what was left open inside its element. One that matches nothing is ignored.
  void close(std::string_view name) {
    for (const OutlineNode* node = open_; node->parent != nullptr; node = node->parent) {
      if (node->name != name) continue;
      open_ = node->parent;
      return;
    }
  }

  void read_start_tag() {
    skip_any(" \t\r\n");
    OutlineNode& element = outline_.add(*open_, take_until(" \t\r\n/<>"));
    while (!rest_.empty() && rest_.front() != '<' && !skip(">")) {
      if (skip("/>")) return;
      read_attribute(element);
    }
    open_ = &element;
  }

  void read_attribute(OutlineNode& element) {
    if (skip("/")) return;
    const std::string_view name = take_until(" \t\r\n=/<>");
    skip_any(" \t\r\n");
    if (!skip("=")) return;
    skip_any(" \t\r\n");
    std::string value = resolved(take_attribute_value());
    if (!name.starts_with("xmlns")) outline_.add(element, std::string("@").append(name)).texts = {std::move(value)};
  }

  std::string_view take_attribute_value() {
    if (!rest_.starts_with('"') && !rest_.starts_with('\'')) return take_until(" \t\r\n\"'/<>");
    const std::string_view quote = take(1);
    const size_t end = rest_.find(quote);
    // A quote that runs straight into a word opens a later value, so this one has lost its own.
    const bool is_closed = end != kNone && rest_.substr(end + 1, 1).find_first_not_of(" \t\r\n/<>") == kNone;
    const std::string_view value = is_closed ? take(end) : take_until("\"'<>");
    skip(quote);
    return value;
  }

  std::string_view rest_;
  Outline& outline_;
  OutlineNode* open_;
  bool has_doctype_ = false;
  bool has_defaults_ = false;  // of attributes
  bool has_unknown_reference_ = false;
};

}  // namespace

bool scan_xml(std::string_view text, Outline& outline) { return XmlScanner(text, outline).scan(); }

}  // namespace rppspec
