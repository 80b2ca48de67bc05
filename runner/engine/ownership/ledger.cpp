#include "runner/engine/ownership/ledger.h"

#include <algorithm>
#include <utility>

#include "suite/vocabulary/values.h"

namespace rppspec {
namespace {

std::string key_of(std::string_view object, std::string_view id) { return std::string(object) + " " + lower(id); }

// The number of accounts when the client is none of ours.
size_t account_of(const Target& target, std::string_view client) {
  const auto is_it = [&](const Account& account) { return iequals(account.id, client); };
  return std::ranges::find_if(target.accounts, is_it) - target.accounts.begin();
}

// A refusal of an ack that a case changed may be about the change, with the message still there.
bool is_final(const Exchange& ack) {
  return ack.succeeded() || (ack.outcome != Outcome::none && !ack.call.has_changes());
}

// The id in the answer to a create. A raw or edited body may have made another object than the call names.
std::string made_id(const Exchange& exchange) {
  const bool has_made =
      exchange.succeeded() && exchange.request.changes_state && exchange.field("kind").text() == kCreate;
  return has_made ? exchange.field("id").text() : "";
}

}  // namespace

Holding* Ledger::find(std::string_view object, std::string_view id) {
  const auto found = holdings_.find(key_of(object, id));
  return found != holdings_.end() ? &found->second : nullptr;
}

size_t Ledger::sponsor(std::string_view object, std::string_view id, size_t otherwise) const {
  const auto found = holdings_.find(key_of(object, id));
  return found != holdings_.end() ? found->second.account : otherwise;
}

bool Ledger::owns(std::string_view id) const { return names_.is_marked(id) || assigned_.contains(lower(id)); }

const LentDomain* Ledger::find_lent(std::string_view object, std::string_view id) const {
  const auto is_it = [&](const LentDomain& domain) { return iequals(domain.name, id); };
  const auto found = std::ranges::find_if(policy_.lent_domains, is_it);
  return object == kDomain && found != policy_.lent_domains.end() ? &*found : nullptr;
}

bool Ledger::is_borrowed(std::string_view object, std::string_view id) const {
  const LentDomain* lent = find_lent(object, id);
  return lent != nullptr && lent->may_delete && holdings_.contains(key_of(object, id));
}

bool Ledger::is_own_client(std::string_view client) const {
  return account_of(target_, client) < target_.accounts.size();
}

void Ledger::borrow(const std::string& domain, size_t scope) {
  hold(kDomain, domain, 0, scope).existence = Existence::certain;
}

void Ledger::lose(const std::string& domain) {
  add_once(lost_, domain);
  forget(kDomain, domain);
}

bool Ledger::may_acknowledge(const std::string& message, size_t account) const {
  // A server may number each account's messages from 1. So the id of the other account's message is safe to try only
  // while this account's queue holds nothing of a stranger's.
  const bool is_the_others = mailbox(1 - account).ours.contains(message) && !mailbox(account).is_blocked;
  return mailbox(account).ours.contains(message) || is_the_others || names_.is_marked(message);
}

void Ledger::expect(const Call& call, size_t scope) {
  const auto& [operation, object, fields, current] = call.command;
  if (operation == kCreate) hold(object, call.id, call.account, scope);
  if (!call.new_id().empty()) hold(object, call.new_id(), call.account, scope);
  for (const std::string& name : policy_.hosts_on_demand ? unknown_hosts(call.command) : Strings()) {
    hold(kHost, name, call.account, scope);
  }
  expect_of_existing(call, scope);
}

void Ledger::expect_of_existing(const Call& call, size_t scope) {
  const auto& [operation, object, fields, current] = call.command;
  Holding* holding = find(object, call.id);
  if (is_restore(operation) && holding == nullptr && owns(call.id)) {
    hold(object, call.id, call.account, scope).existence = Existence::possible;
  }
  if (operation == kDelete && holding != nullptr && holding->lent) {
    holding->is_deleted = true;
    requested_.emplace(lower(call.id), now());
    journal_.made(*holding);
  }
  if (!is_transfer(operation)) return;
  if (find_lent(object, call.id) != nullptr) holding = &hold(object, call.id, contains(moved_, call.id) ? 1 : 0, scope);
  if (holding == nullptr) return;
  if (operation == kTransferRequest && !holding->is_transferring) holding->is_pushed = fields.has("recipient");
  holding->is_transferring = holding->is_transferring || holding->lent;
}

Holding& Ledger::hold(const std::string& object, const std::string& id, size_t account, size_t scope) {
  if (Holding* known = find(object, id)) {
    if (known->existence != Existence::refused) return *known;
    known->account = account;
    set_existence(*known, Existence::asked);
    return *known;
  }
  const Holding holding{{object, id, account, find_lent(object, id) != nullptr}, scope};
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
  holdings_[key_of(entry.object, entry.id)] = {entry, 0, Existence::possible, entry.lent && !entry.is_deleted};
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
  if (command.operation == kTransferRequest || exchange.result_means(Meaning::pending)) has_caused_messages_ = true;
  if (command.operation == kPoll && exchange.succeeded()) observe_message(exchange);
  if (command.operation == kAck && is_final(exchange)) forget_message(exchange.call.account, exchange.call.id);
  const Holding* asked = command.operation == kCreate ? find(command.object, exchange.call.id) : nullptr;
  const bool was_unknown = asked != nullptr && asked->existence == Existence::asked;
  if (!command.object.empty()) {
    observe_making(exchange, scope);
    observe_object(exchange, scope);
  }
  const std::string made = made_id(exchange);
  // A format file can point this field at any text of the server's.
  const std::string& object = exchange.field("object").text();
  if (!contains(object_types(), object) || !names_.is_marked(made)) return;
  hold(object, made, exchange.call.account, scope).existence = Existence::certain;
  // The server has made it under another name, and so not under the one that was sent.
  const bool is_renamed = was_unknown && !iequals(made, exchange.call.id);
  if (Holding* sent = is_renamed ? find(command.object, exchange.call.id) : nullptr) {
    set_existence(*sent, Existence::refused);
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
  mailbox.round_trip = exchange.response.seconds;
  if (is_ours || policy_.drain_queue) {
    mailbox.ours.insert(message);
  } else if (!mailbox.is_blocked) {
    mailbox.is_blocked = true;
    mailbox.blocker = std::make_shared<const Exchange>(exchange);
  }
}

void Ledger::adopt_blocker(size_t account) {
  Mailbox& mailbox = mailboxes_.at(account);
  mailbox.ours.insert(std::exchange(mailbox.blocker, nullptr)->field("message-id").text());
  mailbox.is_blocked = false;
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
    const bool is_anothers = exchange.result_means(Meaning::taken) && !icontains(id, names_.prefix());
    if (is_anothers || exchange.is_unrouted()) return forget(kind, id);
    set_existence(*holding, is_refused ? Existence::refused : Existence::possible);
  };
  settle(object, operation == kCreate ? exchange.call.id : exchange.call.new_id());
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

// `stated` has whole fields, or an update's items to add and remove. A field that it does not state stays as `before`.
Value Ledger::links_after(const Value& before, const Value& stated) const {
  Value links = Value::map();
  for (const std::string& name : link_fields(kDomain)) {
    const Field& field = field_named(name);
    if (!policy_.has_objects_for(field)) continue;
    // A server may keep an id as often as it was added, and remove one at a time.
    Strings ids = (stated.has(name) ? stated : before)[name].strings();
    for (const std::string& id : stated[field.added_by].strings()) ids.push_back(id);
    for (const std::string& removed : stated[field.removed_by].strings()) {
      const auto first = std::ranges::find_if(ids, [&](const std::string& id) { return iequals(id, removed); });
      if (first != ids.end()) ids.erase(first);
    }
    std::erase_if(ids, [&](const std::string& id) { return !owns(id); });
    if (!ids.empty()) links.append(name, Value::list_of(ids));
  }
  return links;
}

void Ledger::observe_links(const Exchange& exchange, Holding& domain) const {
  const Call& call = exchange.call;
  const std::string& operation = call.command.operation;
  if (operation == kCreate || operation == kUpdate) {
    // We do not know what an altered request did, nor what an update makes of links that we never knew.
    const bool is_known = !call.is_altered() && (operation == kCreate || !domain.links.is_null());
    domain.links = is_known ? links_after(operation == kUpdate ? domain.links : Value(), call.command.fields) : Value();
    return;
  }
  const bool shows_all = operation == kInfo && call.account == domain.account && !call.command.fields.has("hosts");
  if (shows_all && !call.is_altered() && exchange.field("kind").text() == "info") {
    domain.links = links_after({}, exchange.reading.fields);
  }
}

// An object that we know to be there is not forgotten on the word of one answer.
void Ledger::observe_absence(const Exchange& exchange) {
  const Call& call = exchange.call;
  if (call.command.operation != kInfo || call.has_changes() || !exchange.says_absent()) return;
  const Holding* holding = find(call.command.object, call.id);
  if (holding != nullptr && holding->existence != Existence::certain && !holding->is_deleted)
    forget(call.command.object, call.id);
}

void Ledger::observe_info(const Exchange& exchange, Holding& holding) {
  set_sponsor(holding, account_of(target_, exchange.field("sponsor").text()));
  if (exchange.has_status("pendingTransfer")) holding.is_transferring = true;
  if (!exchange.shows_deleted() && !exchange.field("statuses").is_null()) holding.is_deleted = false;
}

// This may forget the holding.
void Ledger::observe_write(const Exchange& exchange, Holding& holding, size_t scope) {
  const Call& call = exchange.call;
  const auto& [operation, object, fields, current] = call.command;
  if (operation == kRenew) holding.grace = kRenew;
  if (operation == kUpdate && fields.has("new-id")) holding.existence = Existence::possible;
  if (operation == kCreate && object == kContact) observe_assigned_id(exchange, scope);
  if (operation == kRestoreRequest) holding.grace = kRestoreRequest;
  if (operation != kDelete || holding.lent) return;
  const bool is_pending = exchange.result_means(Meaning::pending);
  if (is_pending && object == kDomain) ++deletes.lingering;
  // A server may answer a request that a case changed with a success, and still not act on it.
  holding.existence = Existence::possible;
  if (is_pending || !call.has_changes()) forget(object, call.id);
}

void Ledger::observe_object(const Exchange& exchange, size_t scope) {
  if (!exchange.succeeded()) return observe_absence(exchange);
  const Call& call = exchange.call;
  const auto& [operation, object, fields, current] = call.command;
  Holding* holding = find(object, call.id);
  // An object that info shows is there, whatever we were told before.
  if (holding == nullptr && operation == kInfo && owns(call.id) && !exchange.has_status("pendingDelete")) {
    holding = &hold(object, call.id, call.account, scope);
  }
  if (holding == nullptr || operation == kCheck) return;
  set_existence(*holding, Existence::certain);
  if (operation == kInfo) observe_info(exchange, *holding);
  if (object == kDomain) observe_links(exchange, *holding);
  if (is_transfer(operation)) return observe_transfer(exchange, *holding);
  observe_write(exchange, *holding, scope);
}

void Ledger::observe_transfer(const Exchange& exchange, Holding& holding) {
  const std::string& operation = exchange.call.command.operation;
  const bool has_moved = is_approved(exchange.field("transfer-status").text());
  // The client that starts a transfer gains the object, unless it pushes it.
  const auto give = [&](size_t starter) { set_sponsor(holding, holding.is_pushed ? 1 - starter : starter); };
  if (operation == kTransferQuery) {
    // The request itself may have been answered without a body.
    if (holding.is_transferring && has_moved) give(account_of(target_, exchange.field("requester").text()));
    return;
  }
  if (operation == kTransferRequest) holding.is_pushed = exchange.call.command.fields.has("recipient");
  holding.is_transferring = operation == kTransferRequest && !has_moved;
  if (operation == kTransferRequest && holding.lent) {
    requested_.emplace(lower(holding.id), parse_instant(exchange.field("requested").text()).value_or(now()));
  }
  if (operation == kTransferRequest && has_moved) give(exchange.call.account);
  if (operation == kTransferApprove) give(1 - exchange.call.account);
}

void Ledger::set_sponsor(Holding& holding, size_t account) {
  if (holding.account == account || account >= target_.accounts.size()) return;
  holding.account = account;
  holding.grace = kTransferRequest;
  if (holding.lent) {
    std::erase(moved_, holding.id);
    if (account != 0) moved_.push_back(holding.id);
  }
  // What lies under it moves with it.
  for (auto& [key, other] : holdings_) {
    if (object_type(other.object).under == holding.object && key.ends_with("." + lower(holding.id))) {
      other.account = account;
    }
  }
}

}  // namespace rppspec
