// What a query should show, given what the model holds.
#include <algorithm>

#include "suite/fuzz/model/model.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

const Strings& client_statuses() {
  static const Strings all = split(
      "clientHold clientUpdateProhibited clientDeleteProhibited clientRenewProhibited clientTransferProhibited", ' ');
  return all;
}

Value presence_of(std::string_view field, bool is_present) {
  return condition(field, "present", Value::boolean(is_present));
}

// Where contacts have only the localized form, a reading has it under the plain names too, and the model follows those.
bool is_shown_twice(const Setting& setting, std::string_view field) {
  return setting.policy.has_only_local_postal && field.starts_with("local-");
}

// A pending action ends when the server pleases.
bool is_in_flux(const Exchange& exchange) {
  return std::ranges::any_of(exchange.field("statuses").strings(), [](const std::string& status) {
    return (status.starts_with("pending") && status != "pendingTransfer") || status == "rgpRedemptionPeriod";
  });
}

// The message is broken or of another kind, which is an invariant's to report.
bool is_garbled(const Exchange& exchange) { return !exchange.is_readable() || !exchange.reading.problems.empty(); }

}  // namespace

void Model::judge_query(const Move& move, Tracked& tracked, const Exchange& exchange, const std::string& saved,
                        Claims& claims) {
  if (tracked.presence == Presence::unsure || !move.forbidden_by.empty()) return;
  const bool is_present = tracked.presence == Presence::present;
  if (move.operation == kInfo && move.account() == tracked.sponsor && move.mutation.empty() && !move.step.has("with") &&
      !move.step.has("format")) {
    const Outlook as_it_was{.name = move.on, .presence = tracked.presence};
    for (Claim& claim : judge_reading(as_it_was, tracked, exchange, saved)) claims.push_back(std::move(claim));
    return;
  }
  if (!exchange.succeeded() || is_garbled(exchange)) return;
  if (move.operation == kCheck) {
    // A free name may be withheld by policy, so only one that a create could take is held to be available.
    const Tracked* parent = find(tracked.slot.under);
    const bool is_free = !is_present && !tracked.slot.is_scratch &&
                         (parent == nullptr || parent->state() == "present") &&
                         !(move.object == kContact && setting_.policy.server_assigns_contact_ids);
    if (!is_present && !is_free) return;
    claims.push_back({Symptom::state, "available", move.mutation == "upper-case" ? "name-case" : "check-availability",
                      condition("available", "if-present", Value::boolean(is_free))});
  } else if (move.operation == kInfo && is_present) {
    judge_view(move, tracked, exchange, claims);
  } else if (move.operation == kTransferQuery && !tracked.transfer.empty()) {
    const bool is_known = tracked.transfer != "none";
    const Value never =
        Value::map({{"not", Value::list({"pending", "clientApproved", "clientRejected", "clientCancelled"})}});
    claims.push_back({Symptom::state, "transfer-status",
                      tracked.is_transferring() ? "transfer-pending" : "transfer-not-pending",
                      condition("transfer-status", "if-present", is_known ? tracked.transfer : never)});
    if (!is_known) return;
    const bool has_moved = tracked.transfer.ends_with("Approved");
    claims.push_back(
        {Symptom::state, "requester", "transfer-pending",
         condition("requester", "if-present", (tracked.sponsor == 0) == has_moved ? "$first" : "$second")});
  }
}

// Another account, format or filter may be shown less, but nothing else.
void Model::judge_view(const Move& move, const Tracked& tracked, const Exchange& exchange, Claims& claims) const {
  static const Strings partial = split("statuses auth-info hosts updater updated admin tech billing", ' ');
  const std::string& filter = exchange.call.command.fields["hosts"].text();
  const bool is_sponsor = move.account() == tracked.sponsor;
  for (const std::string& field : state_fields()) {
    const bool is_filtered = (field == "ns" && (filter == "sub" || filter == "none")) ||
                             (field == "hosts" && (filter == "del" || filter == "none"));
    if (is_filtered) {
      claims.push_back({Symptom::state, field, "hosts-filter", presence_of(field, false)});
    } else if (tracked.fields.has(field) && !contains(partial, field) && (is_sponsor || move.object != kContact)) {
      const Value same = Value::map({{"is", "$" + tracked.reading + "." + field}});
      const bool is_owed = is_sponsor && move.mutation.empty();
      claims.push_back({Symptom::state, field, "info-data",
                        is_owed ? Value::map({{field, same}}) : condition(field, "if-present", same)});
    }
  }
}

Claims Model::judge_reading(const Outlook& outlook, Tracked& tracked, const Exchange& exchange,
                            const std::string& saved) {
  Claims claims;
  const bool is_absent = exchange.result() == "2303" || (exchange.response.status == 404 && exchange.result().empty());
  const bool is_shown = exchange.succeeded() && !is_garbled(exchange);
  if (outlook.presence == Presence::absent && exchange.succeeded()) {
    claims.push_back({outlook.symptom, "exists", outlook.because,
                      any_of({Value::map({{"outcome", "refused"}}), condition("statuses", "has", "pendingDelete")})});
  }
  // An odd name that a server accepts may not fit into a URL as it was sent.
  if (outlook.presence == Presence::present && exchange.outcome == Outcome::refused && !tracked.slot.is_scratch) {
    claims.push_back({outlook.symptom, "exists", outlook.because, Value::map({{"outcome", "success"}})});
  }
  if (outlook.presence == Presence::present && is_shown && !is_in_flux(exchange)) {
    claims = outlook.claims;
    add_unchanged(outlook, tracked, claims);
    add_links(tracked, claims);
  }

  tracked.fields = is_shown ? exchange.reading.fields : Value();
  tracked.reading = saved;
  for (const std::string& field : state_fields()) {
    if (is_shown_twice(setting_, field)) tracked.fields.erase(field);
  }
  tracked.presence = is_shown && !is_in_flux(exchange) ? Presence::present : Presence::unsure;
  if (is_absent || (exchange.outcome == Outcome::refused && outlook.presence == Presence::absent)) {
    tracked.presence = Presence::absent;
    tracked.transfer = "none";
  }
  if (tracked.slot.is_scratch && outlook.presence == Presence::present && !is_shown)
    tracked.presence = Presence::unsure;
  for (const std::string& field : tracked.fields.keys()) habits_.insert(tracked.slot.object + " " + field);
  if (tracked.transfer.empty() && tracked.has_status("pendingTransfer")) tracked.transfer = "pending";
  if (tracked.auth_info.empty() && !tracked.fields["auth-info"].text().empty())
    tracked.auth_info = "${" + saved + ".auth-info}";
  return claims;
}

void Model::add_unchanged(const Outlook& outlook, const Tracked& tracked, Claims& claims) const {
  if (contains(outlook.free, "*")) return;
  for (const std::string& field : state_fields()) {
    if (contains(outlook.free, field) || field == "statuses" || is_shown_twice(setting_, field)) continue;
    // A server may count a new link as an update.
    const bool is_stamp = field == "updater" || field == "updated";
    if (is_stamp && (outlook.symptom != Symptom::changed || tracked.slot.object != kDomain)) continue;
    const Value same = tracked.fields.has(field) ? condition(field, "is", "$" + tracked.reading + "." + field)
                                                 : presence_of(field, false);
    claims.push_back({outlook.symptom, field, outlook.because, same});
  }
  if (!tracked.fields.has("statuses")) return;
  // The other statuses follow from links, and a host may share its domain's transfer.
  if (!tracked.transfer.empty() && tracked.slot.object != kHost) {
    claims.push_back({outlook.symptom, "pendingTransfer",
                      outlook.symptom == Symptom::changed ? outlook.because : "pending-transfer-status",
                      condition("statuses", tracked.transfer == "pending" ? "has" : "lacks", "pendingTransfer")});
  }
  if (contains(outlook.free, "statuses")) return;
  Value test;
  for (const std::string& status : client_statuses()) {
    const char* key = tracked.has_status(status) ? "has" : "lacks";
    (test.has(key) ? *test.find(key) : test.set(key, {})).push(status);
  }
  claims.push_back({outlook.symptom, "statuses", outlook.because, Value::map({{"statuses", test}})});
}

// What follows from the other objects of the pool.
void Model::add_links(const Tracked& tracked, Claims& claims) const {
  if (!is_all_known() || tracked.slot.is_scratch) return;
  if (tracked.slot.object != kDomain) {
    if (!habits_.contains(tracked.slot.object + " statuses")) return;
    claims.push_back({Symptom::state, "linked", "linked-status",
                      condition("statuses", users(tracked).empty() ? "lacks" : "has", "linked")});
    return;
  }
  for (const Tracked& host : entries_) {
    if (host.slot.under != tracked.slot.name || host.slot.is_scratch || !habits_.contains("domain hosts")) continue;
    claims.push_back({Symptom::state, "subordinates", "info-data",
                      condition("hosts", host.presence == Presence::present ? "has" : "lacks", host.slot.id())});
  }
}

void Model::judge_queue(const Move& move, const Exchange& exchange, const std::string& saved, Claims& claims) {
  Queue& queue = queues_.at(move.account());
  if (move.operation == kAck) {
    const bool is_head = !move.is_raw() && !queue.head.empty() && exchange.call.id == queue.head;
    const bool is_others = !is_head && !move.is_raw() && exchange.call.id == queues_.at(1 - move.account()).head;
    if (is_head && exchange.succeeded()) {
      queue.acknowledged = "$" + queue.poll + ".message-id";
      queue.head.clear();
      if (queue.count) --*queue.count;
    } else if (exchange.outcome != Outcome::refused) {
      queue = {};  // ids may be counted for each account, so it may have been one of its own
    }
    outlooks_.push_back({.account = is_others ? 1 - move.account() : move.account()});
    return;
  }
  const bool is_plain_poll =
      move.operation == kPoll && !move.is_opaque && exchange.succeeded() && !is_garbled(exchange);
  if (!move.mutation.empty()) expect(*find(kProbeSlot));
  if (!is_plain_poll) return;
  if (!queue.acknowledged.empty()) {
    claims.push_back({Symptom::state, "message-id", "ack-dequeues",
                      condition("message-id", "not", std::exchange(queue.acknowledged, ""))});
  } else if (!queue.head.empty()) {
    claims.push_back(
        {Symptom::state, "message-id", "poll-keeps", condition("message-id", "is", "$" + queue.poll + ".message-id")});
  }
  if (queue.count && setting_.has_requirement("poll-keeps")) {
    const bool is_exact = setting_.is_alone && !queue.may_have_grown;
    Value test = is_exact ? Value::number(*queue.count)
                          : Value::map({{"not", Value::map({{"below", Value::number(*queue.count)}})}});
    if (*queue.count > 0) {
      claims.push_back({Symptom::state, "queue-count", "ack-dequeues", presence_of("message-id", true)});
    }
    claims.push_back(
        {Symptom::state, "queue-count", "queue-count", condition("queue-count", "if-present", std::move(test))});
  }
  queue.head = exchange.field("message-id").text();
  queue.poll = saved;
  queue.count = queue.head.empty() ? 0 : to_integer(exchange.field("queue-count").text());
  if (queue.count < 0 || (queue.count == 0 && !queue.head.empty())) queue.count.reset();
  queue.may_have_grown = false;
}

}  // namespace rppspec::fuzz
