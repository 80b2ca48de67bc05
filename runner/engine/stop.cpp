#include "runner/engine/stop.h"

#include <fmt/core.h>

namespace rppspec {
namespace {

Value policy_key(std::string_view key, Value value) { return Value::map({{key, std::move(value)}}); }

// The narrowest key that says it, unless the whole command or object is missing.
Value declaration_for(const Policy& policy, const Exchange& exchange, bool essential) {
  const auto& [operation, object, fields, current] = exchange.call.command;
  const std::string& result = exchange.result();
  const bool is_request = operation == "transfer-request";
  if (operation.empty()) return {};
  if (result == "2307" && !object.empty()) return policy_key("unsupported", Value::list({object}));
  if (result == "2101" && !object.empty() && (essential || exchange.call.chosen.empty())) {
    return policy_key("unsupported", Value::list({is_request ? object + " transfer" : exchange.command()}));
  }
  if (is_request && object == "domain" && (result == "2106" || result == "2304") && !policy.transfer_lock) {
    return policy_key("transfer-lock", Value::boolean(true));
  }
  Value entry = Value::map({{"command", exchange.command()}});
  if (!exchange.call.chosen.empty()) entry.set("with", Value::list_of(exchange.call.chosen));
  if (const int64_t code = to_integer(result).value_or(0); code / 1000 == 2) entry.set("result", Value::number(code));
  return policy_key("refusals", Value::list({entry}));
}

}  // namespace

Stop declared_skip(std::string reason) { return {Status::skipped, std::move(reason), nullptr, true}; }

Stop skip_for(const NotApplicable& error) {
  return {Status::skipped, error.what(), nullptr, dynamic_cast<const RuledOut*>(&error) != nullptr};
}

Stop lawful_refusal(const Policy& policy, const ExchangePtr& exchange, bool essential) {
  const std::string command = exchange->command();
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
