// What the ledger allows: a write names only objects and messages of this run.
#include <fmt/core.h>

#include <algorithm>

#include "runner/engine/ownership/ledger.h"
#include "suite/base/json.h"
#include "suite/message/xpath.h"

namespace rppspec {
namespace {

[[noreturn]] void refuse(std::string_view what) {
  throw NotApplicable(fmt::format("not sent: it would change '{}', which this run did not make", excerpt(what, 80)));
}

// The objects that an EPP command acts on, as opposed to those that it refers to.
Strings subjects_of(const std::string& body) {
  static const std::string expression =
      "//*[local-name()='command']/*/*/*[local-name()='name' or local-name()='id'] | "
      "//*[local-name()='chg']/*[local-name()='name']";
  return body.empty() ? Strings() : xpath_in_body(body, expression).value_or(Strings());
}

// What `sent` has wherever `plain`, the same body before a case changed it, names the subject.
void add_replacements(const Value& plain, const Value& sent, const Strings& subjects, Strings& names) {
  const auto is_subject = [&](const std::string& id) { return !id.empty() && iequals(id, plain.text()); };
  if (sent.kind() == Value::Kind::text && std::ranges::any_of(subjects, is_subject)) names.push_back(sent.text());
  for (const std::string& key : plain.keys()) add_replacements(plain[key], sent[key], subjects, names);
}

// The same for JSON of any other shape. A member that the case added at the top counts by its name.
Strings json_subjects_of(const Binding& binding, const Exchange& exchange) {
  const Value sent = parse_json(exchange.request.body).value.value_or(Value());
  const Value plain = parse_json(binding.body(exchange.call)).value.value_or(Value());
  Strings names;
  add_replacements(plain, sent, {exchange.call.id, exchange.call.command.fields["new-id"].text()}, names);
  for (const char* key : {"id", "name", "hostName"}) {
    if (!plain.has(key) && sent[key].kind() == Value::Kind::text) names.push_back(sent[key].text());
  }
  return names;
}

}  // namespace

bool Ledger::owns(std::string_view id) const { return names_.is_marked(id) || assigned_.contains(lower(id)); }

bool Ledger::is_lent(std::string_view id) const {
  return std::any_of(policy_.lent_domains.begin(), policy_.lent_domains.end(),
                     [&](const LentDomain& domain) { return iequals(domain.name, id); });
}

void Ledger::permit_ack(const std::string& id, size_t account) const {
  // Ids may be counted for each account, so one account's is safe to try on the other only while that one has no
  // message of a stranger's.
  const bool is_the_others = mailboxes_.at(1 - account).ours.contains(id) && !mailboxes_.at(account).is_blocked;
  if (!mailboxes_.at(account).ours.contains(id) && !is_the_others && !names_.is_marked(id)) {
    throw NotApplicable("it would acknowledge a message that this run did not cause; see drain-queue in the policy");
  }
}

void Ledger::permit_altered(const Binding& binding, const Exchange& exchange) const {
  const Request& request = exchange.request;
  const Value& changes = exchange.call.changes;
  const bool may_lend = is_transfer(exchange.call.command.operation);
  const auto check = [&](const std::string& id) {
    if (!id.empty() && !owns(id) && !(may_lend && is_lent(id))) refuse(id);
  };
  if (changes.has("body") || changes.has("edit")) {
    for (const std::string& id : subjects_of(request.body)) check(id);
    for (const std::string& id : json_subjects_of(binding, exchange)) check(id);
  }
  if (!changes.has("path") && !changes.has("base") && !changes.has("method")) return;
  Strings collections = binding.profile.collections.strings();
  for (const Route& route : binding.profile.routes_of(kPoll)) {
    for (std::string& segment : split(route.path.text(), '/')) collections.push_back(std::move(segment));
  }
  const Strings segments = split(request.target.substr(0, request.target.find('?')), '/');
  bool names_ours = names_.is_marked(request.target) || names_.is_marked(request.body);
  for (size_t i = 0; i < segments.size(); ++i) {
    const std::string segment = percent_decode(segments[i]);
    if (segment == "..") refuse(request.target);
    const auto is_collection = [&](const std::string& name) { return iequals(name, segment); };
    if (std::none_of(collections.begin(), collections.end(), is_collection)) continue;
    if (i + 1 == segments.size()) {
      if (request.method != "POST") refuse(request.target);
      continue;
    }
    const std::string id = percent_decode(segments[++i]);
    if (!mailboxes_.at(request.account).ours.contains(id)) check(id);
    names_ours = true;
  }
  if (!names_ours) throw NotApplicable("not sent: a raw write must name an object of this run, in its path or body");
}

void Ledger::permit(const Binding& binding, const Exchange& exchange, size_t scope) {
  if (!exchange.request.changes_state) return;
  if (policy_.read_only) throw RuledOut("the run is read-only");
  const Call& call = exchange.call;
  const auto& [operation, object, fields, current] = call.command;
  const bool is_lent_transfer = is_transfer(operation) && object == kDomain && is_lent(call.id);
  if (operation == kAck) permit_ack(call.id, call.account);
  if (!object.empty()) {
    for (const std::string* id : {&call.id, &fields["id"].text(), &fields["new-id"].text()}) {
      if ((id == &call.id || !id->empty()) && !owns(*id) && !(is_lent_transfer && iequals(*id, call.id))) refuse(*id);
    }
  }
  permit_altered(binding, exchange);

  if (operation == kCreate) hold(object, call.id, call.account, scope);
  if (is_lent_transfer) hold(object, call.id, contains(moved_, call.id) ? 1 : 0, scope);
  if (!fields["new-id"].text().empty()) hold(object, fields["new-id"].text(), call.account, scope);
  for (const std::string& name : policy_.hosts_on_demand ? unknown_hosts(call.command) : Strings()) {
    hold(kHost, name, call.account, scope);
  }
  // If the answer is lost, the request may still have been carried out.
  if (Holding* holding = find(object, call.id); holding != nullptr && holding->lent) holding->is_transferring = true;
}

}  // namespace rppspec
