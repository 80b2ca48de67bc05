// Which commands a server must refuse, which reasons it cannot give for a refusal, and what it must keep to itself.
#include <algorithm>

#include "suite/base/time.h"
#include "suite/fuzz/model/model.h"
#include "suite/fuzz/model/validity.h"
#include "suite/message/element.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

// Not `refused`: a redirect from an odd URL also leaves the command undone.
Claim refusal(const std::string& because, const std::string& about = {}, Symptom symptom = Symptom::accepted) {
  return {symptom, about.empty() ? because : about, because, condition("outcome", "not", "success")};
}

bool ends_transfer(std::string_view operation) {
  return operation == kTransferApprove || operation == kTransferReject || operation == kTransferCancel;
}

bool share_a_route(const Profile& profile) {
  const std::vector<Route>& cancel = profile.routes_of(kTransferCancel);
  const std::vector<Route>& reject = profile.routes_of(kTransferReject);
  return !cancel.empty() && !reject.empty() && cancel[0].method == reject[0].method && cancel[0].path == reject[0].path;
}

bool has_status_like(const Tracked& tracked, std::string_view start) {
  return std::ranges::any_of(tracked.fields["statuses"].strings(), [&](auto& one) { return one.starts_with(start); });
}

}  // namespace

// Where cancel and reject share a route, the sender decides which it is.
std::string Model::meaning(const Move& move, const Tracked& tracked) const {
  const bool is_either = move.operation == kTransferCancel || move.operation == kTransferReject;
  if (!is_either || !share_a_route(setting_.binding.profile)) return move.operation;
  return move.account() == tracked.sponsor ? kTransferReject : kTransferCancel;
}

std::optional<bool> Model::has_right_auth_info(const Tracked& tracked, const Exchange& exchange) const {
  const Value& fields = exchange.call.command.fields;
  const std::string& sent = fields["auth-info"].text();
  const std::string known = concrete(tracked.auth_info);
  if (!fields.has("auth-info")) return false;
  // With a repository id, it may be that of a contact.
  if (known.empty() || fields.has("auth-roid")) return std::nullopt;
  // A header loses white space at its ends, and has no one spelling for text outside ASCII.
  if (sent == known && sent == collapsed(sent) && std::ranges::all_of(sent, [](unsigned char c) { return c < 0x80; }))
    return true;
  return collapsed(sent) == collapsed(known) ? std::nullopt : std::optional(false);
}

std::optional<Claim> Model::prohibition(const Move& move, const Exchange& exchange) const {
  if (!move.forbidden_by.empty()) {
    const bool is_stranger = exchange.request.credentials != Credentials::own;
    return refusal(move.forbidden_by, "", is_stranger ? Symptom::trespass : Symptom::accepted);
  }
  const Tracked* tracked = find(move.on);
  if (tracked == nullptr || move.is_raw() || move.operation == kCheck) return std::nullopt;
  const std::string& body = exchange.request.body;
  // A command that needs no body may ignore one.
  const bool needs_body = setting_.binding.profile.routes_of(move.operation).front().body;
  const bool reads_body = needs_body || (!body.empty() && !ends_transfer(move.operation));
  if (exchange.route->body && reads_body && !move.mutation.empty() && exchange.succeeded() &&
      !body_faults(exchange.call, *exchange.route, body).empty()) {
    return refusal("syntax-error");
  }
  if (!move.is_opaque && changes_state(move.operation)) {
    for (const Defect& defect : field_defects(exchange.call.command)) {
      if (setting_.has_requirement(defect.requirement)) return refusal(defect.requirement);
    }
  }
  return tracked->presence == Presence::unsure ? std::nullopt : state_prohibition(move, *tracked, exchange);
}

std::optional<Claim> Model::state_prohibition(const Move& move, const Tracked& tracked,
                                              const Exchange& exchange) const {
  const std::string& operation = move.operation;
  const Command& command = exchange.call.command;
  const bool is_present = tracked.presence == Presence::present;
  if (operation == kCreate) {
    if (move.is_opaque || (move.object == kContact && setting_.policy.server_assigns_contact_ids)) return std::nullopt;
    if (is_present) return refusal(move.mutation == "upper-case" ? "name-case" : "duplicate-refused");
    return reference_prohibition(tracked, command);
  }
  if (!is_present) return refusal("missing-object");
  if (!changes_state(operation)) return std::nullopt;
  if (is_transfer(operation)) return transfer_prohibition(move, tracked, exchange);
  if (move.account() != tracked.sponsor) return refusal("sponsor-only", "", Symptom::trespass);
  if (tracked.is_transferring() && move.object != kHost) return refusal("pending-transfer-blocks");
  if (operation == kDelete) {
    if (tracked.has_status("clientDeleteProhibited")) return refusal("delete-prohibited");
    if (!subordinates(tracked).empty()) return refusal("subordinate-delete");
    if (move.object != kDomain && !users(tracked).empty()) return refusal("linked-delete");
    return std::nullopt;
  }
  if (operation == kRenew) {
    if (tracked.has_status("clientRenewProhibited")) return refusal("renew-prohibited");
    constexpr size_t kDateLength = 10;
    const std::string& expiry = tracked.fields["expiry"].text();
    const std::string stated = collapsed(command.fields["current-expiry"].text());
    const bool is_wrong = !expiry.empty() && !stated.empty() && !stated.starts_with(expiry.substr(0, kDateLength));
    return is_wrong && !move.is_opaque ? std::optional(refusal("renew-current-expiry")) : std::nullopt;
  }
  if (move.is_opaque) return std::nullopt;
  if (tracked.has_status("clientUpdateProhibited") &&
      !icontains(join(command.fields["remove-status"].strings(), " "), "clientUpdateProhibited")) {
    return refusal("update-prohibited");
  }
  return reference_prohibition(tracked, command);
}

std::optional<Claim> Model::transfer_prohibition(const Move& move, const Tracked& tracked,
                                                 const Exchange& exchange) const {
  const bool is_sponsor = move.account() == tracked.sponsor;
  if (move.operation == kTransferRequest) {
    if (is_sponsor) return refusal("transfer-own");
    if (!move.is_opaque && has_right_auth_info(tracked, exchange) == false) {
      return refusal("transfer-auth-info", "", Symptom::trespass);
    }
    if (tracked.is_transferring()) return refusal("transfer-twice");
    return tracked.has_status("clientTransferProhibited") ? std::optional(refusal("transfer-prohibited"))
                                                          : std::nullopt;
  }
  if (tracked.transfer.empty() && !tracked.is_transferring()) return std::nullopt;
  if (!tracked.is_transferring()) return refusal("transfer-not-pending");
  const bool is_the_sponsors = meaning(move, tracked) != kTransferCancel;
  return is_sponsor == is_the_sponsors ? std::nullopt : std::optional(refusal("transfer-party", "", Symptom::trespass));
}

std::optional<Claim> Model::reference_prohibition(const Tracked& tracked, const Command& command) const {
  const auto is = [](const Tracked* one, Presence presence) { return one != nullptr && one->presence == presence; };
  for (const std::string& field : command.fields.keys()) {
    if (!is_name_field(field) || field.ends_with("id") || field.starts_with("remove-")) continue;
    const bool is_host = field.ends_with("ns");
    if (is_host && setting_.policy.host_attributes) continue;
    for (const std::string& id : command.fields[field].strings()) {
      const Tracked* named = entry_with_id(is_host ? kHost : kContact, id);
      if (is(named, Presence::absent) && !is_made_on_demand(*named)) return refusal("unknown-reference");
    }
  }
  const Tracked* named =
      command.operation == kCreate ? &tracked : entry_with_id(kHost, command.fields["new-id"].text());
  if (named == nullptr) return std::nullopt;
  if (named != &tracked && is(named, Presence::present)) return refusal("duplicate-refused");
  return is(find(named->slot.under), Presence::absent) ? std::optional(refusal("host-parent")) : std::nullopt;
}

// Policy lets a server refuse almost anything, but not for a reason that its own answers contradict.
void Model::add_excuses(const Move& move, const Tracked& tracked, const Exchange& exchange, Claims& claims) const {
  if (move.is_doubtful || move.is_opaque || !is_all_known()) return;
  const std::string& operation = move.operation;
  const Value& fields = exchange.call.command.fields;
  const bool is_sponsor = move.account() == tracked.sponsor;
  const bool refers =
      std::ranges::any_of(fields.keys(), [](auto& field) { return field != "id" && is_name_field(field); });
  const bool edits_list = std::ranges::any_of(
      fields.keys(), [](auto& field) { return field.starts_with("add-") || field.starts_with("remove-"); });
  const Tracked* parent = find(tracked.slot.under);
  const bool is_restricted = has_status_like(tracked, "server") || has_status_like(tracked, "pending") ||
                             has_status_like(tracked, "rgp") || tracked.has_status("clientUpdateProhibited") ||
                             (parent != nullptr && parent->state() != "present");
  const auto exclude = [&](bool is_contradicted, const char* code, const std::string& because) {
    if (!is_contradicted || exchange.result() != code) return;
    claims.push_back({Symptom::state, std::string("result-") + code, because, condition("result", "not", code)});
  };
  const std::string endpoint = operation + "-endpoint";
  exclude(true, "2400", "no-server-error");
  const bool is_respelt =
      !move.mutation.empty() && body_faults(exchange.call, *exchange.route, exchange.request.body).empty();
  exclude(is_respelt && !edits_list && !refers, "2001", "any-spelling");
  if (operation == kCreate) return exclude(tracked.presence == Presence::absent, "2302", endpoint);
  if (tracked.presence != Presence::present) return;
  const bool transfers = is_transfer(operation);
  exclude(is_sponsor && !refers && !edits_list && !transfers, "2303", endpoint);
  exclude(is_sponsor && !refers && !edits_list && !transfers && parent == nullptr, "2201", endpoint);
  // To a write, 2304 may also be the registry's policy, such as a renewal that comes too early.
  exclude(!transfers && !refers && !is_restricted && !changes_state(operation), "2304", endpoint);
  exclude(operation == kDelete && !tracked.has_status("linked"), "2305", endpoint);
  exclude(!tracked.transfer.empty() && !tracked.is_transferring() && !is_restricted, "2300", endpoint);
  exclude(tracked.is_transferring(), "2301", endpoint);
  exclude(ends_transfer(operation) && tracked.is_transferring() && !fields.has("auth-info"), "2201", endpoint);
  exclude(has_right_auth_info(tracked, exchange) == true, "2202", endpoint);
}

void Model::add_privacy(const Move& move, const Exchange& exchange, Claims& claims) const {
  constexpr size_t kShortestSecret = 8;
  const Tracked* subject = find(move.on);
  const bool is_stranger = exchange.request.credentials != Credentials::own;
  // Secrets may be equal or hold one another, so whatever the sender has a right to is not held against the server.
  std::string known = exchange.request.body + " " + exchange.call.command.fields["auth-info"].text();
  for (const Header& header : exchange.request.headers) known += " " + header.value;
  if (subject != nullptr && !is_stranger) {
    const bool may_see = subject->sponsor == move.account() || subject->presence != Presence::present ||
                         (exchange.succeeded() && changes_state(move.operation)) ||
                         exchange.call.command.fields.has("auth-roid");
    if (may_see && subject->auth_info.empty()) return;
    if (may_see) known += " " + concrete(subject->auth_info);
  }
  for (const Tracked& tracked : entries_) {
    if (tracked.presence != Presence::present || (tracked.sponsor == move.account() && !is_stranger)) continue;
    const std::string secret = concrete(tracked.auth_info);
    // With markup in it, it could match the sender's own secret and the syntax that follows that.
    if (secret.find_first_of("<>&\"\\") != std::string::npos) continue;
    if (secret.size() < kShortestSecret || icontains(known, secret) || !icontains(exchange.response.body, secret)) {
      continue;
    }
    claims.push_back({Symptom::trespass, "auth-info", "auth-info-private",
                      condition("body", "not", Value::map({{"contains", tracked.auth_info}}))});
  }
}

}  // namespace rppspec::fuzz
