#include "suite/format/file/id_slots.h"

#include <algorithm>

#include "suite/format/placement.h"

namespace rppspec {
namespace {

bool holds_id(const TemplateSlot& slot) {
  return std::ranges::any_of(slot.text.fields(),
                             [](const std::string& field) { return is_id_field(field_named(field)); });
}

Strings texts_at(const Outline& outline, const Strings& path) {
  Strings texts;
  for (const OutlineNode* root : outline.roots()) {
    for (const OutlineNode* node : root->all(path)) {
      // At the top of a body, only a bare text is a value.
      if (!path.empty() || !node->texts.empty()) add_values(texts, *node);
    }
  }
  return texts;
}

void add_ids(Strings& ids, const TemplateSlot& slot, const Strings& texts) {
  for (const std::string& text : texts) {
    if (const std::string_view id = slot.text.value_in(text); !id.empty()) add_once(ids, id);
  }
}

}  // namespace

// A server may know these members though no template sends them.
IdSlots::IdSlots() {
  for (const char* member : {"id", "name", "hostName"}) objects_.push_back({{member}, TemplateText("$id")});
}

void IdSlots::add(const CommandKind& command, const std::vector<TemplateSlot>& slots) {
  by_command_[command] = slots;
  for (const TemplateSlot& slot : slots) {
    if (holds_id(slot)) (command.object.empty() ? messages_ : objects_).push_back(slot);
  }
}

std::optional<Strings> IdSlots::objects_in(const Outline& outline, const CommandKind& command) const {
  const auto found = by_command_.find(command);
  const std::vector<TemplateSlot> own = found != by_command_.end() ? found->second : std::vector<TemplateSlot>();
  std::vector<TemplateSlot> slots;
  for (const TemplateSlot& slot : own) {
    if (holds_id(slot) && !command.object.empty()) slots.push_back(slot);
  }
  for (const TemplateSlot& slot : objects_) {
    if (std::ranges::find(own, slot.path, &TemplateSlot::path) == own.end()) slots.push_back(slot);
  }
  Strings ids;
  for (const TemplateSlot& slot : slots) {
    const Strings texts = texts_at(outline, slot.path);
    // In a text such as "${id}/${admin}", nothing says where the id ends.
    if (!texts.empty() && slot.text.fields().size() > 1) return std::nullopt;
    add_ids(ids, slot, texts);
  }
  return ids;
}

Strings IdSlots::messages_in(const Outline& outline) const {
  Strings ids;
  for (const TemplateSlot& slot : messages_) add_ids(ids, slot, texts_at(outline, slot.path));
  return ids;
}

}  // namespace rppspec
