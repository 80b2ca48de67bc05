#include "suite/fuzz/model/inventory.h"

#include <algorithm>
#include <utility>

#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {

std::string Tracked::state() const {
  if (!is_present()) return is_absent() ? "absent" : "unsure";
  const Strings& client_statuses = object_type(slot.object).client_statuses;
  Strings statuses = fields[kStatuses].strings();
  std::erase_if(statuses, [&](const std::string& one) {
    return one != "linked" && one != kPendingTransfer && !contains(client_statuses, one);
  });
  std::sort(statuses.begin(), statuses.end());
  return statuses.empty() ? "present" : join(statuses, "+");
}

Inventory::Inventory(const Setting& server, const Pool& pool, Lookup lookup, Habits& habits)
    : setting(server), variables(std::move(lookup)), habits_(habits) {
  for (const Slot& slot : pool) {
    Tracked& tracked = all_.emplace_back(Tracked{.slot = slot, .sponsor = slot.account});
    if (!slot.is_made) continue;
    tracked.presence = Presence::present;
    if (has_auth_info(slot.object)) tracked.auth_info = "${" + slot.name + ".auth-info}";
  }
}

const Tracked* Inventory::find(std::string_view name) const {
  const auto found = std::ranges::find_if(all_, [&](const Tracked& one) { return one.slot.name == name; });
  return found != all_.end() ? &*found : nullptr;
}

Tracked* Inventory::find(std::string_view name) {
  const Tracked* found = std::as_const(*this).find(name);
  return found != nullptr ? &all_[found - all_.data()] : nullptr;
}

const Tracked* Inventory::with_id(std::string_view object, std::string_view id) const {
  for (const Tracked& tracked : all_) {
    if (tracked.slot.object == object && iequals(id_of(tracked), trim(id))) return &tracked;
  }
  return nullptr;
}

std::string Inventory::id_of(const Tracked& tracked) const { return variables({tracked.slot.name, "id"}).text(); }

Strings Inventory::subordinates(const Tracked& parent) const {
  Strings names;
  for (const Tracked& tracked : all_) {
    if (tracked.slot.under == parent.slot.name && tracked.is_present()) names.push_back(tracked.slot.name);
  }
  return names;
}

Strings Inventory::users(const Tracked& used) const {
  const std::string id = id_of(used);
  const auto is_it = [&](const std::string& one) { return iequals(one, id); };
  Strings names;
  for (const Tracked& user : all_) {
    const auto names_it = [&](const std::string& field) {
      return field_named(field).refers_to == used.slot.object &&
             std::ranges::any_of(user.fields[field].strings(), is_it);
    };
    if (std::ranges::any_of(link_fields(user.slot.object), names_it)) names.push_back(user.slot.name);
  }
  return names;
}

bool Inventory::is_made_on_demand(const Tracked& tracked) const {
  return setting.policy.hosts_on_demand && tracked.slot.object == kHost && tracked.slot.is_external();
}

std::string Inventory::concrete(const std::string& text) const {
  const Expanded expanded = expand(text, variables);
  return expanded.missing.empty() ? expanded.value.text() : "";
}

Value Inventory::symbolic_fields(const Tracked& tracked) const {
  const std::string prefix = concrete("${prefix}");
  const auto symbolic = [&](const std::string& text) -> Value {
    for (const Tracked& one : all_) {
      if (iequals(id_of(one), text)) return one.slot.id();
    }
    return icontains(text, prefix) ? Value() : literal(text);
  };
  Value fields = Value::map();
  for (const std::string& field : state_fields(tracked.slot.object)) {
    const Value& value = tracked.fields[field];
    Value items;
    for (const std::string& text : value.strings()) {
      Value item = symbolic(text);
      const bool is_foreign = is_name_field(field) && !names_object(item.text(), setting.lent_names());
      if (!item.is_null() && !is_foreign) items.push(std::move(item));
    }
    if (items.size() > 0) fields.set(field, value.is_list() ? items : items.items().front());
  }
  if (fields.has(kAuthInfo)) fields.set(kAuthInfo, "${last.auth-info}");
  return fields;
}

bool Inventory::is_ever_shown(const std::string& object, const std::string& field) const {
  return habits_.contains(object + " " + field);
}

void Inventory::note_shown_fields(const Tracked& tracked) {
  for (const std::string& field : tracked.fields.keys()) habits_.insert(tracked.slot.object + " " + field);
}

}  // namespace rppspec::fuzz
