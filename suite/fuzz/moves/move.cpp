#include "suite/fuzz/moves/move.h"

#include <algorithm>

#include "suite/spec/template.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {

bool Setting::has_requirement(std::string_view id) const {
  return find_requirement(binding.profile.requirements, id) != nullptr;
}

bool Setting::can_do(std::string_view operation, std::string_view object) const {
  if (binding.profile.routes_of(operation).empty() || (policy.read_only && changes_state(operation))) return false;
  if (object.empty()) return objects_of(operation).empty();
  if (is_transfer(operation) && accounts < 2) return false;
  // A case that asks for such a transfer is given a lent domain, which is not ours to fuzz.
  if (operation == kTransferRequest && object == kDomain && policy.transfer_lock) return false;
  return contains(objects_of(operation), object) && policy.supports(object, operation);
}

bool Setting::can_set(std::string_view operation, std::string_view object, std::string_view field) const {
  const bool sets_auth_info = field == "auth-info" && (operation == kCreate || operation == kUpdate);
  if (sets_auth_info && policy.auth_info_set_by == AuthInfoSetBy::server) return false;
  if (sets_auth_info && operation == kCreate && policy.auth_info_set_by == AuthInfoSetBy::update) return false;
  // The plain postal fields then stand for the localized ones.
  if (field.starts_with("local-") && policy.has_only_local_postal) return false;
  return binding.can_carry(codec, operation, object, field);
}

Strings Setting::lent_names() const {
  Strings names = policy.contacts;
  names.insert(names.end(), policy.name_servers.begin(), policy.name_servers.end());
  return names;
}

Slot probe_slot(const Setting& setting) {
  const Strings& types = object_types();
  const auto type = std::ranges::find_if(types, [&](auto& one) { return setting.can_do(kInfo, one); });
  return {.name = kProbeSlot, .object = type != types.end() ? *type : types.front()};
}

Value& Move::part(std::string_view key) {
  Value* found = step.find(key);
  return found != nullptr ? *found : step.set(key, Value::map());
}

std::string Move::summary() const {
  std::string text(trim(object + " " + operation));
  if (!mutation.empty()) text += " (" + mutation + (place.empty() ? "" : " at " + place) + ")";
  return text;
}

Move plain_move(const std::string& operation, const Slot* slot, size_t account) {
  Move move{.step = Value::map({{"do", operation}}), .operation = operation};
  if (slot != nullptr) {
    move.step.set("on", slot->name);
    move.on = slot->name;
    move.object = slot->object;
  }
  if (account == 1) move.step.set("as", "second");
  return move;
}

std::string literal(std::string_view text) { return replace_all(text, "$", "$$"); }

std::string repeated(std::string_view text, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += text;
  return all;
}

std::vector<Span> spans_of(std::string_view text, const Strings& lent) {
  std::vector<Span> spans;
  while (!text.empty()) {
    size_t fixed = text.starts_with("$$") ? 2 : text.starts_with("${") ? text.find('}') + 1 : 0;
    for (const std::string& name : lent) {
      if (text.starts_with(name)) fixed = std::max(fixed, name.size());
    }
    if (fixed > 0 || spans.empty() || spans.back().is_fixed) spans.push_back({"", fixed > 0});
    const size_t length = std::max<size_t>(fixed, 1);
    spans.back().text += text.substr(0, length);
    text.remove_prefix(length);
  }
  return spans;
}

std::string joined(const std::vector<Span>& spans) {
  std::string text;
  for (const Span& span : spans) text += span.text;
  return text;
}

bool names_object(std::string_view text, const Strings& lent) {
  return std::ranges::any_of(spans_of(text, lent), [](const Span& span) {
    const std::string& fixed = span.text;
    return span.is_fixed &&
           (fixed[0] != '$' || fixed.find(".id") != std::string::npos || fixed.find(".label") != std::string::npos);
  });
}

bool is_name_field(std::string_view field) {
  static const Strings fields = split("id new-id ns registrant admin tech billing", ' ');
  if (field.starts_with("add-") || field.starts_with("remove-")) field.remove_prefix(field.find('-') + 1);
  return contains(fields, field);
}

void add_variables(const Value& value, Strings& names) {
  const auto add = [&](const Reference& reference, const Position&) {
    if (!contains(names, reference.name)) names.push_back(reference.name);
  };
  if (value.is_scalar()) each_reference(value, add);
  for (const std::string& key : value.keys()) each_reference(key, add);
  for (const Value& item : value.items()) add_variables(item, names);
}

Pool part_of(const Pool& pool, Strings names) {
  for (const Slot& slot : pool) {
    if (contains(names, slot.name)) names.push_back(slot.under);
  }
  Pool part = pool;
  std::erase_if(part, [&](const Slot& slot) { return !contains(names, slot.name); });
  return part;
}

}  // namespace rppspec::fuzz
