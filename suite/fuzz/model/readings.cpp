#include "suite/fuzz/model/readings.h"

#include <algorithm>

#include "suite/vocabulary/values.h"

namespace rppspec::fuzz {
namespace {

// Where contacts have only the localized form, a reading has it under the plain names too, and the model follows those.
bool is_shown_twice(const Setting& setting, std::string_view field) {
  return setting.policy.has_only_local_postal && !field_named(field).plain_twin.empty();
}

// Such an action ends when the server pleases.
bool is_action_under_way(const std::string& status) {
  if (status == kPendingTransfer) return false;
  return is_pending_status(status) || status == "rgpRedemptionPeriod";
}

// Whether it shows an object that will stay as it is until the next move.
bool is_settled(const Exchange& info) {
  const Strings statuses = info.field(kStatuses).strings();
  return is_sound_success(info) && std::ranges::none_of(statuses, is_action_under_way);
}

bool is_plain_info(const Move& move) {
  const bool has_extras = move.step.has("with") || move.step.has("format");
  return move.operation == kInfo && !move.is_mutated() && !has_extras;
}

bool is_filtered_out(const std::string& field, const std::string& filter) {
  if (field == "ns") return filter == "sub" || filter == "none";
  return field == "hosts" && (filter == "del" || filter == "none");
}

// Whether another view of the object may show just some of the field's items, or another value.
bool may_differ_by_view(const Field& field) {
  const bool is_list_of_contacts = field.is_list && refers_to_handles(field);
  if (is_list_of_contacts || field.type == FieldType::secret) return true;
  return field.name == kStatuses || field.name == "hosts" || contains(kStamps, field.name);
}

}  // namespace

bool is_sound_success(const Exchange& exchange) { return exchange.is_usable() && exchange.reading.problems.empty(); }

Predictions Readings::of_query(const Move& move) {
  if (tracked_.presence == Presence::unsure || move.forbidden_by) return {};
  if (is_plain_info(move) && move.account() == tracked_.sponsor)
    return of_sponsors_info({.name = move.on, .presence = tracked_.presence});
  if (!is_sound_success(exchange_)) return {};
  if (move.operation == kCheck) expect_availability(move);
  if (move.operation == kInfo && tracked_.is_present()) expect_view(move);
  if (move.operation == kTransferQuery) expect_transfer();
  return std::move(predictions_);
}

Predictions Readings::of_sponsors_info(const Outlook& outlook) {
  if (outlook.presence == Presence::present && is_settled(exchange_)) {
    predictions_ = outlook.predictions;
    if (!contains(outlook.may_change, kEveryField.front())) {
      expect_unchanged(outlook);
      expect_statuses(outlook);
    }
    expect_links();
  } else {
    expect_presence(outlook);
  }
  learn(outlook);
  return std::move(predictions_);
}

void Readings::expect_availability(const Move& move) {
  // A free name may be withheld by policy, so only one that a create could take is held to be available.
  const Tracked* parent = inventory_.find(tracked_.slot.under);
  const bool can_be_created = !tracked_.slot.is_scratch && (parent == nullptr || parent->is_unhindered()) &&
                              !inventory_.setting.assigns_ids(move.object);
  if (tracked_.is_absent() && !can_be_created) return;
  const ModelRule& rule = move.mutation == "upper-case" ? rules::kNameCase : rules::kCheckAvailability;
  predictions_.push_back(if_shown("available", rule, Value::boolean(tracked_.is_absent())));
}

// Another account, format or filter may be shown less, but nothing else.
void Readings::expect_view(const Move& move) {
  const bool is_sponsor = move.account() == tracked_.sponsor;
  // Personal data may be replaced by placeholders.
  if (!is_sponsor && has_handle(move.object)) return;
  const bool is_owed = is_sponsor && !move.is_mutated();
  const std::string& filter = exchange_.call.command.fields["hosts"].text();
  for (const std::string& field : state_fields(move.object)) {
    if (is_filtered_out(field, filter)) {
      predictions_.push_back(field_presence(field, rules::kHostsFilter, false));
    } else if (tracked_.fields.has(field) && !may_differ_by_view(field_named(field))) {
      const Value same = Value::map({{"is", tracked_.last(field)}});
      predictions_.push_back(shown(field, rules::kInfoData, same, is_owed));
    }
  }
}

void Readings::expect_transfer() {
  if (tracked_.transfer.empty()) return;
  const ModelRule& rule = tracked_.is_transferring() ? rules::kTransferPending : rules::kTransferNotPending;
  if (tracked_.transfer == "none") {
    const Value by_clients = Value::list({"pending", "clientApproved", "clientRejected", "clientCancelled"});
    predictions_.push_back(if_shown("transfer-status", rule, Value::map({{"not", by_clients}})));
    return;
  }
  const size_t requester = is_approved(tracked_.transfer) ? tracked_.sponsor : 1 - tracked_.sponsor;
  predictions_.push_back(if_shown("transfer-status", rule, tracked_.transfer));
  predictions_.push_back(if_shown("requester", rules::kTransferPending, client_variable(requester)));
}

void Readings::expect_presence(const Outlook& outlook) {
  if (outlook.presence == Presence::absent && exchange_.succeeded()) {
    const Value is_going = condition(kStatuses, "has", "pendingDelete");
    const Value is_gone = any_of({Value::map({{"outcome", "refused"}}), is_going});
    predictions_.push_back({outlook.symptom, "exists", outlook.rule, is_gone});
  }
  // An odd name that a server accepts may not fit into a URL as it was sent.
  const bool must_be_shown = outlook.presence == Presence::present && !tracked_.slot.is_scratch;
  if (must_be_shown && exchange_.outcome == Outcome::refused) {
    predictions_.push_back({outlook.symptom, "exists", outlook.rule, Value::map({{"outcome", "success"}})});
  }
}

void Readings::expect_unchanged(const Outlook& outlook) {
  // A server may count a new link to an object as an update of it.
  const bool keeps_stamps = outlook.symptom == Symptom::changed && !is_linkable(tracked_.slot.object);
  for (const std::string& field : state_fields(tracked_.slot.object)) {
    if (contains(outlook.may_change, field) || field == kStatuses) continue;
    if (is_shown_twice(inventory_.setting, field)) continue;
    if (contains(kStamps, field) && !keeps_stamps) continue;
    Value same = tracked_.fields.has(field) ? condition(field, "is", tracked_.last(field)) : presence_of(field, false);
    predictions_.push_back({outlook.symptom, field, outlook.rule, std::move(same)});
  }
}

// Those that a client sets, and pendingTransfer. The others follow from links.
void Readings::expect_statuses(const Outlook& outlook) {
  if (!tracked_.fields.has(kStatuses)) return;
  const std::string& object = tracked_.slot.object;
  // A host may show the transfer of its domain.
  if (!tracked_.transfer.empty() && is_command(kTransferRequest, object)) {
    const ModelRule& rule = outlook.symptom == Symptom::changed ? outlook.rule : rules::kTransferShowsStatus;
    const char* test = tracked_.transfer == "pending" ? "has" : "lacks";
    predictions_.push_back({outlook.symptom, kPendingTransfer, rule, condition(kStatuses, test, kPendingTransfer)});
  }
  if (contains(outlook.may_change, kStatuses)) return;
  Value tests;
  for (const std::string& status : object_type(object).client_statuses) {
    const char* test = tracked_.has_status(status) ? "has" : "lacks";
    (tests.has(test) ? *tests.find(test) : tests.set(test, {})).push(status);
  }
  if (!tests.is_null())
    predictions_.push_back({outlook.symptom, kStatuses, outlook.rule, Value::map({{kStatuses, tests}})});
}

// What follows from the other objects of the pool.
void Readings::expect_links() {
  if (!is_all_known(inventory_, outlooks_) || tracked_.slot.is_scratch) return;
  const std::string& object = tracked_.slot.object;
  if (is_linkable(object) && inventory_.is_ever_shown(object, kStatuses)) {
    const char* test = inventory_.users(tracked_).empty() ? "lacks" : "has";
    predictions_.push_back({Symptom::state, "linked", rules::kLinkedStatus, condition(kStatuses, test, "linked")});
  }
  if (!inventory_.is_ever_shown(object, "hosts")) return;
  for (const Tracked& host : inventory_.all()) {
    if (host.slot.object != kHost || host.slot.under != tracked_.slot.name) continue;
    const char* test = host.is_present() ? "has" : "lacks";
    predictions_.push_back(
        {Symptom::state, "subordinates", rules::kInfoData, condition("hosts", test, host.slot.id())});
  }
}

Presence Readings::presence_after(const Outlook& outlook) const {
  if (is_settled(exchange_)) return Presence::present;
  if (tracked_.slot.is_scratch && outlook.presence == Presence::present) return Presence::unsure;
  const bool is_refused_as_due = exchange_.outcome == Outcome::refused && outlook.presence == Presence::absent;
  return exchange_.says_absent() || is_refused_as_due ? Presence::absent : Presence::unsure;
}

void Readings::learn(const Outlook& outlook) {
  tracked_.presence = presence_after(outlook);
  tracked_.fields = is_sound_success(exchange_) ? exchange_.reading.fields : Value();
  tracked_.reading = saved_;
  for (const std::string& field : state_fields(tracked_.slot.object)) {
    if (is_shown_twice(inventory_.setting, field)) tracked_.fields.erase(field);
  }
  inventory_.note_shown_fields(tracked_);
  if (tracked_.is_absent()) tracked_.transfer = "none";
  if (tracked_.transfer.empty() && tracked_.has_status(kPendingTransfer)) tracked_.transfer = "pending";
  if (tracked_.auth_info.empty() && !tracked_.fields[kAuthInfo].text().empty())
    tracked_.auth_info = "${" + saved_ + ".auth-info}";
}

}  // namespace rppspec::fuzz
