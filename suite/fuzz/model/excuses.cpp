#include "suite/fuzz/model/excuses.h"

#include <algorithm>

#include "suite/fuzz/model/parties.h"
#include "suite/fuzz/model/validity.h"
#include "suite/vocabulary/values.h"

namespace rppspec::fuzz {
namespace {

class Excuses {
 public:
  Excuses(const Inventory& inventory, const Move& move, const Tracked& tracked, const Exchange& exchange)
      : inventory_(inventory),
        move_(move),
        tracked_(tracked),
        exchange_(exchange),
        parent_(inventory.find(tracked.slot.under)) {}

  Predictions predictions() const {
    const ModelRule works = rules::works(move_.operation);
    // RFC 5730 has this code for a server's own trouble, which may pass.
    if (says(Meaning::failed)) return not_this_code(rules::kNoServerError.as_warning());
    if (says(Meaning::malformed) && is_only_respelt()) return not_this_code(rules::kAnySpelling, {move_.as_ordinary()});
    if (is_contradicted()) return not_this_code(works);
    if (!tracked_.is_present()) return {};
    if (says(Meaning::status_forbids) && may_be_blocked_by_lock()) {
      return not_this_code(rules::kStatusSpares, without_locks());
    }
    return is_unexplained() ? not_this_code(works.as_warning()) : Predictions();
  }

 private:
  bool says(Meaning meaning) const { return exchange_.result_means(meaning); }
  const Value& fields() const { return exchange_.call.command.fields; }

  Predictions not_this_code(const ModelRule& rule, std::vector<Move> control = {}) const {
    const std::string& code = exchange_.result();
    return {{Symptom::state, "result-" + code, rule, condition("result", "not", code), std::move(control)}};
  }

  // These codes state a fact about the object, and the server has shown the opposite.
  bool is_contradicted() const {
    if (move_.operation == kCreate) return says(Meaning::taken) && !tracked_.has_lived();
    if (!tracked_.is_present()) return false;
    if (says(Meaning::absent)) return is_on_own_object_alone();
    if (says(Meaning::transfer_pending)) return has_no_transfer() && !names_others();
    if (says(Meaning::no_transfer)) return tracked_.is_transferring();
    if (!says(Meaning::bad_auth_info) || may_have_other_auth_info()) return false;
    return has_right_auth_info(inventory_, tracked_, exchange_.call.command) == true;
  }

  // These may rest on what a client cannot see, such as its privileges, but mostly they are slips.
  bool is_unexplained() const {
    if (says(Meaning::not_permitted)) return is_permitted();
    if (says(Meaning::status_forbids)) return is_unhindered_query();
    const auto may_still_use = [&](const Tracked& one) { return !one.is_present() && inventory_.may_linger(one); };
    return says(Meaning::in_use) && move_.operation == kDelete && !tracked_.has_status("linked") &&
           std::ranges::none_of(inventory_.all(), may_still_use);
  }

  bool names_others() const {
    return std::ranges::any_of(fields().keys(), [](auto& name) { return name != "id" && is_name_field(name); });
  }

  // Otherwise a refusal may be about another object, or about an item of a list.
  bool is_self_contained() const {
    const auto is_edit = [](const std::string& name) { return edits_items(field_named(name)); };
    return !names_others() && std::ranges::none_of(fields().keys(), is_edit);
  }

  bool is_only_respelt() const { return !move_.origin.is_null() && move_.place == "body" && !body_defect(exchange_); }

  bool is_on_own_object_alone() const {
    return move_.account() == tracked_.sponsor && is_self_contained() && !is_transfer(move_.operation);
  }

  bool is_permitted() const {
    if (ends_transfer(move_.operation)) return tracked_.is_transferring() && !fields().has(kAuthInfo);
    return is_on_own_object_alone() && parent_ == nullptr;
  }

  // A write may get the same code by the registry's policy, such as a renewal that comes too early.
  bool is_unhindered_query() const {
    return !changes_state(move_.operation) && !is_transfer(move_.operation) && !names_others() && !is_restricted();
  }

  bool has_no_transfer() const { return !tracked_.transfer.empty() && !tracked_.is_transferring() && !is_restricted(); }

  // The end of a transfer may have changed one that info does not show. One that a client set and that we know only
  // from info may have lost white space on the way.
  bool may_have_other_auth_info() const {
    if (has_second_hand_auth_info(inventory_, tracked_)) return true;
    return tracked_.transfer != "none" && tracked_.fields[kAuthInfo].text().empty();
  }

  bool is_restricted() const {
    const auto restricts = [](const std::string& status) {
      return status.starts_with("server") || status.starts_with("rgp") || is_pending_status(status);
    };
    const bool is_parent_restricted = parent_ != nullptr && !parent_->is_unhindered();
    return is_parent_restricted || std::ranges::any_of(tracked_.fields[kStatuses].strings(), restricts);
  }

  // None of its locks names the command, or that would have been a prohibition.
  bool may_be_blocked_by_lock() const {
    return changes_state(move_.operation) && !tracked_.is_transferring() && !tracked_.locks().empty();
  }

  std::vector<Move> without_locks() const {
    std::vector<Move> moves;
    const auto lift = [&](const Strings& statuses) {
      moves.push_back(plain_move(kUpdate, &tracked_.slot, tracked_.sponsor));
      moves.back().map_at("with").set(field_named(kStatuses).removed_by, Value::list_of(statuses));
    };
    Strings others = tracked_.locks();
    if (std::erase(others, kUpdateLock) > 0) lift({kUpdateLock});
    if (!others.empty()) lift(others);
    moves.push_back(move_);
    return moves;
  }

  const Inventory& inventory_;
  const Move& move_;
  const Tracked& tracked_;
  const Exchange& exchange_;
  const Tracked* parent_;
};

}  // namespace

Predictions false_excuses(const Inventory& inventory, const Move& move, const Tracked& tracked,
                          const Exchange& exchange) {
  if (move.is_doubtful || move.is_opaque || exchange.result().empty()) return {};
  // A server that lacks a feature, or a part of it, may say so with any code.
  const Command& command = exchange.call.command;
  if (!features_of(command.operation, command.object, command.fields.keys()).empty()) return {};
  return Excuses(inventory, move, tracked, exchange).predictions();
}

}  // namespace rppspec::fuzz
