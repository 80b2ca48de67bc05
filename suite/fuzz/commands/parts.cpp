#include "suite/fuzz/commands/parts.h"

#include <algorithm>

#include "suite/fuzz/moves/traits.h"

namespace rppspec::fuzz {
namespace {

bool belong_together(const Field& a, const Field& b) {
  if (!a.plain_twin.empty()) return !b.plain_twin.empty();
  if (edits_items(a)) return a.edited == b.edited;
  return !a.group.empty() && a.group == b.group;
}

bool may_be_empty(const Field& field) {
  if (field.is_list || !field.choices.empty() || is_name_field(field.name)) return false;
  const FieldType type = field.type;
  return type == FieldType::text || type == FieldType::name || type == FieldType::email || type == FieldType::phone;
}

}  // namespace

bool Part::is_required() const {
  return first().plain_twin.empty() && std::ranges::any_of(fields, &Field::is_required);
}

bool Part::can_be_cleared() const {
  return first().is_state && may_be_empty(first()) && std::ranges::none_of(fields, &Field::is_required);
}

std::vector<Part> parts_of(const std::string& operation, const std::string& object) {
  std::vector<Part> parts;
  for (const std::string& name : command_fields(operation, object)) {
    if (name == "id" || name == "cltrid" || name == "extension") continue;
    const Field* field = find_command_field(operation, object, name);
    const auto part =
        std::ranges::find_if(parts, [&](const Part& one) { return belong_together(one.first(), *field); });
    if (part != parts.end()) {
      part->fields.push_back(field);
    } else {
      parts.push_back({edits_items(*field) ? field->edited : name, {field}});
    }
  }
  return parts;
}

}  // namespace rppspec::fuzz
