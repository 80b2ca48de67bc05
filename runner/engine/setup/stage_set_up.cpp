// The part of Stage that makes a case's given objects.
#include <fmt/format.h>

#include <algorithm>

#include "runner/engine/cleanup/unlink.h"
#include "runner/engine/setup/redemption.h"
#include "runner/engine/setup/stage.h"
#include "suite/vocabulary/values.h"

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

bool is_transferred(const Case& source, const Given& given) {
  return given.state == State::transferring || (given.state == State::made && source.does(kTransferRequest, given));
}

// Whether the case needs a domain that it may shape or change, which a lent one is not.
bool is_more_than_transferred(const Case& source, const Given& given) {
  const auto lies_under_it = [&](const Given& other) { return other.under == given.name; };
  const auto changes_it = [&](const Step& step) {
    return step.on == given.name && step.may_change_state() && !is_transfer(step.operation);
  };
  return given.with.size() > 0 || given.account != 0 || std::ranges::any_of(source.given, lies_under_it) ||
         std::ranges::any_of(source.steps, changes_it);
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

// While transfer-lock is set, cases that transfer run one at a time, so a lent domain needs no lock of its own.
Subject Stage::borrow(const Given& given) {
  if (is_more_than_transferred(case_, given)) {
    throw RuledOut("new domains cannot be transferred here, and this case would change a lent one");
  }
  // A registry may complete a push at once.
  const auto pushes_it = [&](const Step& step) { return step.on == given.name && step.with.has("recipient"); };
  const bool may_move = case_.does(kTransferApprove, given) || std::ranges::any_of(case_.steps, pushes_it);
  const LentDomain* best = nullptr;
  for (const LentDomain& lent : session_.policy.lent_domains) {
    if (lent.may_delete || is_borrowed(lent.name) || (may_move && !lent.may_move)) continue;
    // Those that may move are kept for the cases that move them.
    if (best == nullptr || (best->may_move && !lent.may_move)) best = &lent;
  }
  if (best == nullptr) {
    throw RuledOut(fmt::format("new domains cannot be transferred here, and the policy's lent-domains have none left{}",
                               may_move ? " with may-move" : ""));
  }
  Subject subject{{kDomain, best->name, session_.names.next_label()}};
  subject.exists = true;
  subject.fields.set("auth-info", best->auth_info);
  return subject;
}

bool Stage::is_borrowed(const std::string& domain) const {
  const auto is_it = [&](const auto& entry) { return entry.second.id == domain; };
  return contains(session_.ledger.moved(), domain) || session_.ledger.find(kDomain, domain) != nullptr ||
         std::ranges::any_of(subjects_, is_it);
}

void Stage::set_up_for_restore(const Given& given) {
  if (session_.policy.read_only) throw RuledOut("the run is read-only");
  if (std::optional<Subject> lent = borrow_old_domain(session_, codec_, trail_)) {
    subjects_[given.name] = std::move(*lent);
    return;
  }
  objects_.require_redemption(codec_);
  objects_.create(subjects_[given.name] = objects_.name(given.object), {}, codec_, trail_);
}

void Stage::set_up(const Given& given) {
  if (given.is_for_restore()) return set_up_for_restore(given);
  const Policy& policy = session_.policy;
  const bool needs_no_create = policy.host_attributes || (policy.hosts_on_demand && given.name_server &&
                                                          objects_.working_format({kHost, true}, codec_) == nullptr);
  const bool is_only_a_name = given.state == State::free || (given.name_server && needs_no_create);
  if (given.state == State::shared && !is_only_a_name) {
    subjects_[given.name] = objects_.shared(given, trail_);
  } else if (given.object == kDomain && session_.policy.transfer_lock && is_transferred(case_, given)) {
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
  } else if (answer->field("transfer-status").is_null() && !answer->result_means(Meaning::pending)) {
    step.operation = kTransferQuery;
    answer = session_.perform(call_for(step), trail_);
  }
  if (is_approved(answer->field("transfer-status").text())) {
    failure = Stop{Status::skipped, fmt::format("this registry approves the transfer of a {} at once", given.object)};
  }
  objects_.note_transfer(given.object, failure);
  if (failure) throw Stop(*failure);
}

// What the case's steps need of an object that has just been made.
void Stage::prepare_for_steps(const Given& given) {
  Subject& one = subjects_.at(given.name);
  if (!one.exists || session_.policy.read_only || session_.ledger.is_borrowed(one.object, one.id)) return;
  const bool has_own_auth_info =
      !one.later_auth_info.empty() && one.later_auth_info != session_.names.auth_info(one.object);
  const bool is_asked_for = given.state == State::transferring || case_.does(kTransferRequest, given);
  if (has_own_auth_info || is_asked_for || contains(given.wanted, "auth-info")) obtain_auth_info(session_, one, trail_);
  // A delete that ought to be refused counts too, since a faulty server may carry it out.
  if (one.object != kDomain || given.state == State::shared || !case_.does(kDelete, given)) return;
  Strings spared = given.wanted;
  add_all(spared, given.with.keys());
  for (const Step& step : case_.steps) add_all(spared, step.with.keys());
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
}

void Stage::start_processes() {
  for (const Given& given : case_.given) {
    if (given.state == State::transferring) start_transfer(given);
    if (given.state != State::deleted) continue;
    delete_into_redemption(session_, subjects_.at(given.name), codec_, trail_);
    reads_.clear();
  }
}

}  // namespace rppspec
