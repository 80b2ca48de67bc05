#include "suite/format/epp/named_ids.h"

#include <algorithm>

namespace rppspec {
namespace {

bool is_any(const OutlineNode& node, const Strings& names) {
  return std::ranges::any_of(names, [&](const std::string& name) { return node.is(name); });
}

// Such as <domain:create> or <host:chg>, wherever it stands; whatever stands in their place; and the top of the body.
bool may_hold_id(const OutlineNode& node) {
  static const Strings holders{"check", "info", "create", "update", "delete", "renew", "transfer", "chg"};
  if (node.parent == nullptr || node.is_root() || is_any(node, holders)) return true;
  return node.parent->parent->is("command");
}

}  // namespace

Strings epp_object_ids(const Outline& outline) {
  static const Strings id_elements{"name", "id"};
  Strings ids;
  for (const OutlineNode& node : outline.nodes()) {
    if (is_any(node, id_elements) && may_hold_id(*node.parent)) add_values(ids, node);
  }
  return ids;
}

// Whatever `op` says, since a server may go by the route.
Strings epp_message_ids(const Outline& outline) {
  Strings ids;
  for (const OutlineNode& node : outline.nodes()) {
    if (node.is("msgID")) add_values(ids, node);
  }
  return ids;
}

}  // namespace rppspec
