#include "suite/format/rpp/named_ids.h"

#include <algorithm>

namespace rppspec {
namespace {

Strings values_of(const OutlineNode& parent, const std::string& member) {
  Strings values;
  for (const OutlineNode* node : parent.all({member})) add_values(values, *node);
  return values;
}

void add_own_ids(Strings& ids, const OutlineNode& object, const Strings& id_members) {
  for (const std::string& member : id_members) {
    for (const OutlineNode* node : object.all({member})) add_values(ids, *node);
  }
}

// What a step of a patch may write to. It has several paths when the key is repeated.
struct StepTarget {
  bool is_id = false;
  bool is_whole_object = false;
};

StepTarget target_of(const OutlineNode& step, const Strings& id_members) {
  StepTarget target;
  for (const OutlineNode* path : step.all({"path"})) {
    // A server may also take a path with no slash, or a JSONPath.
    const Strings segments = split(replace_all(replace_all(join(path->values(), "/"), "$", "/"), ".", "/"), '/');
    const auto is_first = [&](const std::string& member) { return iequals(member, segments.front()); };
    target.is_whole_object = target.is_whole_object || segments.empty();
    target.is_id = target.is_id || (!segments.empty() && std::ranges::any_of(id_members, is_first));
  }
  return target;
}

}  // namespace

std::optional<Strings> rpp_object_ids(const Outline& outline, const Strings& id_members) {
  Strings ids;
  // A root is an object, or one step of a patch.
  for (const OutlineNode* root : outline.roots()) {
    add_own_ids(ids, *root, id_members);
    const StepTarget target = target_of(*root, id_members);
    if (!target.is_id && !target.is_whole_object) continue;
    // A move or a copy takes the new id from the object, which we cannot see.
    if (!values_of(*root, "from").empty()) return std::nullopt;
    for (const OutlineNode* value : root->all({"value"})) {
      if (target.is_id) add_values(ids, *value);
      if (target.is_whole_object) add_own_ids(ids, *value, id_members);
    }
  }
  return ids;
}

}  // namespace rppspec
