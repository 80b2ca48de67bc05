// Who a command comes from, and what that makes of it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "suite/fuzz/model/inventory.h"

namespace rppspec::fuzz {

bool ends_transfer(std::string_view operation);
// The move's operation. Where cancel and reject share a route, the sender decides which of them it is.
const std::string& effective_operation(const Move& move, const Tracked& tracked, const Profile& profile);
// Whether the command presents the object's authInfo. Nothing when the model cannot tell.
std::optional<bool> has_right_auth_info(const Inventory& inventory, const Tracked& tracked, const Command& command);
// Whether a client set the object's authInfo, and the model knows it only from a read.
bool has_second_hand_auth_info(const Inventory& inventory, const Tracked& tracked);
// Whether the request lacks the credentials of its account.
bool is_from_stranger(const Exchange& exchange);

}  // namespace rppspec::fuzz
