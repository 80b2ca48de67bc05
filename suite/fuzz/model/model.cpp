// The model's book-keeping. See rules.cpp, effects.cpp and readings.cpp for what it knows of the protocol.
#include "suite/fuzz/model/model.h"

#include <algorithm>

#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

void replace_in(Value& value, std::string_view from, std::string_view to) {
  if (value.text().find(from) != std::string::npos) value = replace_all(value.text(), from, to);
  for (Value& item : value.items()) replace_in(item, from, to);
}

Claims answer_claims() {
  return {{Symptom::hang, "answer", "http-response", condition("trouble", "not", "timeout")},
          {Symptom::dropped, "answer", "http-response", condition("trouble", "not", "dropped")},
          {Symptom::server_error, "answer", "no-server-error", Value::map({{"server-error", Value::boolean(false)}})}};
}

bool is_answered(const Exchange& exchange) {
  return exchange.outcome != Outcome::none && exchange.outcome != Outcome::error;
}

}  // namespace

std::string_view symptom_name(Symptom symptom) {
  constexpr std::array kNames = {"server-error",        "hang",        "dropped",  "invariant",   "invalid-accepted",
                                 "refused-but-changed", "wrong-state", "trespass", "stays-broken"};
  return kNames.at(static_cast<size_t>(symptom));
}

Value condition(std::string_view fact, std::string_view test, Value operand) {
  return Value::map({{fact, Value::map({{test, std::move(operand)}})}});
}

Value any_of(std::vector<Value> choices) { return Value::map({{"any", Value::list(std::move(choices))}}); }

std::string Tracked::state() const {
  if (presence != Presence::present) return presence == Presence::absent ? "absent" : "unsure";
  Strings statuses = fields["statuses"].strings();
  static const Strings telling = split(
      "linked pendingTransfer clientUpdateProhibited clientDeleteProhibited clientRenewProhibited "
      "clientTransferProhibited clientHold",
      ' ');
  std::erase_if(statuses, [](const std::string& one) { return !contains(telling, one); });
  std::sort(statuses.begin(), statuses.end());
  return statuses.empty() ? "present" : join(statuses, "+");
}

Model::Model(const Setting& setting, const Pool& pool, Lookup variables, Habits& habits)
    : setting_(setting), variables_(std::move(variables)), habits_(habits) {
  for (const Slot& slot : pool) {
    Tracked& tracked = entries_.emplace_back(Tracked{.slot = slot, .sponsor = slot.account});
    if (!slot.is_made) continue;
    tracked.presence = Presence::present;
    if (slot.object != kHost) tracked.auth_info = "${" + slot.name + ".auth-info}";
    Outlook& outlook = expect(tracked);
    outlook.free = {"*"};
    outlook.because = "create-reads-back";
  }
}

const Tracked* Model::find(std::string_view name) const {
  const auto found = std::ranges::find_if(entries_, [&](const Tracked& tracked) { return tracked.slot.name == name; });
  return found != entries_.end() ? &*found : nullptr;
}

Tracked* Model::entry_named(std::string_view name) {
  const Tracked* found = find(name);
  return found != nullptr ? &entries_[found - entries_.data()] : nullptr;
}

const Tracked* Model::entry_with_id(std::string_view object, std::string_view id) const {
  for (const Tracked& tracked : entries_) {
    if (tracked.slot.object == object && iequals(id_of(tracked), trim(id))) return &tracked;
  }
  return nullptr;
}

std::string Model::id_of(const Tracked& tracked) const { return variables_({tracked.slot.name, "id"}).text(); }

std::string Model::concrete(const std::string& text) const {
  const Expanded expanded = expand(text, variables_);
  return expanded.missing.empty() ? expanded.value.text() : "";
}

Model::Outlook& Model::expect(const Tracked& tracked) {
  for (Outlook& outlook : outlooks_) {
    if (outlook.name == tracked.slot.name) return outlook;
  }
  return outlooks_.emplace_back(Outlook{.name = tracked.slot.name, .presence = tracked.presence});
}

Strings Model::subordinates(const Tracked& domain) const {
  Strings names;
  for (const Tracked& tracked : entries_) {
    if (tracked.slot.under == domain.slot.name && tracked.presence == Presence::present)
      names.push_back(tracked.slot.name);
  }
  return names;
}

Strings Model::users(const Tracked& tracked) const {
  const std::string id = id_of(tracked);
  const Strings fields =
      tracked.slot.object == kHost ? Strings{"ns"} : Strings{"registrant", "admin", "tech", "billing"};
  Strings names;
  for (const Tracked& domain : entries_) {
    const auto uses = [&](const std::string& field) {
      return std::ranges::any_of(domain.fields[field].strings(), [&](auto& one) { return iequals(one, id); });
    };
    if (domain.slot.object == kDomain && std::ranges::any_of(fields, uses)) names.push_back(domain.slot.name);
  }
  return names;
}

bool Model::is_all_known() const {
  return outlooks_.empty() &&
         std::ranges::none_of(entries_, [](const Tracked& tracked) { return tracked.presence == Presence::unsure; });
}

bool Model::is_made_on_demand(const Tracked& tracked) const {
  return setting_.policy.hosts_on_demand && tracked.slot.object == kHost && tracked.slot.under.empty();
}

// The registry may have made any such host that the move names, even if it then refused the command.
void Model::expect_hosts_on_demand(const Move& move) {
  Strings names;
  add_variables(move.step, names);
  for (Tracked& tracked : entries_) {
    if (tracked.presence != Presence::absent || !is_made_on_demand(tracked) || !contains(names, tracked.slot.name))
      continue;
    tracked.sponsor = move.account();
    expect(tracked) = {.name = tracked.slot.name, .free = {"*"}};
  }
}

Value Model::symbolic_fields(const Tracked& tracked) const {
  const std::string prefix = concrete("${prefix}");
  const auto symbolic = [&](const std::string& text) -> Value {
    for (const Tracked& one : entries_) {
      if (iequals(id_of(one), text)) return one.slot.id();
    }
    return icontains(text, prefix) ? Value() : literal(text);
  };
  Value fields = Value::map();
  for (const std::string& field : state_fields()) {
    const Value& value = tracked.fields[field];
    Value items;
    for (const std::string& text : value.strings()) {
      Value item = symbolic(text);
      const bool is_foreign = is_name_field(field) && !names_object(item.text(), setting_.lent_names());
      if (!item.is_null() && !is_foreign) items.push(std::move(item));
    }
    if (items.size() > 0) fields.set(field, value.is_list() ? items : items.items().front());
  }
  if (fields.has("auth-info")) fields.set("auth-info", "${last.auth-info}");
  return fields;
}

Value Model::bind(const Move& move) const {
  Value step = move.step;
  const Tracked* tracked = find(move.on);
  const auto seen = [&](const std::string& field, const char* otherwise) {
    const bool is_seen = tracked != nullptr && tracked->fields.has(field);
    replace_in(step, "${last." + field, is_seen ? "${" + tracked->reading + "." + field : otherwise);
  };
  seen("expiry", "${now");
  seen("roid", "${probe.label");
  const bool knows_secret = tracked != nullptr && !tracked->auth_info.empty();
  replace_in(step, "${last.auth-info}", knows_secret ? tracked->auth_info : "${auth-info.wrong}");
  for (size_t account = 0; account < queues_.size(); ++account) {
    const Queue& queue = queues_.at(account);
    replace_in(step, account == 0 ? "${last.first-message" : "${last.second-message",
               queue.head.empty() ? "${prefix" : "${" + queue.poll + ".message-id");
  }
  return step;
}

Claims Model::judge(const Move& move, const Exchange& exchange, const std::string& saved) {
  Claims claims = answer_claims();
  Tracked* tracked = entry_named(move.on);
  const std::string& method = exchange.request.method;
  const bool is_safe = is_safe_method(method);
  const bool is_write = move.is_raw() ? !is_safe : changes_state(move.operation);
  if (is_answered(exchange)) {
    add_privacy(move, exchange, claims);
    if (std::optional<Claim> refusal = prohibition(move, exchange)) {
      claims.push_back(std::move(*refusal));
    } else if (tracked != nullptr && !exchange.succeeded()) {
      add_excuses(move, *tracked, exchange, claims);
    }
  }
  // The invariant passes over a body that a step has changed, but another spelling is still the same command.
  if (move.place == "body" && !move.is_opaque && exchange.succeeded() && exchange.reading.fields.has("result")) {
    claims.push_back({Symptom::state, "cltrid", "cltrid-echo", condition("cltrid", "is", "$this.sent.cltrid")});
  }
  if (tracked == nullptr) {
    judge_queue(move, exchange, saved, claims);
  } else if (is_write && exchange.outcome != Outcome::refused) {
    // A redirect may come before or after the command is carried out.
    for (Queue& queue : queues_) queue.may_have_grown = true;
    exchange.succeeded() ? apply(move, *tracked, exchange, saved, claims) : apply_unknown(move, *tracked);
  } else if (is_write || move.is_raw() || !move.mutation.empty()) {
    // After an unusual query, the read also shows whether the server still works.
    Outlook& outlook = expect(*tracked);
    outlook.symptom = Symptom::changed;
    outlook.because = "refused-changes-nothing";
  }
  if (tracked == nullptr) return claims;
  tracked->is_used = true;
  if (is_write && move.object == kDomain) expect_hosts_on_demand(move);
  if (!is_write && is_answered(exchange) && !move.is_opaque) judge_query(move, *tracked, exchange, saved, claims);
  return claims;
}

std::optional<Move> Model::follow_up() const {
  if (outlooks_.empty()) return std::nullopt;
  const Outlook& outlook = outlooks_.front();
  const Tracked* tracked = find(outlook.name);
  return tracked != nullptr ? plain_move(kInfo, &tracked->slot, tracked->sponsor)
                            : plain_move(kPoll, nullptr, outlook.account);
}

Claims Model::judge_follow_up(const Exchange& exchange, const std::string& saved) {
  Outlook outlook = std::move(outlooks_.front());
  outlooks_.pop_front();
  Claims claims = answer_claims();
  Tracked* tracked = entry_named(outlook.name);
  if (tracked == nullptr) {
    judge_queue(plain_move(kPoll, nullptr, outlook.account), exchange, saved, claims);
    return claims;
  }
  const std::string others = concrete(tracked->sponsor == 0 ? "${second}" : "${first}");
  const bool is_the_others = exchange.succeeded() ? iequals(exchange.field("sponsor").text(), others)
                                                  : exchange.result() != "2303" && exchange.response.status != 404;
  if (outlook.may_have_moved && is_the_others && setting_.accounts > 1 && is_answered(exchange)) {
    tracked->sponsor = 1 - tracked->sponsor;
    tracked->auth_info.clear();
    outlooks_.push_front({.name = outlook.name, .free = {"*"}});
    return claims;
  }
  for (Claim& claim : judge_reading(outlook, *tracked, exchange, saved)) claims.push_back(std::move(claim));
  return claims;
}

}  // namespace rppspec::fuzz
