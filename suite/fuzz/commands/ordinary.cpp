#include "suite/fuzz/commands/ordinary.h"

#include <algorithm>

#include "suite/fuzz/moves/templates.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

Strings client_statuses(const std::string& object) {
  Strings statuses = {"clientDeleteProhibited", "clientUpdateProhibited"};
  if (object != kHost) statuses.emplace_back("clientTransferProhibited");
  if (object == kDomain) statuses.insert(statuses.end(), {"clientRenewProhibited", "clientHold", "clientHold"});
  return statuses;
}

class CommandMaker {
 public:
  CommandMaker(const Workbench& bench, const std::string& operation, const Tracked& tracked, bool is_sensible)
      : bench_(bench),
        random_(bench.random),
        policy_(bench.setting.policy),
        entry_(tracked),
        operation_(operation),
        object_(tracked.slot.object),
        is_sensible_(is_sensible),
        current_(bench.model.inventory().symbolic_fields(tracked)) {}

  Move make() {
    Move move = plain_move(operation_, &entry_.slot, actor());
    if (operation_ == kCreate) {
      fill_create();
    } else if (operation_ == kUpdate) {
      fill_update();
    } else if (operation_ == kRenew) {
      fill_renew();
    } else {
      fill_authorization(move.account());
    }
    if (with_.size() > 0) move.step.set("with", with_);
    const Route& route = random_.pick(bench_.setting.binding.profile.routes_of(operation_));
    // A route that sends the resulting state has no room for a difference that makes no sense.
    const bool fits = (route.objects.empty() || contains(route.objects, object_)) &&
                      (route.with.size() == 0 || (is_sensible_ && !is_spoilt_));
    if (!route.name.empty() && fits && random_.percent(60)) move.step.set("via", route.name);
    if (bench_.setting.other_codec != nullptr && random_.percent(12)) move.step.set("format", "other");
    move.is_doubtful = !is_sensible_ || is_spoilt_;
    return move;
  }

 private:
  size_t actor() {
    const size_t accounts = bench_.setting.accounts;
    const size_t other = accounts > 1 ? 1 - entry_.sponsor : 0;
    if (!is_sensible_ || !changes_state(operation_)) return random_.below(accounts);
    if (operation_ == kCreate) {
      const Tracked* parent = bench_.model.find(entry_.slot.under);
      return parent != nullptr ? parent->sponsor : random_.percent(70) ? 0 : accounts - 1;
    }
    return operation_ == kTransferRequest || operation_ == kTransferCancel ? other : entry_.sponsor;
  }

  void set(const std::string& field, Value value) {
    const Setting& setting = bench_.setting;
    const bool is_empty_list = value.is_list() && value.size() == 0;
    if (!is_empty_list && contains(command_fields(operation_, object_), field) &&
        setting.can_set(operation_, object_, field)) {
      with_.set(field, std::move(value));
    }
  }
  void maybe(size_t percent, const std::string& field, Value value) {
    if (random_.percent(percent)) set(field, std::move(value));
  }

  std::string period() {
    return random_.percent(65) ? random_.pick(policy_.periods)
                               : random_.one_of({"6m", "12m", "18m", "3y", "5y", "9y", "10y", "99y"});
  }
  std::string new_secret() {
    return "${auth-info.new}" + (random_.percent(40) ? "" : std::to_string(random_.below(100)));
  }

  // What a list field may be given.
  Strings candidates(const std::string& list) {
    if (list == "status") return client_statuses(object_);
    if (list == "addresses") return policy_.addresses;
    const std::string object = list == "ns" ? kHost : kContact;
    Strings ids;
    for (const Tracked& tracked : bench_.model.inventory().all()) {
      const bool is_usable =
          tracked.is_present() || (list == "ns" && policy_.host_attributes) || (!is_sensible_ && random_.percent(15));
      if (tracked.slot.object == object && is_usable && !tracked.slot.is_scratch) ids.push_back(tracked.slot.id());
    }
    return ids;
  }

  Value some_of(const Strings& items) {
    Strings chosen;
    for (size_t count = random_.percent(65) ? 1 : 3; count > 0 && !items.empty(); --count) {
      if (const std::string& item = random_.pick(items); !contains(chosen, item)) chosen.push_back(item);
    }
    return Value::list_of(chosen);
  }

  void set_registrant() {
    if (const Strings ids = candidates("registrant"); !ids.empty()) set("registrant", random_.pick(ids));
  }

  void set_address(const std::string& form) {
    const bool is_local = !form.empty();
    const Strings lines = {is_local ? "Prüfweg 2" : "Proefweg 2", "Unit 3", "Second floor"};
    maybe(85, form + "street", Value::list_of({lines.begin(), lines.begin() + 1 + static_cast<int>(random_.below(3))}));
    set(form + "city", is_local ? random_.one_of({"Zürich", "Liège"}) : random_.one_of({"Velp", "Ede", "Arnhem"}));
    maybe(60, form + "region", random_.one_of({"Gelderland", "GE"}));
    maybe(80, form + "postcode", random_.one_of({"6811 AA", "6881 AB"}));
    set(form + "country",
        policy_.contact_fields.has("country") ? literal(policy_.contact_fields["country"].text()) : "NL");
  }

  // The numbers are from a range that is set aside for fiction.
  void set_contact_part(size_t part) {
    const auto phone = [&] { return "+1.20255501" + std::to_string(10 + random_.below(90)); };
    const bool clears = operation_ == kUpdate && random_.percent(20);
    switch (part) {
      case 0:
        return set("name", random_.one_of({"Test Contact", "Changed Contact", "Other Contact"}));
      case 1:
        return set_address("");
      case 2:
        return set("email", random_.one_of({"test@example.com", "changed@example.com", "other@example.com"}));
      case 3:
        return set("auth-info", new_secret());
      case 4:
        return set("org", clears ? "" : random_.one_of({"Conformance Test", "Changed Test"}));
      case 5:
        set("voice", clears ? "" : phone());
        return maybe(clears ? 0 : 40, "voice-extension", std::to_string(1 + random_.below(9999)));
      case 6:
        return set("fax", clears ? "" : phone());
      case 7:
        set("local-name", random_.one_of({"Tëst Contact", "Prüfung Contact"}));
        maybe(40, "local-org", "Prüfstelle");
        return set_address("local-");
      default:
        return set(random_.percent(50) ? "disclose" : "withhold",
                   some_of(split("name org address voice fax email", ' ')));
    }
  }

  void fill_create() {
    if (object_ == kHost) {
      return maybe(entry_.slot.under.empty() ? 10 : 100, "addresses", some_of(policy_.addresses));
    }
    if (object_ == kContact) {
      for (size_t part = 0; part < kContactParts; ++part) {
        if (part < 4 || random_.percent(part < 7 ? 55 : 25)) set_contact_part(part);
      }
      return;
    }
    maybe(80, "period", period());
    maybe(45, "ns", some_of(candidates("ns")));
    if (random_.percent(50)) set_registrant();
    for (const char* role : {"admin", "tech", "billing"}) maybe(35, role, some_of(candidates(role)));
    set("auth-info", new_secret());
  }

  void edit_list(const std::string& list) {
    const Strings held = current_[list == "status" ? "statuses" : list].strings();
    Strings present;
    Strings absent;
    for (std::string& item : candidates(list)) (contains(held, item) ? present : absent).push_back(std::move(item));
    if (!is_sensible_ && random_.percent(40)) {
      present.insert(present.end(), absent.begin(), absent.end());
      absent = present;
    }
    const bool removes = !present.empty() && (absent.empty() || random_.percent(list == "status" ? 75 : 50));
    if (removes) set("remove-" + list, some_of(present));
    if (!removes || random_.percent(30)) set("add-" + list, some_of(absent));
  }

  void add_update_part() {
    if (random_.percent(object_ == kContact ? 15 : 25)) return edit_list("status");
    if (object_ == kContact) return set_contact_part(random_.below(kContactParts));
    if (object_ == kHost) {
      const Presence wanted = is_sensible_ || random_.percent(50) ? Presence::absent : Presence::present;
      return random_.percent(70) ? edit_list("addresses") : set("new-id", bench_.some_id(kHost, wanted));
    }
    const std::string part = random_.one_of({"ns", "ns", "ns", "admin", "tech", "billing", "registrant", "auth-info"});
    if (part == "registrant") return !is_sensible_ && random_.percent(30) ? set(part, "") : set_registrant();
    part == "auth-info" ? set(part, new_secret()) : edit_list(part);
  }

  // One bad part among good ones, which shows whether a command is atomic.
  void spoil() {
    is_spoilt_ = true;
    const auto append = [&](const std::string& field, const std::string& item) {
      Strings items = with_[field].strings();
      items.push_back(item);
      set(field, Value::list_of(items));
    };
    const std::string way = random_.percent(60) ? "add-" : "remove-";
    if (random_.percent(25))
      return append(way + "status", random_.one_of({"serverUpdateProhibited", "pendingDelete", "ok"}));
    if (object_ == kContact || random_.percent(20))
      return append(way + "status", random_.pick(client_statuses(object_)));
    if (object_ == kHost) {
      return random_.percent(30) ? set("new-id", bench_.some_id(kHost))
                                 : append(way + "addresses", random_.one_of({"192.0.2.256", "192.0.2.99"}));
    }
    const std::string list = random_.one_of({"ns", "ns", "admin", "tech", "billing", "registrant"});
    const std::string id = bench_.some_id(list == "ns" ? kHost : kContact, Presence::absent);
    list == "registrant" ? set(list, id) : append(way + list, id);
  }

  void fill_update() {
    if (entry_.has_status("clientUpdateProhibited") && is_sensible_) {
      set("remove-status", "clientUpdateProhibited");
      if (random_.percent(75)) return;
      is_spoilt_ = true;
    }
    const size_t parts = random_.one_of<size_t>({1, 1, 1, 2, 2, 3, 6});
    for (size_t i = 0; i < parts || (with_.size() == 0 && i < 10); ++i) add_update_part();
    if (random_.percent(15)) spoil();
  }

  void fill_renew() {
    const bool is_right = is_sensible_ || random_.percent(50);
    const std::string shift =
        is_right ? "" : random_.one_of({"|plus -1y", "|plus 1y", "|plus -1d", "|plus 1d", "|plus -1m"});
    set("current-expiry", "${last.expiry" + shift + "|date}");
    set("period", period());
  }

  std::string some_secret() {
    if (random_.percent(35)) return "${last.auth-info}";
    if (!entry_.old_auth_info.empty() && random_.percent(40)) {
      // One that was read from an answer belongs to that step, which shrinking may take away.
      if (const std::string& old = random_.pick(entry_.old_auth_info); !old.starts_with("${step")) return old;
    }
    const std::string& known = entry_.auth_info;
    if (known.find('}') + 1 == known.size() && !known.starts_with("${step") && random_.percent(50)) {
      return known.substr(0, known.size() - 1) + random_.one_of({"|upper}", "|lower}", "|half}", "|count}"});
    }
    return random_.one_of({"${auth-info.wrong}", "${auth-info.new}", "${last.auth-info}x", ""});
  }

  void fill_authorization(size_t account) {
    const bool is_request = operation_ == kTransferRequest;
    const bool is_query = operation_ == kInfo || operation_ == kTransferQuery;
    if (is_request || random_.percent(!is_query ? 10 : account == entry_.sponsor ? 15 : 55)) {
      set("auth-info", is_sensible_ ? "${last.auth-info}" : some_secret());
      if (with_.has("auth-info") && !is_sensible_) maybe(10, "auth-roid", "${last.roid}");
    }
    if (is_request) maybe(35, "period", period());
    if (operation_ == kInfo) maybe(35, "hosts", random_.one_of({"all", "del", "sub", "none"}));
  }

  static constexpr size_t kContactParts = 9;

  const Workbench& bench_;
  Random& random_;
  const Policy& policy_;
  const Tracked& entry_;
  const std::string& operation_;
  const std::string& object_;
  bool is_sensible_;
  bool is_spoilt_ = false;
  Value current_;
  Value with_ = Value::map();
};

}  // namespace

Move plain_command(const Workbench& bench, const std::string& operation, const Tracked& tracked, bool is_sensible) {
  return CommandMaker(bench, operation, tracked, is_sensible).make();
}

void complete_create(const Workbench& bench, Move& move) {
  if (move.operation != kCreate) return;
  const Policy& policy = bench.setting.policy;
  const auto fill = [&](const std::string& field, const Strings& items) {
    Value values = Value::list();
    for (const std::string& item : items) values.push(names_object(item, {}) ? item : literal(item));
    if (!items.empty() && !move.step["with"].has(field) &&
        bench.setting.binding.can_carry(bench.setting.codec, kCreate, move.object, field)) {
      move.part("with").set(field, field_named(field).is_list ? values : values.items().front());
    }
  };
  if (move.object == kContact) {
    for (const std::string& field : policy.contact_fields.keys()) fill(field, policy.contact_fields[field].strings());
  }
  if (move.object != kDomain) return;
  fill("ns", policy.name_servers);
  if (policy.contacts.empty() && !policy.supports(kContact)) return;
  for (const std::string& role : policy.contact_types) {
    fill(role, {policy.contacts.empty() ? bench.some_id(kContact) : policy.contacts.front()});
  }
}

}  // namespace rppspec::fuzz
