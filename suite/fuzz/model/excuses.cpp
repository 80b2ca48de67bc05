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

  // The rule that the result code breaks, if it does.
  std::optional<ModelRule> broken_rule() const {
    if (says(Meaning::failed)) return rules::kNoServerError;
    if (says(Meaning::malformed) && is_only_respelt()) return rules::kAnySpelling;
    return is_contradicted() ? std::optional(rules::works(move_.operation)) : std::nullopt;
  }

 private:
  bool says(Meaning meaning) const { return exchange_.result_means(meaning); }
  const Value& fields() const { return exchange_.call.command.fields; }

  bool is_contradicted() const {
    if (move_.operation == kCreate) return says(Meaning::taken) && tracked_.is_absent();
    if (!tracked_.is_present()) return false;
    if (says(Meaning::absent)) return is_on_own_object_alone();
    if (says(Meaning::not_permitted)) return is_permitted();
    if (says(Meaning::status_forbids)) return is_unhindered_query();
    if (says(Meaning::in_use)) return move_.operation == kDelete && !tracked_.has_status("linked");
    if (says(Meaning::transfer_pending)) return has_no_transfer();
    if (says(Meaning::no_transfer)) return tracked_.is_transferring();
    if (!says(Meaning::bad_auth_info)) return false;
    return has_right_auth_info(inventory_, tracked_, exchange_.call.command) == true;
  }

  bool names_others() const {
    return std::ranges::any_of(fields().keys(), [](auto& name) { return name != "id" && is_name_field(name); });
  }

  // Otherwise a refusal may be about another object, or about an item of a list.
  bool is_self_contained() const {
    const auto is_edit = [](const std::string& name) { return edits_items(field_named(name)); };
    return !names_others() && std::ranges::none_of(fields().keys(), is_edit);
  }

  bool is_only_respelt() const { return move_.is_mutated() && is_self_contained() && !body_defect(exchange_); }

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

  bool is_restricted() const {
    const auto restricts = [](const std::string& status) {
      return status.starts_with("server") || status.starts_with("rgp") || is_pending_status(status) ||
             status == kUpdateLock;
    };
    const bool is_parent_restricted = parent_ != nullptr && !parent_->is_unhindered();
    return is_parent_restricted || std::ranges::any_of(tracked_.fields[kStatuses].strings(), restricts);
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
  if (move.is_doubtful || move.is_opaque) return {};
  const std::optional<ModelRule> rule = Excuses(inventory, move, tracked, exchange).broken_rule();
  if (!rule) return {};
  const std::string& code = exchange.result();
  return {{Symptom::state, "result-" + code, *rule, condition("result", "not", code)}};
}

}  // namespace rppspec::fuzz
