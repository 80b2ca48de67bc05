// The names and texts of a request's body, as the most forgiving server would make them out. Unlike a parser, it takes
// a body that is cut short, damaged or repeated, so that a format can still say which objects the body names.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/format/format.h"

namespace rppspec {

// An element, an attribute ("@name") or a JSON member. An array gives a node for each item, under the array's name.
struct OutlineNode {
  std::string name;
  OutlineNode* parent = nullptr;
  std::vector<const OutlineNode*> children;
  Strings texts;  // the pieces between comments, CDATA sections and children

  // Prefixes, marks such as '@' and letter case do not count, since some servers ignore them.
  bool is(std::string_view wanted) const;
  // A root element, or a JSON value at the top, which has no name.
  bool is_root() const { return parent != nullptr && parent->parent == nullptr; }
  // The nodes that this path of names leads to.
  std::vector<const OutlineNode*> all(const Strings& path) const;
  // Each text that a server might take for its value, trimmed. A node without text has the values of its children.
  Strings values() const;
};

class Outline {
 public:
  // Nothing for a body that only a decoder which we lack could read: one that is compressed, is in an encoding such as
  // UTF-7, or uses entities of its own. A well-formed body in the other syntax has an empty outline.
  static std::optional<Outline> of(std::string_view body, BodySyntax syntax);

  Outline(Outline&&) = default;

  // In the order of the body.
  const std::deque<OutlineNode>& nodes() const { return nodes_; }
  const std::vector<const OutlineNode*>& roots() const { return nodes_.front().children; }

  // For the scanners. The document is the parent of the roots.
  OutlineNode& document() { return nodes_.front(); }
  OutlineNode& add(OutlineNode& parent, std::string_view name);

 private:
  Outline() : nodes_(1) {}

  std::deque<OutlineNode> nodes_;
};

// Adds each value of the node that `ids` lacks.
void add_values(Strings& ids, const OutlineNode& node);

}  // namespace rppspec
