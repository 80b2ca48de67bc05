#include "suite/fuzz/model/effects.h"

#include <algorithm>
#include <utility>

#include "suite/fuzz/model/expiry.h"
#include "suite/fuzz/model/parties.h"
#include "suite/fuzz/model/read_back.h"
#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {
namespace {

// What a parent shows of the objects under it.
const Strings kSubordinates = {"hosts"};

// The authInfo that a command sets, or nothing when the server may have kept another spelling.
std::string kept_secret(const Value& with) {
  const std::string& secret = with[kAuthInfo].text();
  return is_kept_as_sent(secret) ? secret : "";
}

// Those of the command's fields that the object holds afterwards.
std::vector<const Field*> written_fields(const Value& with, const std::string& object) {
  std::vector<const Field*> fields;
  for (const std::string& name : with.keys()) {
    if (name != "id" && has_field(object, name)) fields.push_back(&field_named(name));
  }
  return fields;
}

// As by a localized city without a country. A server that takes such a command may repair it in any way.
bool leaves_part_incomplete(const Value& sent, const Tracked& tracked) {
  const auto is_lacking = [&](const std::string& name) {
    return field_named(name).is_required && !sent.has(name) && !tracked.fields.has(name);
  };
  return std::ranges::any_of(written_fields(sent, tracked.slot.object), [&](const Field* field) {
    return !field->plain_twin.empty() && std::ranges::any_of(group_of(*field), is_lacking);
  });
}

// Likewise, a server that takes a contact without a name may drop all that came with it.
bool leaves_out_required(const Value& with, const std::string& object) {
  const auto is_left_out = [&](const Field* field) { return field->is_required && with[field->name].is_null(); };
  return std::ranges::any_of(written_fields(with, object), is_left_out);
}

// The fields by which `user` refers to objects of this type.
Strings links_to(const Tracked& user, const std::string& object) {
  Strings fields = link_fields(user.slot.object);
  std::erase_if(fields, [&](const std::string& name) { return field_named(name).refers_to != object; });
  return fields;
}

}  // namespace

Effects::Effects(Inventory& inventory, Outlooks& outlooks, const Move& move, const Value& with,
                 const Exchange& exchange)
    : inventory_(inventory),
      outlooks_(outlooks),
      move_(move),
      with_(with),
      exchange_(exchange),
      tracked_(*inventory.find(move.on)) {}

bool Effects::is_foreseeable(const std::string& operation) const {
  if (move_.is_opaque || leaves_part_incomplete(sent(), tracked_)) return false;
  if (leaves_out_required(with_, move_.object)) return false;
  if (operation == kCreate) return tracked_.is_absent();
  // A registry may take its time over any command, and may yet turn it down.
  const bool has_own_status = operation == kDelete || operation == kTransferRequest;
  if (exchange_.result_means(Meaning::pending) && !has_own_status) return false;
  static const Strings known = {kUpdate,          kDelete,         kRenew,         kTransferRequest,
                                kTransferApprove, kTransferReject, kTransferCancel};
  return contains(known, operation) && tracked_.is_present();
}

Predictions Effects::apply(const std::string& saved) {
  const std::string& operation = effective_operation(move_, tracked_, inventory_.setting.binding.profile);
  tracked_.did = {operation, tracked_.did[0]};
  if (operation == kRenew || is_transfer(operation)) tracked_.is_older = true;
  if (!is_foreseeable(operation)) {
    apply_unknown();
    return {};
  }
  if (!with_.has("id") && new_id_in(with_).is_null()) {
    const ModelRule rule = operation == kCreate ? rules::kCreateData : rules::works(operation);
    of_answer_.push_back(if_shown("id", rule, tracked_.slot.id()));
  }
  if (operation == kCreate) {
    create();
    expect_expiry(saved);
  } else if (operation == kUpdate) {
    update();
  } else if (operation == kDelete) {
    remove();
  } else if (operation == kRenew) {
    expect_expiry(saved);
  } else if (operation == kTransferRequest) {
    request_transfer();
  } else if (operation == kTransferApprove) {
    approve_transfer();
  } else if (operation == kTransferReject) {
    end_transfer("clientRejected", rules::kTransferRejected);
  } else {
    end_transfer("clientCancelled", rules::kTransferCancelled);
  }
  return std::move(of_answer_);
}

void Effects::apply_unknown() {
  const bool may_move = move_.is_raw() || is_transfer(move_.operation);
  const bool may_set_fields = move_.is_raw() || move_.operation == kCreate || move_.operation == kUpdate;
  const bool is_for_sponsor = !move_.is_raw() && contains({kUpdate, kDelete, kRenew}, move_.operation);
  // The server may have acted on another object that the move names.
  Strings names = {move_.on};
  add_variables(move_.step, names);
  for (const std::string& name : names) {
    Tracked* named = inventory_.find(name);
    if (named == nullptr || named->slot.object != tracked_.slot.object) continue;
    if (is_for_sponsor && named->is_present() && named->sponsor != move_.account()) {
      Outlook& untouched = expect(*named);
      untouched.symptom = Symptom::trespass;
      untouched.rule = rules::kSponsorOnly;
      continue;
    }
    if (may_move) named->transfer.clear();
    if (may_move || move_.operation == kRenew) named->is_older = true;
    if (may_set_fields) named->auth_info.clear();
    if (may_set_fields && move_.is_opaque && !inventory_.setting.codec.format->has_grammar())
      named->may_be_misread = true;
    named->transfer_period = "?";
    if (named->is_absent()) named->sponsor = move_.account();
    expect(*named) = {.name = name, .may_change = kEveryField, .may_have_moved = may_move};
    expect_neighbours(*named, kEveryField);
  }
  if (may_move && move_.operation != kTransferQuery) expect_contacts_may_move();
}

void Effects::expect_hosts_on_demand() {
  if (links_to(tracked_, kHost).empty()) return;
  Strings names;
  add_variables(move_.step, names);
  for (Tracked& host : inventory_.all()) {
    const bool may_appear = host.is_absent() && inventory_.is_made_on_demand(host);
    if (!may_appear || !contains(names, host.slot.name)) continue;
    host.sponsor = move_.account();
    expect(host) = {.name = host.slot.name, .may_change = kEveryField};
  }
}

// Its neighbours are its parent, the objects under it, and those that refer to it.
void Effects::expect_neighbours(const Tracked& tracked, const Strings& may_change) {
  Strings names = inventory_.subordinates(tracked);
  add_all(names, inventory_.users(tracked));
  names.push_back(tracked.slot.under);
  for (const std::string& name : names) {
    const Tracked* other = inventory_.find(name);
    if (other == nullptr || other->is_absent()) continue;
    Outlook& outlook = expect(*other);
    add_all(outlook.may_change, may_change);
    add_all(outlook.may_change, kStamps);
    if (may_change != kEveryField) continue;
    outlook.presence = Presence::unsure;
    outlook.may_have_moved = !other->slot.under.empty();  // with its parent
  }
}

void Effects::expect_expiry(const std::string& saved) {
  if (!has_field(move_.object, "expiry")) return;
  Outlook& outlook = expect(tracked_);
  add_once(outlook.may_change, "expiry");
  add_all(outlook.may_change, kStamps);
  outlook.add(expiry_after(inventory_, tracked_, move_.operation, sent()["period"].text(), saved));
}

void Effects::create() {
  tracked_.presence = Presence::present;
  tracked_.sponsor = move_.account();
  tracked_.is_older = false;
  tracked_.may_be_misread = false;
  tracked_.transfer = "none";
  tracked_.auth_info = kept_secret(with_);
  Outlook& outlook = expect(tracked_);
  outlook.rule = rules::kCreateReadsBack;
  outlook.may_change = kEveryField;
  for (const Field* field : written_fields(with_, move_.object)) {
    if (field->added_by.empty()) {
      expect_value(inventory_, outlook, *field, with_, outlook.rule);
    } else {
      expect_edited_list(inventory_, outlook, *field, with_[field->name], {});
    }
  }
  // Under another account's domain, a host may become that account's.
  const Tracked* parent = inventory_.find(tracked_.slot.under);
  outlook.may_have_moved = parent != nullptr && (!parent->is_present() || parent->sponsor != tracked_.sponsor);
  outlook.predictions.push_back(if_shown("sponsor", rules::kInfoData, client_variable(tracked_.sponsor)));
  outlook.predictions.push_back(if_shown("creator", rules::kInfoData, client_variable(tracked_.sponsor)));
  outlook.predictions.push_back(field_presence("transferred", rules::kInfoData, false));
  expect_no_remains(inventory_, outlook, sent());
  if (parent != nullptr && parent->is_present()) {
    Strings& may_change = expect(*parent).may_change;
    add_all(may_change, kSubordinates);
    add_all(may_change, kStamps);
  }
}

void Effects::update() {
  Outlook& outlook = expect(tracked_);
  add_all(outlook.may_change, kStamps);
  for (const std::string& name : state_fields(move_.object)) {
    const Field& list = field_named(name);
    if (!with_.has(list.added_by) && !with_.has(list.removed_by)) continue;
    if (list.feature.empty())
      expect_edited_list(inventory_, outlook, list, with_[list.added_by], with_[list.removed_by]);
  }
  expect_features(inventory_, outlook, with_);
  for (const Field* field : written_fields(with_, move_.object)) {
    expect_value(inventory_, outlook, *field, with_, rules::kUpdateChanges);
  }
  const bool sends_whole_state = exchange_.route->with.size() > 0;
  if (with_.has(kAuthInfo)) {
    if (!tracked_.auth_info.empty()) tracked_.old_auth_info.push_back(tracked_.auth_info);
    tracked_.auth_info = kept_secret(with_);
  } else if (sends_whole_state && !tracked_.fields.has(kAuthInfo)) {
    // The server hides the authInfo, so the engine has sent the one that the object was made with.
    tracked_.auth_info.clear();
    outlook.may_change.push_back(kAuthInfo);
  }
  if (!new_id_in(with_).is_null()) rename(new_id_in(sent()).text());
}

// What is known of the object goes to the slot that has the new name.
void Effects::rename(const std::string& new_id) {
  const Tracked* named = inventory_.with_id(move_.object, new_id);
  if (named == &tracked_) return;
  if (named == nullptr) {
    has_lost_object_ = true;
    outlooks_.clear();
    return;
  }
  Tracked& renamed = *inventory_.find(named->slot.name);
  const Strings users = inventory_.users(tracked_);
  const Outlook gone{.name = tracked_.slot.name, .presence = Presence::absent, .rule = rules::kRename};
  Outlook moved = std::exchange(expect(tracked_), gone);
  expect_neighbours(tracked_, kSubordinates);
  Slot slot = renamed.slot;
  renamed = tracked_;
  renamed.slot = std::move(slot);
  inventory_.refresh_id(renamed);
  tracked_.presence = Presence::absent;

  moved.name = renamed.slot.name;
  moved.rule = rules::kRename;
  // Under another account's domain, it may become that account's. Outside the zone, it may lose its addresses.
  moved.may_have_moved = true;
  add_all(moved.may_change, renamed.slot.is_external() ? Strings{"id", "addresses"} : Strings{"id"});
  const auto is_about_glue = [](const Prediction& one) { return one.about.starts_with("addresses"); };
  if (renamed.slot.is_external()) std::erase_if(moved.predictions, is_about_glue);
  expect(renamed) = std::move(moved);
  expect_neighbours(renamed, kSubordinates);

  const Value follows = Value::map({{"has", renamed.slot.id()}, {"lacks", tracked_.slot.id()}});
  for (const std::string& name : users) {
    const Tracked& user = *inventory_.find(name);
    Outlook& outlook = expect(user);
    for (const std::string& field : links_to(user, move_.object)) {
      if (!contains(inventory_.symbolic_items(user, field), tracked_.slot.id())) continue;
      outlook.may_change.push_back(field);
      outlook.predictions.push_back(shown(field, rules::kRename, follows, true));
    }
  }
}

void Effects::remove() {
  tracked_.former = inventory_.symbolic_fields(tracked_);
  tracked_.presence = Presence::absent;
  expect(tracked_).rule = rules::kDeleteRemoves;
  const bool has_dependants = !inventory_.subordinates(tracked_).empty() || !inventory_.users(tracked_).empty();
  expect_neighbours(tracked_, has_dependants ? kEveryField : kSubordinates);
}

void Effects::request_transfer() {
  tracked_.transfer_period = sent()["period"].text();
  const std::string& stated = exchange_.field("transfer-status").text();
  if (stated == "pending") return set_transfer(stated, rules::kTransferPending);
  // The server may have approved it at once.
  tracked_.transfer = stated;
  Outlook& outlook = expect(tracked_);
  outlook.may_have_moved = true;
  add_all(outlook.may_change, kStamps);
  outlook.may_change.push_back(kStatuses);
  expect_neighbours(tracked_, inventory_.subordinates(tracked_).empty() ? Strings() : kEveryField);
  expect_contacts_may_move();
}

void Effects::set_transfer(const std::string& status, const ModelRule& rule) {
  tracked_.transfer = status;
  Outlook& outlook = expect(tracked_);
  outlook.rule = rule;
  add_all(outlook.may_change, kStamps);
  of_answer_.push_back(if_shown("transfer-status", rule, status));
}

// A registry may change an authInfo that another client has seen.
void Effects::end_transfer(const std::string& status, const ModelRule& rule) {
  set_transfer(status, rule);
  expect(tracked_).may_change.push_back(kAuthInfo);
}

// RFC 5731 says nothing of a domain's contacts in a transfer, and some registries move them with it.
void Effects::expect_contacts_may_move() {
  for (const std::string& name : link_fields(move_.object)) {
    const Field& link = field_named(name);
    for (const std::string& id : refers_to_handles(link) ? tracked_.fields[name].strings() : Strings()) {
      const Tracked* used = inventory_.with_id(link.refers_to, id);
      if (used == nullptr || !used->is_present()) continue;
      Outlook& outlook = expect(*used);
      outlook.may_have_moved = true;
      add_all(outlook.may_change, kStamps);
    }
  }
}

void Effects::approve_transfer() {
  set_transfer("clientApproved", rules::kTransferApproved);
  tracked_.sponsor = 1 - tracked_.sponsor;
  if (!tracked_.auth_info.empty()) tracked_.old_auth_info.push_back(std::exchange(tracked_.auth_info, ""));
  const auto expect_new_sponsor = [&](Outlook& outlook) {
    outlook.predictions.push_back(if_shown("sponsor", outlook.rule, client_variable(tracked_.sponsor)));
    add_all(outlook.may_change, {"sponsor", "transferred", kStatuses});
    add_all(outlook.may_change, kStamps);
  };

  Outlook& outlook = expect(tracked_);
  expect_new_sponsor(outlook);
  // Registries differ on whether contacts, statuses, authInfo and DNSSEC data survive a transfer.
  add_all(outlook.may_change, {"expiry", kAuthInfo});
  for (const std::string& name : state_fields(move_.object)) {
    const Field& field = field_named(name);
    if (refers_to_handles(field) || !field.feature.empty()) outlook.may_change.push_back(name);
  }
  outlook.add(expiry_after_transfer(inventory_, tracked_));
  expect_contacts_may_move();

  for (const std::string& name : inventory_.subordinates(tracked_)) {
    Tracked& subordinate = *inventory_.find(name);
    subordinate.sponsor = tracked_.sponsor;
    Outlook& moved = expect(subordinate);
    moved.rule = rules::kTransferMovesSubordinates;
    expect_new_sponsor(moved);
  }
}

}  // namespace rppspec::fuzz
