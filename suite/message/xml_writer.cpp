#include <algorithm>

#include "suite/message/prefixes.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

// A parser would turn a raw carriage return into a newline, and raw white space in an attribute into a space.
std::string_view escape_of(char c, bool in_attribute) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '\r':
      return "&#13;";
    case '"':
      return in_attribute ? "&quot;" : "";
    case '\'':
      return in_attribute ? "&apos;" : "";
    case '\n':
      return in_attribute ? "&#10;" : "";
    case '\t':
      return in_attribute ? "&#9;" : "";
    default:
      return "";
  }
}

void append_escaped(std::string& out, std::string_view text, bool in_attribute) {
  size_t done = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const std::string_view escape = escape_of(text[i], in_attribute);
    if (escape.empty()) continue;
    out.append(text.substr(done, i - done)).append(escape);
    done = i + 1;
  }
  out.append(text.substr(done));
}

class XmlWriter {
 public:
  explicit XmlWriter(const XmlStyle& style) : style_(style), prefixes_(style.prefixes) {}

  std::string document(const Element& root) {
    out_.reserve(1024);
    if (style_.declaration) out_ += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    write(root, 0, style_.indent);
    if (style_.indent > 0) out_ += '\n';
    return std::move(out_);
  }

 private:
  void write(const Element& element, size_t depth, size_t indent) {
    const Prefixes::Tag tag = prefixes_.open(element, depth == 0 && style_.declare_at_root);
    out_.append("<").append(tag.name);
    for (const Prefixes::Written& attribute : tag.attributes) {
      out_.append(" ").append(attribute.name).append("=\"");
      append_escaped(out_, attribute.value, true);
      out_ += '"';
    }
    if (element.children.empty() && element.text.empty()) {
      out_ += "/>";
    } else {
      out_ += '>';
      write_content(element, depth, indent);
      out_.append("</").append(tag.name).append(">");
    }
    prefixes_.close(tag);
  }

  void write_content(const Element& element, size_t depth, size_t indent) {
    const std::vector<Element>& children = element.children;
    const bool has_text = children.empty() || !is_blank(element.text) ||
                          std::any_of(children.begin(), children.end(), [](auto& c) { return !is_blank(c.tail); });
    // Indenting would add to the text.
    if (has_text) indent = 0;
    const auto new_line = [&](size_t level) {
      if (indent > 0) out_.append("\n").append(level * indent, ' ');
    };
    if (has_text) append_escaped(out_, element.text, false);
    for (const Element& child : children) {
      new_line(depth + 1);
      write(child, depth + 1, indent);
      if (has_text) append_escaped(out_, child.tail, false);
    }
    new_line(depth);
  }

  const XmlStyle& style_;
  Prefixes prefixes_;
  std::string out_;
};

}  // namespace

std::string write_xml(const Element& root, const XmlStyle& style) { return XmlWriter(style).document(root); }

}  // namespace rppspec
