#include "suite/format/outline/outline.h"

#include <algorithm>

#include "suite/base/json.h"
#include "suite/format/outline/scanners.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

std::string_view bare_name(std::string_view name) {
  name.remove_prefix(name.rfind(':') + 1);
  return name.substr(std::min(name.find_first_not_of("@-_$"), name.size()));
}

// A server that is written in C stops at a NUL.
void add_readings(Strings& values, std::string_view text) {
  for (const std::string_view reading : {trim(text), trim(text.substr(0, text.find('\0')))}) {
    if (!reading.empty()) add_once(values, reading);
  }
}

// From UTF-16 or UTF-32, whose units are `width` bytes long.
std::string narrowed(std::string_view bytes, size_t width, bool is_big_endian) {
  std::string text;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    uint32_t code = 0;
    for (size_t i = 0; i < width; ++i) {
      code = code << 8U | static_cast<unsigned char>(bytes[is_big_endian ? i : width - 1 - i]);
    }
    append_character(text, code);
  }
  return text;
}

// A server may trust a byte-order mark, a header or neither, so every reading counts. A wrong one holds no markup.
Strings readings_of(std::string_view body) {
  Strings readings{std::string(body)};
  if (body.find('\0') == std::string_view::npos) return readings;
  for (const size_t width : {2, 4}) {
    for (const bool is_big_endian : {false, true}) readings.push_back(narrowed(body, width, is_big_endian));
  }
  return readings;
}

// By the first bytes of gzip, zlib at each level, Zstandard, and "<?xm" in EBCDIC.
bool is_packed(std::string_view body) {
  static const Strings starts{"\x1f\x8b\x08", "\x78\x01",         "\x78\x5e",        "\x78\x9c",
                              "\x78\xda",     "\x28\xb5\x2f\xfd", "\x4c\x6f\xa7\x94"};
  return std::ranges::any_of(starts, [&](const std::string& start) { return body.starts_with(start); });
}

// These encodings can spell markup with other bytes than ASCII does.
bool declares_shifting_encoding(std::string_view text) {
  static const Strings encodings{"utf-7", "utf7", "2022", "hz-gb", "ebcdic", "ibm", "cp037", "cp500", "java", "c99"};
  const size_t start = text.find("<?xml");
  if (start == std::string_view::npos) return false;
  const std::string_view declaration = text.substr(start, text.find_first_of("<>", start + 1) - start);
  return std::ranges::any_of(encodings, [&](const std::string& name) { return icontains(declaration, name); });
}

// False when the text cannot be made out.
bool scan(std::string_view text, BodySyntax syntax, Outline& outline) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const bool opens_with_tag = trim(text).starts_with('<');
  if (syntax == BodySyntax::json) {
    if (!opens_with_tag || !parse_xml(text).root) scan_json(text, outline);
    return true;
  }
  if (!opens_with_tag && parse_json(text).value) return true;
  return !declares_shifting_encoding(text) && scan_xml(text, outline);
}

}  // namespace

bool OutlineNode::is(std::string_view wanted) const { return iequals(bare_name(name), bare_name(wanted)); }

std::vector<const OutlineNode*> OutlineNode::all(const Strings& path) const {
  std::vector<const OutlineNode*> found{this};
  for (const std::string& step : path) {
    std::vector<const OutlineNode*> next;
    for (const OutlineNode* node : found) {
      for (const OutlineNode* child : node->children) {
        if (child->is(step)) next.push_back(child);
      }
    }
    found = std::move(next);
  }
  return found;
}

Strings OutlineNode::values() const {
  Strings found;
  // A list and not recursion, since a body may nest without limit.
  std::vector<const OutlineNode*> waiting{this};
  for (size_t i = 0; i < waiting.size(); ++i) {
    const OutlineNode& node = *waiting[i];
    const std::string whole = join(node.texts, "");
    add_readings(found, whole);
    for (const std::string& piece : node.texts) add_readings(found, piece);
    if (!trim(whole).empty()) continue;
    for (const OutlineNode* child : node.children) {
      if (!child->name.starts_with('@')) waiting.push_back(child);
    }
  }
  return found;
}

std::optional<Outline> Outline::of(std::string_view body, BodySyntax syntax) {
  if (is_packed(body)) return std::nullopt;
  Outline outline;
  for (const std::string& text : readings_of(body)) {
    if (!scan(text, syntax, outline)) return std::nullopt;
  }
  return outline;
}

OutlineNode& Outline::add(OutlineNode& parent, std::string_view name) {
  OutlineNode& node = nodes_.emplace_back(OutlineNode{std::string(name), &parent});
  parent.children.push_back(&node);
  return node;
}

void add_values(Strings& ids, const OutlineNode& node) {
  for (const std::string& value : node.values()) add_once(ids, value);
}

void append_character(std::string& text, uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> following | code >> (6 * following));
  for (unsigned i = following; i-- > 0;) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

}  // namespace rppspec
