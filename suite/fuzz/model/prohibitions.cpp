#include "suite/fuzz/model/prohibitions.h"

#include <algorithm>
#include <optional>

#include "suite/fuzz/model/parties.h"
#include "suite/fuzz/model/validity.h"
#include "suite/message/element.h"

namespace rppspec::fuzz {
namespace {

using Ground = std::optional<ModelRule>;  // for a refusal

// To break one of these rules is to let an account at another's object.
bool guards_sponsor(const ModelRule& rule) {
  return rule == rules::kSponsorOnly || rule == rules::kTransferNeedsAuthInfo || rule == rules::kTransferParty;
}

// What the state of the pool forbids.
class StateCheck {
 public:
  StateCheck(const Inventory& inventory, const Move& move, const Tracked& tracked, const Command& command)
      : inventory_(inventory), move_(move), tracked_(tracked), command_(command) {}

  Ground ground() const {
    const std::string& operation = move_.operation;
    if (operation == kCreate) return against_create();
    if (!tracked_.is_present()) return rules::kObjectExists;
    if (operation == kTransferRequest) return against_transfer_request();
    if (ends_transfer(operation)) return against_ending_transfer();
    if (operation != kUpdate && operation != kDelete && operation != kRenew) return std::nullopt;
    if (!is_by_sponsor()) return rules::kSponsorOnly;
    // A host shows the transfer of its domain, and is not bound by it.
    const bool is_transferable = is_command(kTransferRequest, move_.object);
    if (is_transferable && tracked_.is_transferring()) return rules::kTransferBlocksWrites;
    if (operation == kDelete) return against_delete();
    return operation == kRenew ? against_renew() : against_update();
  }

 private:
  bool is_by_sponsor() const { return move_.account() == tracked_.sponsor; }

  Ground against_create() const {
    if (move_.is_opaque || inventory_.setting.assigns_ids(move_.object)) return std::nullopt;
    if (tracked_.is_present()) return move_.mutation == "upper-case" ? rules::kNameCase : rules::kIdIsFree;
    return refers_to_nothing() ? rules::kReferenceExists : against_placing(tracked_);
  }

  Ground against_update() const {
    if (move_.is_opaque) return std::nullopt;
    const Strings removed = command_.fields[field_named(kStatuses).removed_by].strings();
    const bool unlocks = icontains(join(removed, " "), kUpdateLock);
    if (tracked_.has_status(kUpdateLock) && !unlocks) return rules::kUpdateProhibited;
    if (refers_to_nothing()) return rules::kReferenceExists;
    const Tracked* renamed = inventory_.with_id(move_.object, new_id_in(command_.fields).text());
    if (renamed == nullptr) return std::nullopt;
    return renamed != &tracked_ && renamed->is_present() ? rules::kIdIsFree : against_placing(*renamed);
  }

  Ground against_delete() const {
    if (tracked_.has_status("clientDeleteProhibited")) return rules::kDeleteProhibited;
    if (!inventory_.subordinates(tracked_).empty()) return rules::kParentStays;
    return inventory_.users(tracked_).empty() ? Ground() : rules::kLinkedStays;
  }

  Ground against_renew() const {
    constexpr size_t kDateLength = 10;
    if (tracked_.has_status("clientRenewProhibited")) return rules::kRenewProhibited;
    const std::string day = tracked_.fields["expiry"].text().substr(0, kDateLength);
    const std::string stated = collapsed(command_.fields["current-expiry"].text());
    const bool is_wrong = !stated.empty() && !stated.starts_with(day);
    return is_wrong && !move_.is_opaque ? rules::kCurrentExpiry : Ground();
  }

  Ground against_transfer_request() const {
    if (is_by_sponsor()) return rules::kTransferNotOwn;
    if (!move_.is_opaque && has_right_auth_info(inventory_, tracked_, command_) == false)
      return rules::kTransferNeedsAuthInfo;
    if (tracked_.is_transferring()) return rules::kTransferOnce;
    return tracked_.has_status("clientTransferProhibited") ? rules::kTransferProhibited : Ground();
  }

  Ground against_ending_transfer() const {
    if (!tracked_.is_transferring()) return tracked_.transfer.empty() ? Ground() : rules::kTransferNotPending;
    const bool is_for_sponsor =
        effective_operation(move_, tracked_, inventory_.setting.binding.profile) != kTransferCancel;
    return is_by_sponsor() == is_for_sponsor ? Ground() : rules::kTransferParty;
  }

  // The rule that forbids creating, or renaming to, this slot's name.
  Ground against_placing(const Tracked& named) const {
    const Tracked* parent = inventory_.find(named.slot.under);
    return parent != nullptr && parent->is_absent() ? rules::kParentExists : Ground();
  }

  bool refers_to_nothing() const {
    for (const std::string& name : command_.fields.keys()) {
      const Field& field = field_named(name);
      if (field.refers_to.empty() || field.edit == Field::Edit::remove) continue;
      if (!inventory_.setting.policy.has_objects_for(field)) continue;
      for (const std::string& id : command_.fields[name].strings()) {
        const Tracked* named = inventory_.with_id(field.refers_to, id);
        if (named != nullptr && named->is_absent() && !inventory_.is_made_on_demand(*named)) return true;
      }
    }
    return false;
  }

  const Inventory& inventory_;
  const Move& move_;
  const Tracked& tracked_;
  const Command& command_;
};

// A command that some route sends without a body may ignore one.
bool must_read_body(const Move& move, const Exchange& exchange, const Profile& profile) {
  if (!exchange.route->body) return false;
  const bool needs_body = std::ranges::all_of(profile.routes_of(move.operation), &Route::body);
  return needs_body || (!exchange.request.body.empty() && !ends_transfer(move.operation));
}

std::vector<ModelRule> grounds(const Inventory& inventory, const Move& move, const Exchange& exchange) {
  if (move.forbidden_by) return {*move.forbidden_by};
  const Tracked* tracked = inventory.find(move.on);
  if (tracked == nullptr || move.is_raw() || move.operation == kCheck) return {};
  const Command& command = exchange.call.command;
  std::vector<ModelRule> found;
  if (!move.is_opaque && changes_state(move.operation)) found = value_defects(command);
  // Only accepted bodies are parsed, to save time: refusing an invalid one breaks no rule.
  const bool is_worth_parsing = move.is_mutated() && exchange.succeeded();
  if (is_worth_parsing && must_read_body(move, exchange, inventory.setting.binding.profile)) {
    if (const Ground ground = body_defect(exchange)) found.insert(found.begin(), *ground);
  }
  if (tracked->presence == Presence::unsure) return found;
  const StateCheck state(inventory, move, *tracked, command);
  if (const Ground ground = state.ground()) found.push_back(*ground);
  return found;
}

}  // namespace

Predictions prohibitions(const Inventory& inventory, const Move& move, const Exchange& exchange) {
  Predictions predictions;
  for (const ModelRule& rule : grounds(inventory, move, exchange)) {
    const bool is_trespass = is_from_stranger(exchange) || guards_sponsor(rule);
    const Symptom symptom = is_trespass ? Symptom::trespass : Symptom::accepted;
    // A redirect from an odd URL also leaves the command undone, so this asks for less than a refusal.
    predictions.push_back({symptom, rule.name, rule, condition("outcome", "not", "success")});
  }
  return predictions;
}

}  // namespace rppspec::fuzz
