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
  return rule == rules::kSponsorOnly || rule == rules::kTransferNeedsAuthInfo || rule == rules::kTransferParty ||
         rule == rules::kParentSponsor || rule == rules::kSharedHostKeepsName;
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
    return refers_to_nothing() ? rules::kReferenceExists : against_placing(tracked_, command_.fields);
  }

  Ground against_update() const {
    if (move_.is_opaque) return std::nullopt;
    const Strings removed = command_.fields[field_named(kStatuses).removed_by].strings();
    const bool unlocks = icontains(join(removed, " "), kUpdateLock);
    if (tracked_.has_status(kUpdateLock) && !unlocks) return rules::kUpdateProhibited;
    if (refers_to_nothing()) return rules::kReferenceExists;
    const Tracked* renamed = inventory_.with_id(move_.object, new_id_in(command_.fields).text());
    return renamed == nullptr || renamed == &tracked_ ? Ground() : against_rename(*renamed);
  }

  Ground against_rename(const Tracked& renamed) const {
    if (renamed.is_present()) return rules::kIdIsFree;
    const auto is_anothers = [&](const std::string& user) { return inventory_.find(user)->sponsor != move_.account(); };
    if (tracked_.slot.is_external() && std::ranges::any_of(inventory_.users(tracked_), is_anothers)) {
      return rules::kSharedHostKeepsName;
    }
    const bool may_lose_glue = command_.fields.has(field_named("addresses").removed_by);
    return against_placing(renamed, may_lose_glue ? Value() : tracked_.fields);
  }

  Ground against_delete() const {
    if (tracked_.has_status(kDeleteLock)) return rules::kDeleteProhibited;
    if (!inventory_.subordinates(tracked_).empty()) return rules::kParentStays;
    return inventory_.users(tracked_).empty() ? Ground() : rules::kLinkedStays;
  }

  Ground against_renew() const {
    if (tracked_.has_status("clientRenewProhibited")) return rules::kRenewProhibited;
    return !move_.is_opaque && states_wrong_expiry() ? rules::kCurrentExpiry : Ground();
  }

  // A date has no time zone, so a server may take the day before or after.
  bool states_wrong_expiry() const {
    const std::optional<Instant> expiry = parse_instant(tracked_.fields["expiry"].text());
    const std::string stated = collapsed(command_.fields["current-expiry"].text());
    if (!expiry || stated.empty()) return false;
    return std::ranges::none_of(Strings{"-1d", "0d", "1d"}, [&](const std::string& shift) {
      return stated.starts_with(format_date(add_period(*expiry, shift).value_or(*expiry)));
    });
  }

  Ground against_transfer_request() const {
    if (is_by_sponsor()) return rules::kTransferNotOwn;
    Ground unauthorized = against_auth_info();
    if (unauthorized && !unauthorized->only_warns) return unauthorized;
    if (tracked_.is_transferring()) return rules::kTransferOnce;
    return tracked_.has_status("clientTransferProhibited") ? rules::kTransferProhibited : unauthorized;
  }

  // The drafts show a request without authInfo, and RFC 9154 (4.1) reckons with one that has no letter case.
  Ground against_auth_info() const {
    if (move_.is_opaque || has_right_auth_info(inventory_, tracked_, command_) != false) return std::nullopt;
    const std::string& sent = command_.fields[kAuthInfo].text();
    const bool is_open = is_blank(sent) || iequals(sent, inventory_.concrete(tracked_.auth_info));
    return is_open ? rules::kTransferNeedsAuthInfo.as_warning() : rules::kTransferNeedsAuthInfo;
  }

  Ground against_ending_transfer() const {
    if (!tracked_.is_transferring()) return tracked_.transfer.empty() ? Ground() : rules::kTransferNotPending;
    const bool is_for_sponsor =
        effective_operation(move_, tracked_, inventory_.setting.binding.profile) != kTransferCancel;
    return is_by_sponsor() == is_for_sponsor ? Ground() : rules::kTransferParty;
  }

  // The rule that forbids an object with these fields to take this slot's name.
  Ground against_placing(const Tracked& named, const Value& fields) const {
    const Tracked* parent = inventory_.find(named.slot.under);
    if (parent == nullptr) return std::nullopt;
    if (parent->is_absent()) return rules::kParentExists;
    const bool is_anothers = parent->is_present() && parent->sponsor != move_.account();
    return is_anothers && fields.has("addresses") ? rules::kParentSponsor : Ground();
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

// Only accepted bodies are parsed, to save time: refusing an invalid one breaks no rule.
// A server may decode a body before it parses it, whatever its encoding or the one that it declares.
bool is_worth_parsing(const Move& move, const Exchange& exchange) {
  const bool is_recoded = move.mutation == "bad-encoding" || move.mutation.starts_with("encoding-");
  return move.is_mutated() && !is_recoded && exchange.succeeded();
}

// A server that goes by the body has not touched the object in the URL. The read-back tells which it took.
bool may_fit_object_in_body(const Inventory& inventory, const Move& move, const Command& command) {
  const Tracked* named = move.step["with"].has("id") && move.operation != kCreate
                             ? inventory.with_id(move.object, command.fields["id"].text())
                             : nullptr;
  if (named == nullptr || named->slot.name == move.on) return false;
  return named->presence == Presence::unsure || !StateCheck(inventory, move, *named, command).ground();
}

std::vector<ModelRule> grounds(const Inventory& inventory, const Move& move, const Exchange& exchange) {
  if (move.forbidden_by) return {*move.forbidden_by};
  const Tracked* tracked = inventory.find(move.on);
  if (tracked == nullptr || move.is_raw() || move.operation == kCheck) return {};
  const Command& command = exchange.call.command;
  std::vector<ModelRule> found;
  if (!move.is_opaque && changes_state(move.operation)) found = value_defects(command);
  if (tracked->slot.is_external() && !inventory.habits.shows(tracked->slot, "addresses")) {
    std::erase(found, rules::kAddressSyntax);  // the server may pass over what it has no use for
  }
  if (is_worth_parsing(move, exchange) && must_read_body(move, exchange, inventory.setting.binding.profile)) {
    // A bad value mostly breaks the grammar too, and its own rule says more.
    if (const Ground ground = body_defect(exchange)) found.push_back(*ground);
  }
  if (tracked->presence == Presence::unsure || may_fit_object_in_body(inventory, move, command)) return found;
  const StateCheck state(inventory, move, *tracked, command);
  // A server that takes a command on nothing has had no cause to look at its values.
  if (const Ground ground = state.ground())
    found.insert(*ground == rules::kObjectExists ? found.begin() : found.end(), *ground);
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
