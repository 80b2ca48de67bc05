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
  const bool has_extras = move.step.has("with") || move.step.has("format") || move.step.has("via");
  return move.operation == kInfo && !move.is_mutated() && !has_extras;
}

bool is_filtered_out(const std::string& field, const std::string& filter) {
  if (field == "ns") return filter == "sub" || filter == "none";
  return field == "hosts" && (filter == "del" || filter == "none");
}

// Whether the server sets the field by rules that the model does not follow, as it does a domain's grace periods.
bool is_servers_affair(const Field& field) {
  static const Strings followed = {"roid", "sponsor", "creator", "created", "transferred", "expiry"};
  return is_never_sent(field) ||
         (field.operations.empty() && field.added_by.empty() && !contains(followed, field.name));
}

// Whether another view of the object may show just some of the field's items, or another value.
bool may_differ_by_view(const Field& field, bool is_sponsor) {
  if (field.type == FieldType::secret || field.name == kStatuses || is_servers_affair(field)) return true;
  return !is_sponsor && refers_to_handles(field);
}

const ModelRule& rule_for_transfer(const std::string& status) {
  if (status == "pending") return rules::kTransferPending;
  if (is_approved(status)) return rules::kTransferApproved;
  if (status == "none") return rules::kTransferNotPending;
  return status.ends_with("Rejected") ? rules::kTransferRejected : rules::kTransferCancelled;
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
      expect_transfer_status(outlook);
      expect_unchanged(outlook);
      expect_statuses(outlook);
    }
    if (is_all_known(inventory_, outlooks_) && !tracked_.slot.is_scratch) {
      expect_link_status();
      expect_subordinates();
    }
  } else {
    expect_presence(outlook);
  }
  learn(outlook);
  return std::move(predictions_);
}

// Most fields are just as they were, and that needs no prediction.
bool Readings::is_as_before(const std::string& field) const {
  return tracked_.fields[field] == exchange_.reading.fields[field];
}

void Readings::expect_availability(const Move& move) {
  // Where 404 means "taken", it is also what an odd request gets from a server that has no such route.
  if (exchange_.call.has_changes() && exchange_.response.status == 404) return;
  // A check tells whether this client could create the object, which is also a matter of policy (RFC 5731, 3.1.1).
  const Tracked* parent = inventory_.find(tracked_.slot.under);
  const bool has_place = parent == nullptr || (parent->is_unhindered() && parent->sponsor == move.account());
  const bool is_ordinary = !tracked_.slot.is_scratch && !inventory_.setting.assigns_ids(move.object);
  if (tracked_.is_absent() && (tracked_.has_lived() || !has_place || !is_ordinary)) return;
  const ModelRule& rule = move.mutation == "upper-case" ? rules::kNameCase : rules::kCheckAvailability;
  predictions_.push_back(if_shown("available", rule, Value::boolean(tracked_.is_absent())));
}

// Another account, format or filter may be shown less, but nothing else.
void Readings::expect_view(const Move& move) {
  const bool is_sponsor = move.account() == tracked_.sponsor;
  // Personal data may be replaced by placeholders.
  if (!is_sponsor && has_handle(move.object)) return;
  const bool is_owed = is_sponsor && !move.is_mutated() && !exchange_.call.command.fields.has(kAuthInfo);
  const std::string& filter = exchange_.call.command.fields["hosts"].text();
  for (const std::string& field : state_fields(move.object)) {
    if (is_filtered_out(field, filter)) {
      predictions_.push_back(field_presence(field, rules::kHostsFilter, false));
    } else if (!is_as_before(field) && tracked_.fields.has(field) &&
               !may_differ_by_view(field_named(field), is_sponsor)) {
      const Value same = Value::map({{"is", tracked_.last(field)}});
      // An extension is shown only to a client that asks for it, which a query with a body may not do.
      predictions_.push_back(shown(field, rules::kInfoData, same, is_owed && field_named(field).feature.empty()));
    }
  }
}

void Readings::expect_transfer() {
  if (tracked_.transfer.empty()) return;
  const ModelRule& rule = rule_for_transfer(tracked_.transfer);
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
    predictions_.push_back({outlook.symptom, kExistence, outlook.rule, is_gone});
  }
  // An odd name that a server accepts may not fit into a URL as it was sent.
  const bool must_be_shown = outlook.presence == Presence::present && !tracked_.slot.is_scratch;
  if (!must_be_shown || exchange_.outcome != Outcome::refused || exchange_.is_refused_by_policy()) return;
  const Value is_shown = Value::map({{"outcome", "success"}});
  if (exchange_.says_absent() || exchange_.result_means(Meaning::not_permitted)) {
    predictions_.push_back({outlook.symptom, kExistence, outlook.rule, is_shown});
  } else {
    predictions_.push_back({Symptom::state, kReadable, rules::works(kInfo), is_shown});
  }
}

void Readings::expect_unchanged(const Outlook& outlook) {
  const bool was_refused = outlook.symptom == Symptom::changed;
  // A server may count a new link to an object as an update of it.
  const bool keeps_stamps = was_refused && !is_linkable(tracked_.slot.object);
  for (const std::string& field : state_fields(tracked_.slot.object)) {
    if (is_as_before(field) || contains(outlook.may_change, field) || field == kStatuses) continue;
    if (is_shown_twice(inventory_.setting, field)) continue;
    const bool is_followed =
        contains(kStamps, field) ? keeps_stamps : was_refused || !is_servers_affair(field_named(field));
    if (!is_followed || field == "hosts") continue;
    Value same = tracked_.fields.has(field) ? condition(field, "is", tracked_.last(field)) : presence_of(field, false);
    predictions_.push_back({outlook.symptom, field, outlook.rule, std::move(same)});
  }
}

void Readings::expect_transfer_status(const Outlook& outlook) {
  // A host may show the transfer of its domain.
  if (!tracked_.fields.has(kStatuses) || tracked_.transfer.empty()) return;
  if (!is_command(kTransferRequest, tracked_.slot.object)) return;
  const bool was_refused = outlook.symptom == Symptom::changed;
  const bool is_due = was_refused ? tracked_.has_status(kPendingTransfer) : tracked_.transfer == "pending";
  if (is_due == exchange_.has_status(kPendingTransfer)) return;
  const bool is_misleading = was_refused || !is_due;
  predictions_.push_back({outlook.symptom, is_misleading ? kEndOfTransfer : kPendingTransfer,
                          was_refused ? outlook.rule : rules::kTransferShowsStatus,
                          condition(kStatuses, is_due ? "has" : "lacks", kPendingTransfer)});
}

// Those that a client sets. A server may override them (RFC 5731, 2.3), though not by a command that it refuses.
void Readings::expect_statuses(const Outlook& outlook) {
  if (!tracked_.fields.has(kStatuses) || is_as_before(kStatuses) || contains(outlook.may_change, kStatuses)) return;
  const ModelRule& rule = outlook.symptom == Symptom::state ? rules::kStatusStays : outlook.rule;
  for (const std::string& status : object_type(tracked_.slot.object).client_statuses) {
    const bool had = tracked_.has_status(status);
    if (had == exchange_.has_status(status)) continue;
    predictions_.push_back({outlook.symptom, kStatuses, rule, condition(kStatuses, had ? "has" : "lacks", status)});
  }
}

// A link that the model has not seen may be one that the server does not show, or that a deleted domain still holds.
void Readings::expect_link_status() {
  const Slot& slot = tracked_.slot;
  if (!is_linkable(slot.object) || !inventory_.habits.shows(slot, kStatuses)) return;
  const bool is_used = !inventory_.users(tracked_).empty();
  if (is_used == exchange_.has_status("linked")) return;
  const auto may_hide_link = [&](const Tracked& user) {
    const auto is_hidden = [&](const std::string& link) {
      const bool may_stay = user.is_absent() && user.has_lived() && inventory_.may_linger(user);
      return field_named(link).refers_to == slot.object && (may_stay || !inventory_.habits.shows(user.slot, link));
    };
    return std::ranges::any_of(link_fields(user.slot.object), is_hidden);
  };
  if (!is_used && std::ranges::any_of(inventory_.all(), may_hide_link)) return;
  const char* test = is_used ? "has" : "lacks";
  predictions_.push_back({Symptom::state, "linked", rules::kLinkedStatus, condition(kStatuses, test, "linked")});
}

void Readings::expect_subordinates() {
  if (!inventory_.habits.shows(tracked_.slot, "hosts")) return;
  const Strings listed = exchange_.field("hosts").strings();
  for (const Tracked& host : inventory_.all()) {
    if (host.slot.object != kHost || host.slot.under != tracked_.slot.name) continue;
    const auto is_it = [&](const std::string& name) { return iequals(name, host.id); };
    if (host.is_present() == std::ranges::any_of(listed, is_it)) continue;
    const char* test = host.is_present() ? "has" : "lacks";
    predictions_.push_back(
        {Symptom::state, "subordinates", rules::kInfoData, condition("hosts", test, host.slot.id())});
  }
}

Presence Readings::presence_after(const Outlook& outlook) const {
  if (tracked_.is_given_up) return Presence::unsure;
  if (is_settled(exchange_)) return Presence::present;
  if (tracked_.slot.is_scratch && outlook.presence == Presence::present) return Presence::unsure;
  const bool is_refused_as_due = exchange_.outcome == Outcome::refused && outlook.presence == Presence::absent;
  return exchange_.says_absent() || is_refused_as_due ? Presence::absent : Presence::unsure;
}

// Before `fields` take the place of the last reading.
void Readings::learn_habits(const Outlook& outlook, const Value& fields) {
  Habits& habits = inventory_.habits;
  habits.note_fields(tracked_.slot, fields);
  const bool is_new = outlook.rule == rules::kCreateReadsBack;
  if (is_new && tracked_.did[1].empty()) habits.note_first_statuses(tracked_.slot, fields[kStatuses].strings());
  if (is_as_before("expiry") || (!is_new && tracked_.did[0] != kRenew)) return;
  const std::optional<Instant> from = is_new ? now() : parse_instant(tracked_.fields["expiry"].text());
  const std::optional<Instant> until = parse_instant(fields["expiry"].text());
  if (from && until) habits.note_extension(is_new ? kCreate : kRenew, *from, *until);
}

void Readings::learn(const Outlook& outlook) {
  Value fields = is_sound_success(exchange_) && !tracked_.is_given_up ? exchange_.reading.fields : Value();
  for (const Field* field : postal_fields()) {
    if (is_shown_twice(inventory_.setting, field->local_twin)) fields.erase(field->local_twin);
  }
  learn_habits(outlook, fields);
  tracked_.presence = presence_after(outlook);
  tracked_.fields = std::move(fields);
  tracked_.reading = saved_;
  if (tracked_.is_absent()) tracked_.transfer = "none";
  if (tracked_.transfer.empty() && tracked_.has_status(kPendingTransfer)) tracked_.transfer = "pending";
  const std::string& secret = tracked_.fields[kAuthInfo].text();
  if (!secret.empty() && secret != inventory_.concrete(tracked_.auth_info)) {
    tracked_.auth_info = "${" + saved_ + ".auth-info}";
  }
}

}  // namespace rppspec::fuzz
