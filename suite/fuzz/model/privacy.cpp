#include "suite/fuzz/model/privacy.h"

#include "suite/fuzz/model/parties.h"
#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {
namespace {

// Whether the sender may be shown the authInfo of the object that its move is on.
bool may_see(const Tracked& tracked, const Move& move, const Exchange& exchange) {
  if (is_from_stranger(exchange)) return false;
  const bool has_written = exchange.succeeded() && changes_state(move.operation);
  const bool may_be_sponsor = tracked.sponsor == move.account() || !tracked.is_present() || has_written;
  return may_be_sponsor || exchange.call.command.fields.has("auth-roid");
}

std::string all_that_was_sent(const Exchange& exchange) {
  std::string text = exchange.request.body + " " + exchange.call.command.fields[kAuthInfo].text();
  for (const Header& header : exchange.request.headers) text += " " + header.value;
  return text;
}

// A short secret can turn up by chance, and one with markup can match another secret and the syntax after it.
bool is_telling(const std::string& secret) {
  constexpr size_t kShortest = 8;
  return secret.size() >= kShortest && secret.find_first_of("<>&\"\\") == std::string::npos;
}

// One that a mutation made up, such as a run of one letter, may stand in any other field too.
bool is_random(const Inventory& inventory, const Tracked& tracked) {
  Strings variables;
  add_variables(tracked.auth_info, variables);
  return !variables.empty() && !has_second_hand_auth_info(inventory, tracked);
}

}  // namespace

Predictions leaks(const Inventory& inventory, const Move& move, const Exchange& exchange) {
  // Secrets may be equal or hold one another, so whatever the sender has a right to is not held against the server.
  std::string known = all_that_was_sent(exchange);
  if (const Tracked* own = inventory.find(move.on); own != nullptr && may_see(*own, move, exchange)) {
    if (own->auth_info.empty()) return {};
    known += " " + inventory.concrete(own->auth_info);
  }
  const auto is_senders = [&](const Tracked& tracked) {
    return tracked.sponsor == move.account() && !is_from_stranger(exchange);
  };
  // A poll message may be about any of the sender's objects.
  for (const Tracked& tracked : inventory.all()) {
    if (move.on.empty() && is_senders(tracked)) known += " " + inventory.concrete(tracked.auth_info);
  }
  Predictions predictions;
  for (const Tracked& tracked : inventory.all()) {
    if (!tracked.is_present() || is_senders(tracked)) continue;
    const std::string secret = inventory.concrete(tracked.auth_info);
    if (!is_telling(secret) || icontains(known, secret)) continue;
    if (!icontains(exchange.response.body, secret) || !is_random(inventory, tracked)) continue;
    const Value holds_secret = Value::map({{"contains", tracked.auth_info}});
    predictions.push_back(
        {Symptom::trespass, kAuthInfo, rules::kAuthInfoPrivate, condition("body", "not", holds_secret)});
  }
  return predictions;
}

}  // namespace rppspec::fuzz
