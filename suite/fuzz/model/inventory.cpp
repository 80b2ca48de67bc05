#include "suite/fuzz/model/inventory.h"

#include <algorithm>
#include <utility>

#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {

Strings Tracked::locks() const {
  Strings statuses = object_type(slot.object).client_statuses;
  std::erase_if(statuses, [&](const std::string& status) { return !has_status(status); });
  return statuses;
}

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

Inventory::Inventory(const Setting& server, const Pool& pool, Lookup lookup, Habits& learnt)
    : setting(server), variables(std::move(lookup)), habits(learnt), prefix_(concrete("${prefix}")) {
  for (const Slot& slot : pool) {
    Tracked& tracked = all_.emplace_back(Tracked{.slot = slot, .sponsor = slot.account});
    refresh_id(tracked);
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
    if (tracked.slot.object == object && iequals(tracked.id, trim(id))) return &tracked;
  }
  return nullptr;
}

void Inventory::refresh_id(Tracked& tracked) const { tracked.id = variables({tracked.slot.name, "id"}).text(); }

Strings Inventory::subordinates(const Tracked& parent) const {
  Strings names;
  for (const Tracked& tracked : all_) {
    if (tracked.slot.under == parent.slot.name && tracked.is_present()) names.push_back(tracked.slot.name);
  }
  return names;
}

Strings Inventory::users(const Tracked& used) const {
  const auto is_it = [&](const std::string& one) { return iequals(one, used.id); };
  Strings names;
  for (const Tracked& user : all_) {
    if (user.fields.is_null()) continue;
    const auto names_it = [&](const std::string& field) {
      return field_named(field).refers_to == used.slot.object &&
             std::ranges::any_of(user.fields[field].strings(), is_it);
    };
    if (std::ranges::any_of(link_fields(user.slot.object), names_it)) names.push_back(user.slot.name);
  }
  return names;
}

bool Inventory::may_linger(const Tracked& tracked) const {
  return tracked.slot.object == kDomain && (tracked.is_older ? setting.may_keep_older : setting.may_keep_new);
}

bool Inventory::is_made_on_demand(const Tracked& tracked) const {
  return setting.policy.hosts_on_demand && tracked.slot.object == kHost && tracked.slot.is_external();
}

std::string Inventory::concrete(const std::string& text) const {
  if (text.find('$') == std::string::npos) return text;
  const Expanded expanded = expand(text, variables);
  return expanded.missing.empty() ? expanded.value.text() : "";
}

Strings Inventory::symbolic_items(const Tracked& tracked, const std::string& field) const {
  Strings items;
  for (const std::string& text : tracked.fields[field].strings()) {
    const auto named = std::ranges::find_if(all_, [&](const Tracked& one) { return iequals(one.id, text); });
    if (named != all_.end()) {
      items.push_back(named->slot.id());
    } else if (!icontains(text, prefix_) && (!is_name_field(field) || contains(setting.lent_names(), text))) {
      items.push_back(literal(text));
    }
  }
  return items;
}

Value Inventory::symbolic_fields(const Tracked& tracked) const {
  Value fields = Value::map();
  for (const std::string& field : state_fields(tracked.slot.object)) {
    const Strings items = symbolic_items(tracked, field);
    if (!items.empty()) fields.append(field, tracked.fields[field].is_list() ? Value::list_of(items) : items.front());
  }
  if (fields.has(kAuthInfo)) fields.set(kAuthInfo, "${last.auth-info}");
  return fields;
}

}  // namespace rppspec::fuzz
