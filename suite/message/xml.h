// XML text to and from Element. Reading is strict, bounded, and touches no file or network.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "suite/message/element.h"

namespace rppspec {

// No message of the protocol comes near these. They bound the stack and the memory that one body can take.
inline constexpr size_t kDeepestElement = 48;
inline constexpr size_t kMostNodes = 20'000;
inline constexpr size_t kLongestNamespace = 500;

struct ParsedXml {
  std::optional<Element> root;
  std::string error;  // why there is no root
  int line = 0;
};

// Takes any bytes. The encoding comes from a byte-order mark, else `charset` (a Content-Type's parameter), else the
// XML declaration. Comments and processing instructions are dropped. A DOCTYPE that declares anything is refused.
ParsedXml parse_xml(std::string_view bytes, std::string_view charset = {});

// How a tree is spelled. None of it changes the meaning.
struct XmlStyle {
  int indent = 0;           // spaces a level; 0 writes one line
  bool declaration = true;  // <?xml ...?>
  // Namespace and prefix, in place of the elements' own. An empty prefix makes it the default namespace.
  std::vector<std::pair<std::string, std::string>> prefixes;
  bool declare_at_root = false;  // every prefix on the root, not where it is first used
};

// UTF-8. Markup is escaped, but bytes that XML forbids go out as they are, since tests send them on purpose.
std::string write_xml(const Element& root, const XmlStyle& style = {});

// Whether `name` can name an element or attribute, leaving the prefix aside.
bool is_xml_name(const std::string& name);

}  // namespace rppspec
