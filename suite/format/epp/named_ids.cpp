#include "suite/format/epp/named_ids.h"

#include <algorithm>

#include "suite/format/epp/places.h"
#include "suite/message/grammar.h"

namespace rppspec {
namespace {

// The names of the elements that hold an id or a new id in some command, and of their parents.
struct IdElements {
  IdElements() {
    for (const CommandKind& command : command_kinds()) {
      for (const EppPlace& place : EppPlaces::built_in().in_command(command)) {
        if (is_id_field(*place.field)) add(place);
      }
    }
  }

  void add(const EppPlace& place) {
    Strings steps{place.start->name};
    for (const PathStep& step : place.path) steps.push_back(step.name);
    if (!place.attribute.empty()) steps.push_back(place.attribute);
    add_once(names, steps.back());
    if (steps.size() > 1) add_once(parents, steps[steps.size() - 2]);
  }

  Strings names;    // name, id
  Strings parents;  // create, delete, chg, ...
};

bool is_any(const OutlineNode& node, const Strings& names) {
  return std::ranges::any_of(names, [&](const std::string& name) { return node.is(name); });
}

// An id counts at the top of the body, under a known parent wherever that stands, and in any grandchild of <command>.
bool may_hold_id(const OutlineNode& node, const Strings& parents) {
  if (node.parent == nullptr || node.is_root() || is_any(node, parents)) return true;
  return node.parent->parent->is("command");
}

}  // namespace

Strings epp_object_ids(const Outline& outline) {
  static const IdElements elements;
  Strings ids;
  for (const OutlineNode& node : outline.nodes()) {
    if (is_any(node, elements.names) && may_hold_id(*node.parent, elements.parents)) add_values(ids, node);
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
