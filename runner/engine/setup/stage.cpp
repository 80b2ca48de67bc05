#include "runner/engine/setup/stage.h"

#include <fmt/core.h>

#include <algorithm>

#include "runner/engine/cleanup/unlink.h"
#include "suite/language/facts.h"
#include "suite/spec/contact_values.h"

namespace rppspec {

namespace {

using State = Given::State;

bool has_glue(const Value& with) {
  return std::ranges::any_of(with.keys(),
                             [](auto& field) { return field.ends_with("addresses") || field == "new-id"; });
}

bool needs_glue(const Case& source, const Given& host) {
  return has_glue(host.with) || contains(host.wanted, "addresses") ||
         std::ranges::any_of(source.steps, [](const Step& step) { return has_glue(step.with); });
}

// A delete that ought to be refused counts too, since a faulty server may carry it out.
bool is_deleted(const Case& source, const Given& given) {
  const auto deletes_it = [&](const Step& step) { return step.on == given.name && step.operation == kDelete; };
  return given.state != State::shared && std::ranges::any_of(source.steps, deletes_it);
}

}  // namespace

Given as_made_here(Session& session, Objects& objects, const Case& source, Given given, const Codec& codec) {
  if (given.object != kHost) return given;
  // A name server that must not exist would be made on demand outside the zone, but not inside it.
  if (given.name_server && given.state == State::free && session.policy.hosts_on_demand) {
    given.external = session.policy.host_attributes;
    return given;
  }
  if (given.external || !given.under.empty() || session.policy.read_only) return given;
  if (objects.working_format({kDomain}, codec) != nullptr) return given;
  const bool has_addresses = needs_glue(source, given);
  given.external = !has_addresses || objects.keeps_external_addresses(codec);
  if (given.external && has_addresses && !given.with.has("addresses")) given.with.set("addresses", "$policy.ipv4");
  return given;
}

Value Stage::lookup(const Reference& reference) const {
  const auto& [name, member] = reference;
  const auto unread = unread_.find(name);
  if (const auto saved = saved_.find(name); saved != saved_.end()) {
    if (unread != unread_.end()) throw Stop(unread->second);
    return read_fact(session_.binding, *saved->second, parse_fact(member, {}));
  }
  const auto found = subjects_.find(name);
  if (found == subjects_.end()) return session_.variable(reference, codec_);
  const Subject& one = found->second;
  if (member == "id") return one.id;
  if (member == "label") return one.label;
  if (member == "path") return fmt::format("/{}/{}", session_.binding.profile.collections[one.object].text(), one.id);
  if (!one.fields.has(member) && unread != unread_.end()) throw Stop(unread->second);
  return one.fields[member];
}

void Stage::leave_unknown(const Step& step, const Stop& why) {
  if (!step.save.empty()) unread_.insert_or_assign(step.save, why);
}

// A contact field that the policy leaves out is left out of every command.
Value Stage::fields_of(const Value& with, const Lookup& variables) const {
  constexpr std::string_view kPolicy = "$policy.";
  Value kept = with;
  for (const std::string& field : with.keys()) {
    const std::string& text = with[field].text();
    if (!text.starts_with(kPolicy)) continue;
    const std::string member = text.substr(kPolicy.size());
    if (contains(contact_variables(), member) && variables({"policy", member}).is_null()) kept.erase(field);
  }
  return expanded(kept, variables);
}

Value Stage::expanded(const Value& source, const Lookup& variables) const {
  Expanded result = expand(source, variables);
  if (result.missing.empty()) return std::move(result.value);
  throw NotApplicable(fmt::format("it needs ${}, which this server and target do not give", result.missing));
}

// A refusal from an info that has never worked says nothing about the object. So info is tried on one that exists: if
// it works there, the refusal counts.
ExchangePtr Stage::perform(const Call& call) {
  ExchangePtr answer = session_.perform(call, trail_);
  const bool is_unclear = answer->outcome == Outcome::refused && !answer->is_route_known && answer->is_out_of_order();
  if (!is_unclear || call.command.operation != kInfo || call.changes.size() > 0) return answer;
  objects_.try_info(call.command.object);
  if (!session_.routes.has_accepted(*answer)) return answer;
  Exchange clear = *answer;
  clear.is_route_known = true;
  ExchangePtr known = std::make_shared<const Exchange>(std::move(clear));
  std::ranges::replace(trail_.exchanges, answer, known);
  return known;
}

ExchangePtr Stage::read(const std::string& name) {
  if (const auto kept = reads_.find(name); kept != reads_.end()) return kept->second;
  const Subject& one = subjects_.at(name);
  const Holding* holding = session_.ledger.find(one.object, one.id);
  const size_t sponsor = holding != nullptr ? holding->account : one.account;
  return reads_[name] = perform(session_.call(kInfo, one.object, one.id, sponsor, &codec_));
}

bool Stage::is_transferred(const Given& given) const {
  const auto requests_it = [&](const Step& step) {
    return step.on == given.name && step.operation == kTransferRequest;
  };
  return given.state == State::transferring ||
         (given.state == State::made && std::any_of(case_.steps.begin(), case_.steps.end(), requests_it));
}

// While transfer-lock is set, cases that transfer run one at a time, so a lent domain needs no lock of its own.
Subject Stage::borrow(const Given& given) {
  bool needs_own =
      given.with.size() > 0 || given.account != 0 ||
      std::any_of(case_.given.begin(), case_.given.end(), [&](auto& one) { return one.under == given.name; });
  bool may_move = false;
  for (const Step& step : case_.steps) {
    if (step.on != given.name) continue;
    needs_own = needs_own || (step.may_change_state() && !is_transfer(step.operation));
    may_move = may_move || step.operation == kTransferApprove;
  }
  if (needs_own) throw RuledOut("new domains cannot be transferred here, and this case would change a lent one");
  const LentDomain* best = nullptr;
  for (const LentDomain& lent : session_.policy.lent_domains) {
    const auto is_it = [&](const auto& entry) { return entry.second.id == lent.name; };
    if (contains(session_.ledger.moved(), lent.name) || session_.ledger.find(kDomain, lent.name) != nullptr ||
        std::any_of(subjects_.begin(), subjects_.end(), is_it) || (may_move && !lent.may_move)) {
      continue;
    }
    if (best == nullptr || (best->may_move && !lent.may_move)) best = &lent;
  }
  if (best == nullptr) {
    throw RuledOut(
        fmt::format("new domains cannot be transferred here, and the policy's lent-domains have none "
                    "left{}",
                    may_move ? " with may-move" : ""));
  }
  return {.object = kDomain,
          .id = best->name,
          .label = session_.names.next_label(),
          .exists = true,
          .fields = Value::map({{"auth-info", best->auth_info}})};
}

void Stage::set_up(const Given& given) {
  const Policy& policy = session_.policy;
  const bool needs_no_create = policy.host_attributes || (policy.hosts_on_demand && given.name_server &&
                                                          objects_.working_format({kHost, true}, codec_) == nullptr);
  const bool is_only_a_name = given.state == State::free || (given.name_server && needs_no_create);
  if (given.state == State::shared && !is_only_a_name) {
    subjects_[given.name] = objects_.shared(given, trail_);
  } else if (given.object == kDomain && session_.policy.transfer_lock && is_transferred(given)) {
    Subject lent = borrow(given);
    subjects_[given.name] = std::move(lent);
  } else {
    const Value with = fields_of(given.with, [this](const Reference& reference) { return lookup(reference); });
    const Subject* parent = given.under.empty() ? nullptr : &subjects_.at(given.under);
    Subject& made = subjects_[given.name] = objects_.name(given.object, given.external, given.account, parent);
    if (with["id"].is_scalar()) made.id = with["id"].text();
    // A free host gets its parent too: a server may answer otherwise about a name that has none.
    if (is_only_a_name) return objects_.make_parent(made, trail_);
    objects_.create(made, with, codec_, trail_);
  }
}

void Stage::start_transfer(const Given& given) {
  Step step{.operation = kTransferRequest, .object = given.object, .on = given.name, .account = 1 - given.account};
  ExchangePtr answer = session_.perform(call_for(step), trail_);
  record(step, answer);
  std::optional<Stop> failure;
  if (!answer->succeeded()) {
    failure = not_done(session_.policy, answer, false);
  } else if (answer->field("transfer-status").is_null() && answer->result() != "1001") {
    step.operation = kTransferQuery;
    answer = session_.perform(call_for(step), trail_);
  }
  if (answer->field("transfer-status").text().ends_with("Approved")) {
    failure = Stop{Status::skipped, fmt::format("this registry approves the transfer of a {} at once", given.object)};
  }
  objects_.note_transfer(given.object, failure);
  if (failure) throw Stop(*failure);
}

// What the case's steps need of an object that has just been made.
void Stage::prepare_for_steps(const Given& given) {
  Subject& one = subjects_.at(given.name);
  if (!one.exists || session_.policy.read_only) return;
  const bool has_own_auth_info =
      !one.later_auth_info.empty() && one.later_auth_info != session_.names.auth_info(one.object);
  const auto requests_it = [&](const Step& step) {
    return step.on == given.name && step.operation == kTransferRequest;
  };
  if (has_own_auth_info || contains(given.wanted, "auth-info") || given.state == State::transferring ||
      std::ranges::any_of(case_.steps, requests_it)) {
    obtain_auth_info(session_, one, trail_);
  }
  if (one.object != kDomain || !is_deleted(case_, given)) return;
  Strings spared = given.wanted;
  spared.insert(spared.end(), given.with.keys().begin(), given.with.keys().end());
  for (const Step& step : case_.steps) spared.insert(spared.end(), step.with.keys().begin(), step.with.keys().end());
  unlink_domain(session_, one.id, trail_, spared);
}

// Variables tell of an object as it was at the start, so what we did not send is read now.
void Stage::read_wanted(const Given& given) {
  Subject& one = subjects_.at(given.name);
  const auto is_unknown = [&](const std::string& field) { return lookup({given.name, field}).is_null(); };
  if (!one.exists || std::ranges::none_of(given.wanted, is_unknown)) return;
  const ExchangePtr answer = read(given.name);
  if (!answer->is_usable()) {
    unread_.emplace(given.name, not_done(session_.policy, answer, true));
    if (!one.expiry.empty()) one.fields.set("expiry", one.expiry);
    return;
  }
  Value fields = answer->reading.fields;
  fields.merge(one.fields);
  one.fields = std::move(fields);
}

void Stage::set_up() {
  // Nothing is made for a case that could not go on.
  for (const Given& given : case_.given) {
    if (given.state == State::transferring) objects_.check_transfers(given.object);
  }
  for (const Given& given : case_.given) {
    set_up(as_made_here(session_, objects_, case_, given, codec_));
    prepare_for_steps(given);
  }
  for (const Given& given : case_.given) read_wanted(given);
  for (const Given& given : case_.given) {
    if (given.state == State::transferring) start_transfer(given);
  }
}

void Stage::add_defaults(const Step& step, Call& call) {
  Value& fields = call.command.fields;
  const Subject& one = subjects_.at(step.on);
  if (step.operation == kTransferRequest && !step.with.has("auth-info")) {
    fields.set("auth-info",
               one.fields.has("auth-info") ? one.fields["auth-info"] : session_.names.auth_info(one.object));
  }
  if (step.operation == kUpdate && one.exists) call.command.current = one.fields;
  if (step.operation != kRenew) return;
  if (!one.expiry.empty()) call.command.current.set("expiry", one.expiry);
  fields.set("period", session_.policy.periods.front());
  if (step.with.has("current-expiry")) return;
  std::optional<Instant> expiry = now();
  if (one.exists) {
    const ExchangePtr answer = read(step.on);
    const bool is_read = answer->is_usable();
    if (!is_read && one.expiry.empty()) throw not_done(session_.policy, answer, true);
    expiry = parse_instant(is_read ? answer->field("expiry").text() : one.expiry);
  }
  if (!expiry) throw NotApplicable("the server does not show when a domain expires");
  fields.set("current-expiry", format_date(*expiry));
}

// Many cases change the authInfo only because they need some change. Where that is the server's to set, they make
// another: a contact gets a new email address, and a domain is put on hold or taken off it.
void Stage::replace_auth_info_change(const Subject& one, Call& call) const {
  if (std::erase(call.chosen, "auth-info") == 0) return;
  call.command.fields.erase("auth-info");
  if (!call.chosen.empty()) return;
  const char* hold = contains(put_on_hold_, one.id) ? "remove-status" : "add-status";
  choose_fields(call, one.object == kDomain
                          ? Value::map({{hold, "clientHold"}})
                          : Value::map({{"email", contact_variable(session_.policy, "other-email")}}));
}

ExchangePtr Stage::known_refusal(const Step& step) {
  const bool is_plain = step.with.size() == 0 && step.request.size() == 0 && !step.other_format && step.account == 0;
  if (step.operation != kCreate || !is_plain) return nullptr;
  const Subject& one = subjects_.at(step.on);
  const auto& [recipe, stop, lack] = objects_.outset({one.object, one.external}, codec_);
  if (stop) return case_.proves_endpoint && !step.all_defaults ? recipe.refusal : nullptr;
  if (!step.all_defaults) return nullptr;
  if (lack) throw Stop(*lack);
  if (recipe.refusal == nullptr || (recipe.assumed.is_null() && !recipe.refusal->is_refused_by_policy())) {
    return recipe.refusal;
  }
  Exchange refusal = *recipe.refusal;
  refusal.call.chosen = recipe.left_out;
  Stop undeclared = lawful_refusal(session_.policy, std::make_shared<const Exchange>(std::move(refusal)), true);
  if (Value keys = declaration_of(recipe, session_.policy, one.object); !keys.is_null() && !undeclared.is_declared) {
    undeclared.to_declare = std::move(keys);
  }
  throw Stop(undeclared);
}

Call Stage::call_for(const Step& step) {
  const Codec* codec = &codec_;
  if (step.other_format)
    codec = session_.binding.find_codec(
        expanded("$other-format", [this](const Reference& reference) { return lookup(reference); }).text());
  const std::string id = step.on.empty() ? "" : subjects_.at(step.on).id;
  Call call = step.operation == kCreate ? objects_.create_call(subjects_.at(step.on), *codec, trail_)
                                        : session_.call(step.operation, step.object, id, step.account, codec);
  call.account = step.account;
  call.via = step.via;
  call.is_pipelined = step.connection == Step::Connection::pipelined;
  if (!step.on.empty()) add_defaults(step, call);
  const Lookup variables = [&](const Reference& reference) -> Value {
    if (reference.name == "cltrid") return call.command.fields["cltrid"];
    return reference.name == "body" ? session_.body(call, trail_) : lookup(reference);
  };
  const Value with = fields_of(step.with, variables);
  if (with.size() == 0 && step.with.size() > 0) {
    throw RuledOut(fmt::format("contacts have no {} on this registry", join(step.with.keys(), " or ")));
  }
  choose_fields(call, with);
  if (step.operation == kCreate) {
    Subject& one = subjects_.at(step.on);
    follow_recipe(objects_.outset({one.object, one.external}, *codec).recipe, one, call);
  }
  if (step.operation == kUpdate && case_.is_builtin && session_.policy.auth_info_set_by == AuthInfoSetBy::server) {
    replace_auth_info_change(subjects_.at(step.on), call);
  }
  if (with["id"].is_scalar() && (step.operation == kCreate || step.operation == kAck)) call.id = with["id"].text();
  call.changes = expanded(step.request, variables);
  return call;
}

void Stage::record(const Step& step, const ExchangePtr& exchange) {
  if (exchange->request.changes_state) reads_.clear();
  if (!step.save.empty()) saved_[step.save] = exchange;
  if (step.on.empty()) return;
  Subject& one = subjects_.at(step.on);
  if (step.operation == kCreate && !one.exists) {
    objects_.created(one, *exchange, trail_);
    // What goes wrong here must not hide the answer to the create.
    try {
      prepare_for_steps(*case_.find_given(step.on));
    } catch (const Stop& stop) {
      unread_.emplace(step.on, stop);
    }
    return;
  }
  if (!exchange->succeeded()) return;
  const Value& sent = exchange->call.command.fields;
  if (step.operation == kRenew || step.operation == kTransferApprove) one.expiry = exchange->field("expiry").text();
  if (sent["add-status"].text() == "clientHold") put_on_hold_.push_back(one.id);
  if (sent["remove-status"].text() == "clientHold") std::erase(put_on_hold_, one.id);
  const Holding* holding = session_.ledger.find(one.object, one.id);
  const bool is_plain = step.with.size() == 0 && step.request.size() == 0 && step.via.empty() && !step.other_format;
  if (step.operation == kInfo && is_plain && holding != nullptr && holding->account == step.account) {
    reads_[step.on] = exchange;
  }
  const Value& new_id = sent["new-id"];
  session_.settle(*exchange, new_id.is_null() ? one.id : new_id.text(), trail_);
}

}  // namespace rppspec
