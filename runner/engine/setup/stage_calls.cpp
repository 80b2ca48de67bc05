// The part of Stage that turns a step into a call.
#include <fmt/format.h>

#include <algorithm>

#include "runner/engine/setup/stage.h"
#include "suite/spec/usual_values.h"

namespace rppspec {

void Stage::add_defaults(const Step& step, Call& call) {
  Value& fields = call.command.fields;
  const Subject& one = subjects_.at(step.on);
  if (step.operation == kTransferRequest && !step.with.has("auth-info") && !step.with.has("recipient")) {
    fields.set("auth-info",
               one.fields.has("auth-info") ? one.fields["auth-info"] : session_.names.auth_info(one.object));
  }
  if (step.operation == kUpdate && one.exists) call.command.current = one.written.is_null() ? one.fields : one.written;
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
  choose_fields(call, one.object == kDomain ? Value::map({{hold, "clientHold"}})
                                            : Value::map({{"email", usual_variable(session_.policy, "other-email")}}));
}

// For a create with `defaults: all`, where set-up got by only under another policy or with fewer fields. The server's
// refusal of the usual create is then the registry's choice, which the target file should declare.
Stop Stage::undeclared_demand(const Recipe& recipe, const std::string& object) const {
  Exchange refusal = *recipe.refusal;
  refusal.call.chosen = recipe.left_out;
  Stop stop = lawful_refusal(session_.policy, std::make_shared<const Exchange>(std::move(refusal)), true);
  if (Value keys = declaration_of(recipe, session_.policy, object); !keys.is_null() && !stop.is_declared) {
    stop.to_declare = std::move(keys);
  }
  return stop;
}

ExchangePtr Stage::known_refusal(const Step& step) {
  if (step.operation != kCreate || !step.is_plain() || step.account != 0) return nullptr;
  const Subject& one = subjects_.at(step.on);
  const auto& [recipe, stop, lack] = objects_.outset({one.object, one.external}, codec_);
  if (stop) return case_.proves_endpoint && !step.all_defaults ? recipe.refusal : nullptr;
  if (!step.all_defaults) return nullptr;
  if (lack) throw Stop(*lack);
  if (recipe.refusal == nullptr) return nullptr;
  if (!recipe.assumed.is_null() || recipe.refusal->is_refused_by_policy()) throw undeclared_demand(recipe, one.object);
  return recipe.refusal;
}

// With the defaults, and before the step's own fields and changes.
Call Stage::plain_call(const Step& step) {
  const Codec* codec = step.other_format ? session_.surroundings(codec_).other_codec() : &codec_;
  if (codec == nullptr) throw NotApplicable(lacks_variable("other-format"));
  const std::string id = step.on.empty() ? "" : subjects_.at(step.on).id;
  Call call = step.operation == kCreate ? objects_.create_call(subjects_.at(step.on), *codec, trail_)
                                        : session_.call(step.operation, step.object, id, step.account, codec);
  call.account = step.account;
  call.via = step.via;
  call.is_pipelined = step.connection == Step::Connection::pipelined;
  if (!step.on.empty()) add_defaults(step, call);
  return call;
}

Call Stage::call_for(const Step& step) {
  Call call = plain_call(step);
  Surroundings around = session_.surroundings(codec_);
  around.call = &call;
  around.body = [&] { return session_.body(call, trail_); };
  const Lookup variables = [&](const Reference& reference) { return lookup(reference, around); };
  const Value with = fields_of(step.with, variables);
  if (with.size() == 0 && step.with.size() > 0) {
    throw RuledOut(fmt::format("contacts have no {} on this registry", join(step.with.keys(), " or ")));
  }
  choose_fields(call, with);
  if (step.operation == kCreate) {
    Subject& one = subjects_.at(step.on);
    follow_recipe(objects_.outset({one.object, one.external}, *call.codec).recipe, one, call);
  }
  if (step.operation == kUpdate && case_.is_builtin && session_.policy.auth_info_set_by == AuthInfoSetBy::server) {
    replace_auth_info_change(subjects_.at(step.on), call);
  }
  if (with["id"].is_scalar() && (step.operation == kCreate || step.operation == kAck)) call.id = with["id"].text();
  call.changes = expanded(step.request, variables);
  return call;
}

}  // namespace rppspec
