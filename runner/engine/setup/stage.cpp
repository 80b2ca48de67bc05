// The variables of a case, and what it has read and saved. stage_set_up.cpp and stage_calls.cpp have the rest of Stage.
#include "runner/engine/setup/stage.h"

#include <algorithm>

#include "runner/engine/session/interrupt.h"
#include "suite/base/expect.h"
#include "suite/spec/usual_values.h"

namespace rppspec {

Value Stage::lookup(const Reference& reference) const { return lookup(reference, session_.surroundings(codec_)); }

Value Stage::lookup(const Reference& reference, const Surroundings& around) const {
  const auto& [name, member] = reference;
  const auto unread = unread_.find(name);
  if (const auto saved = saved_.find(name); saved != saved_.end()) {
    if (unread != unread_.end()) throw Stop(unread->second);
    return read_fact(session_.binding, *saved->second, parse_fact(member, {}));
  }
  const auto found = subjects_.find(name);
  if (found == subjects_.end()) return read_variable(around, reference);
  const Subject& one = found->second;
  if (auto value = read_member(session_.binding.profile, one, member)) return std::move(*value);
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
    if (contains(usual_variables(), member) && variables({"policy", member}).is_null()) kept.erase(field);
  }
  return expanded(kept, variables);
}

Value Stage::expanded(const Value& source, const Lookup& variables) const {
  Expanded result = expand(source, variables);
  if (result.missing.empty()) return std::move(result.value);
  throw NotApplicable(lacks_variable(result.missing));
}

void Stage::wait_before(const Step& step) {
  if (step.wait.is_null()) return;
  constexpr double kSlice = 0.25;  // so that Ctrl-C is noticed
  Value seconds = expanded(step.wait, [this](const Reference& reference) { return lookup(reference); });
  seconds.position = step.wait.position;
  const double end = steady_seconds() + expect_number(seconds, "wait (seconds)", 0, 7200);
  while (steady_seconds() < end) {
    if (is_interrupted()) throw Stop{Status::inconclusive, "the run was interrupted"};
    session_.loop.sleep(std::min(kSlice, end - steady_seconds()));
  }
}

// A refusal from an info that has never worked says nothing about the object. So info is tried on one that exists: if
// it works there, the refusal counts.
ExchangePtr Stage::perform(const Call& call) {
  ExchangePtr answer = session_.perform(call, trail_);
  const bool is_unclear = answer->outcome == Outcome::refused && !answer->is_route_known && answer->is_out_of_order();
  if (!is_unclear || call.command.operation != kInfo || call.has_changes()) return answer;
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
  const size_t sponsor = session_.ledger.sponsor(one.object, one.id, one.account);
  return reads_[name] = perform(session_.call(kInfo, one.object, one.id, sponsor, &codec_));
}

void Stage::record_create(const Step& step, const Exchange& exchange) {
  objects_.created(subjects_.at(step.on), exchange, trail_);
  // What goes wrong here must not hide the answer to the create.
  try {
    prepare_for_steps(*case_.find_given(step.on));
  } catch (const Stop& stop) {
    unread_.emplace(step.on, stop);
  }
}

void Stage::record_success(const Step& step, const ExchangePtr& exchange) {
  Subject& one = subjects_.at(step.on);
  const Call& call = exchange->call;
  if (step.operation == kRenew || step.operation == kTransferApprove) one.expiry = exchange->field("expiry").text();
  if (call.command.fields["add-status"].text() == "clientHold") put_on_hold_.push_back(one.id);
  if (call.command.fields["remove-status"].text() == "clientHold") std::erase(put_on_hold_, one.id);
  note_written(one, call);
  // A plain info by the sponsor is what read() would send.
  const Holding* holding = session_.ledger.find(one.object, one.id);
  const bool is_by_sponsor = holding != nullptr && holding->account == step.account;
  if (step.operation == kInfo && step.is_plain() && step.via.empty() && is_by_sponsor) reads_[step.on] = exchange;
  session_.settle(*exchange, call.command.fields.has("new-id") ? call.new_id() : one.id, trail_);
}

void Stage::record(const Step& step, const ExchangePtr& exchange) {
  if (exchange->request.changes_state) reads_.clear();
  if (!step.save.empty()) saved_[step.save] = exchange;
  if (step.on.empty()) return;
  if (step.operation == kCreate && !subjects_.at(step.on).exists) return record_create(step, *exchange);
  if (exchange->succeeded()) record_success(step, exchange);
}

}  // namespace rppspec
