#include "runner/engine/session/stop.h"

#include <fmt/core.h>

#include <algorithm>

namespace rppspec {
namespace {

Value policy_key(std::string_view key, Value value) { return Value::map({{key, std::move(value)}}); }

// The narrowest key that says it, unless the whole command or object is missing.
Value declaration_for(const Policy& policy, const Exchange& exchange, bool essential) {
  const auto& [operation, object, fields, current] = exchange.call.command;
  const std::string& result = exchange.result();
  const bool is_request = operation == kTransferRequest;
  if (operation.empty()) return {};
  if (result == "2307" && !object.empty()) return policy_key("unsupported", Value::list({object}));
  if (result == "2101" && !object.empty() && (essential || exchange.call.chosen.empty())) {
    return policy_key("unsupported", Value::list({is_request ? object + " transfer" : exchange.command()}));
  }
  if (is_request && object == kDomain && (result == "2106" || result == "2304") && !policy.transfer_lock) {
    return policy_key("transfer-lock", Value::boolean(true));
  }
  Value entry = Value::map({{"command", exchange.command()}});
  if (!exchange.call.chosen.empty()) entry.set("with", Value::list_of(exchange.call.chosen));
  if (const int64_t code = to_integer(result).value_or(0); code / 1000 == 2) entry.set("result", Value::number(code));
  return policy_key("refusals", Value::list({entry}));
}

// Whether the case did nothing unusual but to leave out a contact that the policy gives every domain.
bool lacks_usual_contact(const Policy& policy, const Call& call) {
  const auto is_missing = [&](const std::string& type) { return !call.command.fields.has(type); };
  return call.command.operation == kCreate && call.command.object == kDomain && call.chosen.empty() &&
         call.changes.size() == 0 && std::ranges::any_of(policy.contact_types, is_missing);
}

}  // namespace

Stop declared_skip(std::string reason) { return {Status::skipped, std::move(reason), nullptr, true}; }

Stop skip_for(const NotApplicable& error) {
  return {Status::skipped, error.what(), nullptr, dynamic_cast<const RuledOut*>(&error) != nullptr};
}

Stop lawful_refusal(const Policy& policy, const ExchangePtr& exchange, bool essential) {
  const std::string command = exchange->command();
  if (!essential && lacks_usual_contact(policy, exchange->call)) {
    return {Status::skipped, "the registry wants the contacts that the policy's contact-types names", exchange, true};
  }
  if (policy.declares(command, exchange->call.command.fields, exchange->result())) {
    return {Status::skipped, fmt::format("the registry refuses this {}, as the target file says", command), exchange,
            true};
  }
  return {essential ? Status::inconclusive : Status::skipped,
          fmt::format("the registry's policy refused {}: {}", command, exchange->summary()), exchange, false,
          declaration_for(policy, *exchange, essential)};
}

Stop not_done(const Policy& policy, const ExchangePtr& exchange, bool essential) {
  if (exchange->is_refused_by_policy()) return lawful_refusal(policy, exchange, essential);
  return {Status::inconclusive,
          exchange->succeeded()
              ? fmt::format("it relies on the answer to {}, which cannot be read", exchange->command())
              : fmt::format("it relies on {}, which got {}", exchange->command(), exchange->summary()),
          exchange};
}

}  // namespace rppspec
