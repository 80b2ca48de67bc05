#include "suite/fuzz/model/parties.h"

#include "suite/fuzz/model/validity.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/message/element.h"

namespace rppspec::fuzz {
namespace {

bool share_a_route(const Profile& profile) {
  const std::vector<Route>& cancel = profile.routes_of(kTransferCancel);
  const std::vector<Route>& reject = profile.routes_of(kTransferReject);
  if (cancel.empty() || reject.empty()) return false;
  return cancel[0].method == reject[0].method && cancel[0].path == reject[0].path;
}

}  // namespace

bool ends_transfer(std::string_view operation) {
  return operation == kTransferApprove || operation == kTransferReject || operation == kTransferCancel;
}

const std::string& effective_operation(const Move& move, const Tracked& tracked, const Profile& profile) {
  const bool is_either = move.operation == kTransferCancel || move.operation == kTransferReject;
  if (!is_either || !share_a_route(profile)) return move.operation;
  return move.account() == tracked.sponsor ? kTransferReject : kTransferCancel;
}

std::optional<bool> has_right_auth_info(const Inventory& inventory, const Tracked& tracked, const Command& command) {
  if (!command.fields.has(kAuthInfo)) return false;
  const std::string& sent = command.fields[kAuthInfo].text();
  const std::string known = inventory.concrete(tracked.auth_info);
  // With a repository id, it may be that of a contact.
  if (known.empty() || command.fields.has("auth-roid")) return std::nullopt;
  // A header loses white space at its ends, and has no one spelling for text outside ASCII.
  if (sent == known && sent == collapsed(sent) && is_ascii(sent)) return true;
  return collapsed(sent) == collapsed(known) ? std::nullopt : std::optional(false);
}

bool has_second_hand_auth_info(const Inventory& inventory, const Tracked& tracked) {
  return is_from_answer(tracked.auth_info) && inventory.setting.policy.auth_info_set_by != AuthInfoSetBy::server;
}

bool is_from_stranger(const Exchange& exchange) { return exchange.request.credentials != Credentials::own; }

}  // namespace rppspec::fuzz
