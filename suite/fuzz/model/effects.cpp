// What a command that succeeded has done to the pool, and so what the next readings should show.
#include <algorithm>

#include "suite/base/time.h"
#include "suite/fuzz/model/model.h"
#include "suite/message/element.h"
#include "suite/vocabulary/values.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

const Strings kEverything = {"*"};
const Strings kStamps = {"updater", "updated"};

// Servers differ on the time of day and on leap days.
Value near(const std::string& instant) {
  constexpr int64_t kTwoDays = 172'800;
  return Value::map({{"near", instant}, {"within", Value::number(kTwoDays)}});
}

bool is_plain_period(const std::string& period) {
  return period.size() <= 3 && !period.starts_with('+') && !period.ends_with('d') && add_period(0, period).has_value();
}

// A server may change the letter case and the white space of what it is sent.
Strings spellings(const std::string& text) {
  Strings all = {text, spaces_replaced(text), std::string(trim(spaces_replaced(text))), collapsed(text)};
  if (text.find('$') == std::string::npos) all.insert(all.end(), {upper(collapsed(text)), lower(collapsed(text))});
  Strings distinct;
  for (std::string& one : all) {
    if (!contains(distinct, one)) distinct.push_back(std::move(one));
  }
  return distinct;
}

// A server may also strip or compose invisible characters.
bool may_be_rewritten(const std::string& text) {
  static const Strings invisible = {"\u00A0", "\u200B", "\u200F", "\u2028", "\uFEFF", "\u0085", "\u0301", "\u00AD"};
  return printable(spaces_replaced(text)) != spaces_replaced(text) ||
         std::ranges::any_of(invisible, [&](auto& one) { return text.find(one) != std::string::npos; });
}

// The authInfo that a command sets, or nothing when the server may have kept another spelling.
std::string kept_secret(const Value& with) {
  const std::string& secret = with["auth-info"].text();
  return may_be_rewritten(secret) || collapsed(secret) != secret ? "" : secret;
}

// An address, a phone number and a choice of what to disclose may each be replaced as a whole.
Strings changed_with(const std::string& field) {
  static const std::vector<Strings> groups = {
      split("street city region postcode country", ' '),
      split("local-street local-city local-region local-postcode local-country", ' '),
      {"voice", "voice-extension"},
      {"disclose", "withhold"}};
  const auto group = std::ranges::find_if(groups, [&](const Strings& one) { return contains(one, field); });
  return group != groups.end() ? *group : Strings{field};
}

std::string_view plain_item(std::string_view item) {
  return trim(item.starts_with("v4 ") || item.starts_with("v6 ") ? item.substr(3) : item);
}

Value plain_items(const Value& list) {
  Value items = Value::list();
  for (const std::string& item : list.strings()) items.push(plain_item(item));
  return items;
}

}  // namespace

void Model::expect_value(Outlook& outlook, const std::string& field, const Value& with,
                         const std::string& because) const {
  add_all(outlook.free, changed_with(field));
  const Value& value = with[field];
  const Strings texts = value.strings();
  if (field == "voice-extension" && is_blank(with["voice"].text())) return;
  const bool has_blank = std::ranges::any_of(texts, [](auto& text) { return is_blank(text); });
  const bool is_choice = field == "disclose" || field == "withhold";
  if (texts.empty() || is_choice || std::ranges::any_of(texts, may_be_rewritten)) return;
  if (field_named(field).is_list != value.is_list() && texts.size() > 1) return;
  Value test;
  if (field.ends_with("street")) {
    if (has_blank) return;
    Value parts = Value::list();
    for (const std::string& line : texts) {
      if (line == collapsed(line)) parts.push(line);
    }
    test = Value::map({{"count", Value::number(static_cast<int64_t>(texts.size()))}, {"contains", parts}});
  } else {
    Strings allowed = spellings(texts.front());
    if (field == "auth-info") allowed.emplace_back();
    test = Value::map({{"one-of", Value::list_of(allowed)}});
  }
  const bool is_shown = habits_.contains(find(outlook.name)->slot.object + " " + field);
  const bool may_lack = has_blank || !is_shown || field == "auth-info";
  outlook.claims.push_back(
      {Symptom::state, field, because, may_lack ? condition(field, "if-present", test) : Value::map({{field, test}})});
}

// Says what the list holds afterwards: what was added, and what it had but for what was removed.
void Model::expect_list(Outlook& outlook, const std::string& field, const Value& added, const Value& removed) const {
  const Tracked& tracked = *find(outlook.name);
  const auto holds = [&](const Value& list, const std::string& item) {
    return std::ranges::any_of(
        list.strings(), [&](auto& one) { return same_value(field_named(field).type, concrete(one), concrete(item)); });
  };
  const Value adding = plain_items(added);
  const Value removing = plain_items(removed);
  const bool is_create = outlook.because == "create-reads-back";
  Value has;
  Value lacks;
  Value keeps;
  for (const std::string& item : adding.strings()) {
    if (!holds(removing, item)) has.push(item);
  }
  for (const std::string& item : removing.strings()) {
    if (!holds(adding, item) && (field != "statuses" || item.starts_with("client"))) lacks.push(item);
  }
  const Value before = symbolic_fields(tracked)[field];
  for (const std::string& item : before.strings()) {
    if (!holds(removing, item) && (field != "statuses" || item.starts_with("client"))) keeps.push(item);
  }
  outlook.free.push_back(field);
  const auto claim = [&](const char* test, const Value& items, const std::string& because) {
    if (!items.is_null()) outlook.claims.push_back({Symptom::state, field, because, condition(field, test, items)});
  };
  claim("has", has, is_create ? outlook.because : "update-add");
  claim("lacks", lacks, "update-remove");
  claim("has", keeps, "update-keeps");
  if (field == "statuses" || is_create || field == "hosts") return;
  size_t most = tracked.fields[field].size();
  for (size_t i = 0; i < adding.size(); ++i) {
    const std::string& item = adding.items()[i].text();
    const Value earlier = Value::list({adding.items().begin(), adding.items().begin() + static_cast<ptrdiff_t>(i)});
    most += holds(before, item) || holds(earlier, item) ? 0 : 1;
  }
  const Value one_too_many = Value::map({{"count", Value::number(static_cast<int64_t>(most) + 1)}});
  outlook.claims.push_back({Symptom::state, field + "-count", "update-keeps", condition(field, "not", one_too_many)});
}

void Model::expect_neighbours(const Tracked& tracked, const Strings& free) {
  Strings names = tracked.slot.object == kDomain ? subordinates(tracked) : users(tracked);
  names.push_back(tracked.slot.under);
  for (const std::string& name : names) {
    const Tracked* other = find(name);
    if (other == nullptr || other->presence == Presence::absent) continue;
    Outlook& outlook = expect(*other);
    add_all(outlook.free, free);
    add_all(outlook.free, kStamps);
    if (free != kEverything) continue;
    outlook.presence = Presence::unsure;
    outlook.may_have_moved = other->slot.object == kHost;
  }
}

void Model::apply(const Move& move, Tracked& tracked, const Exchange& exchange, const std::string& saved,
                  Claims& claims) {
  const std::string operation = meaning(move, tracked);
  const bool is_create = operation == kCreate;
  tracked.did = {operation, tracked.did[0]};
  if (move.is_opaque || tracked.presence != (is_create ? Presence::absent : Presence::present)) {
    if (is_create && tracked.presence == Presence::absent) tracked.sponsor = move.account();
    return apply_unknown(move, tracked);
  }
  const Value with = bind(move)["with"];
  const std::string& period = exchange.call.command.fields["period"].text();
  const bool has_expiry = move.object == kDomain && (is_create || operation == kRenew);
  const std::string start = is_create ? "this.created" : tracked.reading + ".expiry";
  if (!with.has("id") && !with.has("new-id")) {
    claims.push_back({Symptom::state, "id", is_create ? "create-data" : operation + "-endpoint",
                      condition("id", "if-present", tracked.slot.id())});
  }
  if (is_create) {
    apply_create(with, tracked, exchange);
  } else if (operation == kUpdate) {
    apply_update(with, tracked, exchange);
  } else if (operation == kDelete) {
    apply_delete(tracked);
  } else if (operation != kRenew) {
    apply_transfer(operation, tracked, exchange, claims);
  }
  if (!has_expiry) return;
  Outlook& outlook = expect(tracked);
  add_all(outlook.free, {"expiry", "updater", "updated"});
  if (is_plain_period(period)) {
    outlook.claims.push_back({Symptom::state, "expiry", is_create ? "create-period" : "renew-period",
                              condition("expiry", "if-present", near("${" + start + "|plus " + period + "}"))});
  }
  outlook.claims.push_back({Symptom::state, "stated-expiry", is_create ? "create-data" : "renew-period",
                            condition("expiry", "if-present", near("${" + saved + ".expiry|or this.expiry}"))});
}

void Model::apply_unknown(const Move& move, Tracked& tracked) {
  Strings names = {move.on};
  add_variables(move.step, names);
  const bool may_move = move.is_raw() || is_transfer(move.operation);
  if (may_move) tracked.transfer.clear();
  if (move.is_raw() || move.operation == kCreate || move.operation == kUpdate) tracked.auth_info.clear();
  tracked.transfer_period = "?";
  for (const std::string& name : names) {
    Tracked* one = entry_named(name);
    if (one == nullptr || (one != &tracked && one->slot.object != tracked.slot.object)) continue;
    if (one->presence == Presence::absent) one->sponsor = move.account();
    expect(*one) = {.name = name, .free = kEverything, .may_have_moved = may_move};
    expect_neighbours(*one, kEverything);
  }
}

void Model::apply_create(const Value& with, Tracked& tracked, const Exchange& exchange) {
  const Value& sent = exchange.call.command.fields;
  tracked.presence = Presence::present;
  tracked.sponsor = exchange.call.account;
  tracked.transfer = "none";
  tracked.auth_info = kept_secret(with);
  Outlook& outlook = expect(tracked);
  outlook.because = "create-reads-back";
  outlook.free = kEverything;
  for (const std::string& field : with.keys()) {
    if (field == "id" || !contains(state_fields(), field)) continue;
    if (field_named(field).is_list && changed_with(field).size() == 1) {
      expect_list(outlook, field, with[field], {});
    } else {
      expect_value(outlook, field, with, outlook.because);
    }
  }
  const auto claim = [&](const std::string& field, const char* because, Value conditions) {
    outlook.claims.push_back({Symptom::state, field, because, std::move(conditions)});
  };
  claim("sponsor", "info-data", condition("sponsor", "if-present", tracked.sponsor == 0 ? "$first" : "$second"));
  claim("creator", "info-data", condition("creator", "if-present", tracked.sponsor == 0 ? "$first" : "$second"));
  claim("transferred", "info-data", condition("transferred", "present", Value::boolean(false)));
  // Nothing of a deleted object may come back with its name.
  for (const std::string& field : tracked.former.keys()) {
    static const Strings own = split("statuses ns billing addresses fax local-name org voice", ' ');
    Strings left = tracked.former[field].strings();
    std::erase_if(left, [&](auto& item) { return field == "statuses" && !item.starts_with("client"); });
    if (contains(own, field) && !sent.has(field) && !left.empty()) {
      claim(field, "create-reads-back", condition(field, "lacks", Value::list_of(left)));
    }
  }
  if (const Tracked* parent = find(tracked.slot.under); parent != nullptr && parent->presence == Presence::present) {
    add_all(expect(*parent).free, {"hosts", "updater", "updated"});
  }
}

void Model::apply_update(const Value& with, Tracked& tracked, const Exchange& exchange) {
  Outlook& outlook = expect(tracked);
  add_all(outlook.free, kStamps);
  for (const std::string list : {"status", "ns", "admin", "tech", "billing", "addresses"}) {
    if (!with.has("add-" + list) && !with.has("remove-" + list)) continue;
    expect_list(outlook, list == "status" ? "statuses" : list, with["add-" + list], with["remove-" + list]);
  }
  for (const std::string& field : with.keys()) {
    if (field != "id" && contains(state_fields(), field)) expect_value(outlook, field, with, "update-change");
  }
  if (with.has("auth-info")) {
    if (!tracked.auth_info.empty()) tracked.old_auth_info.push_back(tracked.auth_info);
    tracked.auth_info = kept_secret(with);
  }
  // A route that sends the whole state cannot tell a hidden authInfo from none, and sends the first one.
  if (exchange.route->with.size() > 0 && !with.has("auth-info") && !tracked.fields.has("auth-info")) {
    tracked.auth_info.clear();
    outlook.free.emplace_back("auth-info");
  }
  if (with.has("new-id")) apply_rename(tracked, exchange.call.command.fields["new-id"].text());
}

void Model::apply_rename(Tracked& tracked, const std::string& new_id) {
  const Tracked* named = entry_with_id(kHost, new_id);
  if (named == &tracked) return;
  if (named == nullptr) {
    is_lost_ = true;
    outlooks_.clear();
    return;
  }
  Tracked& renamed = *entry_named(named->slot.name);
  const Strings domains = users(tracked);
  Outlook moved =
      std::exchange(expect(tracked), {tracked.slot.name, 0, Presence::absent, Symptom::state, "host-rename"});
  expect_neighbours(tracked, {"hosts"});
  Slot slot = renamed.slot;
  renamed = tracked;
  renamed.slot = std::move(slot);
  tracked.presence = Presence::absent;
  moved.name = renamed.slot.name;
  moved.because = "host-rename";
  // Under another account's domain, it may become that account's. Outside the zone, it may lose its addresses.
  moved.may_have_moved = true;
  add_all(moved.free, renamed.slot.under.empty() ? Strings{"id", "addresses"} : Strings{"id"});
  expect(renamed) = std::move(moved);
  expect_neighbours(renamed, {"hosts"});
  for (const std::string& name : domains) {
    Outlook& outlook = expect(*find(name));
    outlook.free.emplace_back("ns");
    outlook.claims.push_back(
        {Symptom::state, "ns", "host-rename",
         Value::map({{"ns", Value::map({{"has", renamed.slot.id()}, {"lacks", tracked.slot.id()}})}})});
  }
}

void Model::apply_delete(Tracked& tracked) {
  tracked.former = symbolic_fields(tracked);
  tracked.presence = Presence::absent;
  expect(tracked).because = "delete-removes";
  const bool takes_others = tracked.slot.object == kDomain || !users(tracked).empty();
  expect_neighbours(tracked, takes_others ? kEverything : Strings{"hosts"});
}

void Model::apply_transfer(const std::string& operation, Tracked& tracked, const Exchange& exchange, Claims& claims) {
  const bool is_request = operation == kTransferRequest;
  const std::string& stated = exchange.field("transfer-status").text();
  Outlook& outlook = expect(tracked);
  add_all(outlook.free, kStamps);
  if (is_request) tracked.transfer_period = exchange.call.command.fields["period"].text();
  if (is_request && stated != "pending") {
    // The server may have approved it at once.
    tracked.transfer = stated;
    outlook.may_have_moved = true;
    outlook.free.emplace_back("statuses");
    return expect_neighbours(tracked, tracked.slot.object == kDomain ? kEverything : Strings());
  }
  const std::string ending = operation.substr(operation.find('-') + 1);
  tracked.transfer = is_request            ? "pending"
                     : ending == "approve" ? "clientApproved"
                     : ending == "reject"  ? "clientRejected"
                                           : "clientCancelled";
  outlook.because = is_request ? "transfer-pending" : "transfer-" + lower(tracked.transfer.substr(6));
  claims.push_back({Symptom::state, "transfer-status", outlook.because,
                    condition("transfer-status", "if-present", tracked.transfer)});
  if (ending != "approve") return;

  tracked.sponsor = 1 - tracked.sponsor;
  if (!tracked.auth_info.empty()) tracked.old_auth_info.push_back(std::exchange(tracked.auth_info, ""));
  const Value sponsor = condition("sponsor", "if-present", tracked.sponsor == 0 ? "$first" : "$second");
  outlook.claims.push_back({Symptom::state, "sponsor", outlook.because, sponsor});
  // Registries differ on whether contacts, statuses and authInfo survive a transfer.
  add_all(outlook.free, split("sponsor transferred expiry auth-info statuses registrant admin tech billing", ' '));
  outlook.claims.push_back(
      {Symptom::state, "statuses", "pending-transfer-status", condition("statuses", "lacks", "pendingTransfer")});
  const std::string& period = tracked.transfer_period;
  if (tracked.fields.has("expiry") && (period.empty() || is_plain_period(period))) {
    std::vector<Value> choices;
    for (const std::string& added :
         {std::string("0y"), std::string("1y"), period.empty() ? "${policy.period}" : period}) {
      const std::string later = "${" + tracked.reading + ".expiry|plus " + concrete(added) + "}";
      choices.push_back(condition("expiry", "if-present", near(later)));
    }
    outlook.claims.push_back({Symptom::state, "expiry", outlook.because, any_of(std::move(choices))});
  }
  for (const std::string& name : subordinates(tracked)) {
    Tracked& host = *entry_named(name);
    host.sponsor = tracked.sponsor;
    Outlook& moved = expect(host);
    moved.because = "transfer-subordinates";
    add_all(moved.free, split("sponsor transferred updater updated statuses", ' '));
    moved.claims.push_back({Symptom::state, "sponsor", moved.because, sponsor});
  }
}

}  // namespace rppspec::fuzz
