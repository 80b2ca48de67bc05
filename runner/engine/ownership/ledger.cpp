// What the ledger learns. See consent.cpp for what it allows.
#include "runner/engine/ownership/ledger.h"

#include <algorithm>

#include "runner/engine/session/route_log.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

std::string key_of(std::string_view object, std::string_view id) { return std::string(object) + " " + lower(id); }

// Past the last account for a client that is none of ours.
size_t account_of(const Target& target, std::string_view client) {
  const auto is_it = [&](const Account& account) { return iequals(account.id, client); };
  return std::ranges::find_if(target.accounts, is_it) - target.accounts.begin();
}

}  // namespace

Holding* Ledger::find(std::string_view object, std::string_view id) {
  const auto found = holdings_.find(key_of(object, id));
  return found != holdings_.end() ? &found->second : nullptr;
}

Holding& Ledger::hold(const std::string& object, const std::string& id, size_t account, size_t scope) {
  if (Holding* known = find(object, id)) {
    if (known->existence != Existence::refused) return *known;
    known->account = account;
    set_existence(*known, Existence::asked);
    return *known;
  }
  const Holding holding{{object, id, account, object == kDomain && is_lent(id)}, scope};
  journal_.made(holding);
  return holdings_[key_of(object, id)] = holding;
}

void Ledger::set_existence(Holding& holding, Existence existence) {
  const bool was_refused = holding.existence == Existence::refused;
  if (was_refused != (existence == Existence::refused)) was_refused ? journal_.made(holding) : journal_.gone(holding);
  holding.existence = existence;
}

void Ledger::adopt(const JournalEntry& entry) {
  if (entry.object == kContact && !names_.claim(entry.id) && policy_.server_assigns_contact_ids) {
    assigned_.insert(lower(entry.id));
  }
  holdings_[key_of(entry.object, entry.id)] = {entry, 0, Existence::possible, entry.lent};
}

void Ledger::forget(std::string_view object, std::string_view id) {
  const auto found = holdings_.find(key_of(object, id));
  if (found == holdings_.end()) return;
  if (found->second.existence != Existence::refused) journal_.gone(found->second);
  holdings_.erase(found);
}

std::vector<Holding> Ledger::holdings(size_t scope) const {
  std::vector<Holding> found;
  for (const auto& [key, holding] : holdings_) {
    if (scope == 0 || holding.scope == scope) found.push_back(holding);
  }
  return found;
}

void Ledger::observe(const Exchange& exchange, size_t scope) {
  const Command& command = exchange.call.command;
  if (command.operation == kTransferRequest || exchange.result() == "1001") has_caused_messages_ = true;
  if (command.operation == kPoll && exchange.succeeded()) observe_message(exchange);
  // A refusal of an ack that a case changed may be about the change, with the message still there.
  const bool is_final =
      exchange.succeeded() || (exchange.outcome != Outcome::none && exchange.call.changes.size() == 0);
  if (command.operation == kAck && is_final) {
    forget_message(exchange.call.account, exchange.call.id);
  }
  if (!command.object.empty()) {
    observe_making(exchange, scope);
    observe_object(exchange, scope);
  }
  // A raw or edited body may have made another object than the call names.
  const std::string& id = exchange.field("id").text();
  const std::string& object = exchange.field("object").text();
  if (exchange.succeeded() && exchange.request.changes_state && exchange.field("kind").text() == "create" &&
      !object.empty() && names_.is_marked(id)) {
    hold(object, id, exchange.call.account, scope).existence = Existence::certain;
  }
}

void Ledger::observe_message(const Exchange& exchange) {
  const std::string& message = exchange.field("message-id").text();
  if (message.empty()) return;
  const std::string& id = exchange.field("id").text();
  bool is_ours =
      owns(id) || names_.is_marked(exchange.response.body) || names_.is_marked(exchange.field("message-text").text());
  if (const auto lent = requested_.find(lower(id)); lent != requested_.end()) {
    const Value& date = exchange.field(exchange.field("requested").is_null() ? "message-date" : "requested");
    is_ours = parse_instant(date.text()).value_or(0) >= lent->second;
  }
  Mailbox& mailbox = mailboxes_.at(exchange.call.account);
  if (is_ours || policy_.drain_queue) {
    mailbox.ours.insert(message);
  } else {
    mailbox.is_blocked = true;
  }
}

Strings Ledger::unknown_hosts(const Command& command) const {
  if (command.object != kDomain || policy_.host_attributes) return {};
  Strings names = command.fields[command.operation == kCreate ? "ns" : "add-ns"].strings();
  std::erase_if(names, [&](const std::string& name) {
    const auto held = holdings_.find(key_of(kHost, name));
    return !names_.is_marked(name) || (held != holdings_.end() && held->second.existence == Existence::certain);
  });
  return names;
}

// What the answer says of the names that its request asked for.
void Ledger::observe_making(const Exchange& exchange, size_t scope) {
  const auto& [operation, object, fields, current] = exchange.call.command;
  if (operation != kCreate && operation != kUpdate) return;
  const bool is_refused = exchange.outcome == Outcome::refused || exchange.outcome == Outcome::redirected;
  const auto settle = [&](const std::string& kind, const std::string& id) {
    Holding* holding = find(kind, id);
    if (holding == nullptr || holding->existence != Existence::asked) return;
    // An id that the run drew from a pattern may have been taken by another in the meantime.
    const bool is_anothers = exchange.result() == "2302" && !icontains(id, names_.prefix());
    if (is_anothers || exchange.is_unrouted()) return forget(kind, id);
    set_existence(*holding, is_refused ? Existence::refused : Existence::possible);
  };
  settle(object, operation == kCreate ? exchange.call.id : fields["new-id"].text());
  for (const std::string& name : unknown_hosts(exchange.call.command)) {
    if (exchange.succeeded()) hold(kHost, name, exchange.call.account, scope);
    settle(kHost, name);
  }
}

// A server may choose a contact's id, or know the contact only by its own spelling of ours.
void Ledger::observe_assigned_id(const Exchange& exchange, size_t scope) {
  const std::string& id = exchange.call.id;
  const std::string& assigned = exchange.field("id").text();
  if (assigned.empty() || assigned == id || contains(policy_.contacts, assigned)) return;
  if (!policy_.server_assigns_contact_ids && !iequals(assigned, id)) return;
  assigned_.insert(lower(assigned));
  forget(kContact, id);
  hold(kContact, assigned, exchange.call.account, scope).existence = Existence::certain;
}

void Ledger::observe_links(const Exchange& exchange, Holding& domain) const {
  const Command& command = exchange.call.command;
  const bool is_whole_reading = command.operation == kInfo && exchange.call.account == domain.account &&
                                !command.fields.has("hosts") && exchange.field("kind").text() == "info";
  const bool is_update = command.operation == kUpdate;
  if (command.operation != kCreate && !is_update && !is_whole_reading) return;
  if (exchange.call.is_altered() || (is_update && domain.links.is_null())) {
    if (!is_whole_reading) domain.links = {};
    return;
  }
  const Value& stated = is_whole_reading ? exchange.reading.fields : command.fields;
  Value links = Value::map();
  for (const std::string& field : link_fields(kDomain)) {
    Strings ids = (is_update && !stated.has(field) ? domain.links : stated)[field].strings();
    for (std::string& id : stated["add-" + field].strings()) ids.push_back(std::move(id));
    const Strings removed = stated["remove-" + field].strings();
    std::erase_if(ids, [&](const std::string& id) {
      return !owns(id) || std::ranges::any_of(removed, [&](const std::string& one) { return iequals(one, id); });
    });
    if (!ids.empty() && (field != "ns" || !policy_.host_attributes)) links.append(field, Value::list_of(ids));
  }
  domain.links = std::move(links);
}

void Ledger::observe_object(const Exchange& exchange, size_t scope) {
  const auto& [operation, object, fields, current] = exchange.call.command;
  const std::string& id = exchange.call.id;
  Holding* holding = find(object, id);
  if (!exchange.succeeded()) {
    const bool is_absent = operation == kInfo && exchange.says_absent() && exchange.call.changes.size() == 0;
    if (holding != nullptr && is_absent && holding->existence != Existence::certain) forget(object, id);
    return;
  }
  // An object that answers is there, whatever we were told before.
  const Strings statuses = exchange.field("statuses").strings();
  if (holding == nullptr && operation == kInfo && owns(id) && !contains(statuses, "pendingDelete")) {
    holding = &hold(object, id, exchange.call.account, scope);
  }
  if (holding == nullptr || operation == kCheck) return;
  set_existence(*holding, Existence::certain);
  if (operation == kInfo) {
    set_sponsor(*holding, account_of(target_, exchange.field("sponsor").text()));
    if (contains(statuses, "pendingTransfer")) holding->is_transferring = true;
  }
  if (object == kDomain) observe_links(exchange, *holding);
  if (operation == kRenew) holding->stage = kRenew;
  if (operation == kCreate && object == kContact) {
    observe_assigned_id(exchange, scope);
  } else if (operation == kDelete) {
    // A server may act on a request that was altered, or ignore it.
    holding->existence = Existence::possible;
    if (object == kDomain && exchange.result() == "1001") ++deletes.lingering;
    if (exchange.call.changes.size() == 0 || exchange.result() == "1001") forget(object, id);
  } else if (operation == kUpdate && fields.has("new-id")) {
    holding->existence = Existence::possible;
  } else if (is_transfer(operation)) {
    observe_transfer(exchange, *holding);
  }
}

void Ledger::observe_transfer(const Exchange& exchange, Holding& holding) {
  const std::string& operation = exchange.call.command.operation;
  const bool is_approved = exchange.field("transfer-status").text().ends_with("Approved");
  if (operation == kTransferQuery) {
    // The request itself may have been answered without a body.
    if (holding.is_transferring && is_approved)
      set_sponsor(holding, account_of(target_, exchange.field("requester").text()));
    return;
  }
  holding.is_transferring = operation == kTransferRequest && !is_approved;
  if (operation == kTransferRequest && holding.lent) {
    requested_.emplace(lower(holding.id), parse_instant(exchange.field("requested").text()).value_or(now()));
  }
  if (operation == kTransferRequest && is_approved) set_sponsor(holding, exchange.call.account);
  if (operation == kTransferApprove) set_sponsor(holding, 1 - exchange.call.account);
}

void Ledger::set_sponsor(Holding& holding, size_t account) {
  if (holding.account == account || account >= target_.accounts.size()) return;
  holding.account = account;
  holding.stage = "transfer";
  if (holding.lent) {
    std::erase(moved_, holding.id);
    if (account != 0) moved_.push_back(holding.id);
  }
  if (holding.object != kDomain) return;
  for (auto& [key, other] : holdings_) {
    if (other.object == kHost && key.ends_with("." + lower(holding.id))) other.account = account;
  }
}

}  // namespace rppspec
