#include "suite/fuzz/commands/ordinary.h"

#include <algorithm>

#include "suite/fuzz/commands/odds.h"
#include "suite/fuzz/commands/parts.h"
#include "suite/fuzz/commands/samples.h"
#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {
namespace {

// Whether an update has a way to give the part a value that a server must refuse.
bool can_be_spoilt(const Part& part) {
  const Field& field = part.first();
  return is_name_field(field.name) || (edits_items(field) && field.type == FieldType::address);
}

// Those that the server has a use for. A part of a feature counts only if it can be sent.
std::vector<Part> usable_parts(const Workbench& bench, const std::string& operation, const std::string& object) {
  std::vector<Part> parts = parts_of(operation, object);
  std::erase_if(parts, [&](const Part& part) {
    return !part.first().feature.empty() && !bench.can_set(operation, object, part.first().name);
  });
  return parts;
}

// Whether one command may have room for only one of them. The lists of two features are taken for such, since
// RFC 5910 has either DS records or keys.
bool are_rivals(const Field& a, const Field& b) {
  if (is_alternative(a) && is_alternative(b)) return a.group == b.group && a.name != b.name;
  return a.is_list && b.is_list && !a.feature.empty() && !b.feature.empty() && a.feature != b.feature;
}

class CommandMaker {
 public:
  CommandMaker(const Workbench& bench, const std::string& operation, const Tracked& tracked, bool is_sensible)
      : bench_(bench),
        random_(bench.random),
        tracked_(tracked),
        operation_(operation),
        object_(tracked.slot.object),
        is_sensible_(is_sensible),
        parts_(usable_parts(bench, operation, object_)),
        samples_(bench, object_, is_sensible) {}

  Move make() {
    Move move = plain_move(operation_, &tracked_.slot, actor());
    if (operation_ == kCreate) {
      fill_create();
    } else if (operation_ == kUpdate) {
      fill_update();
    } else {
      fill_other(move.account());
    }
    if (random_.percent(25)) refer_to_deleted();
    if (with_.size() > 0) move.step.set("with", with_);
    const Route& route = random_.pick(bench_.setting.binding.profile.routes_of(operation_));
    // A route that sends the whole new state cannot express a bad edit, such as the removal of an absent item.
    const bool fits = route.serves(object_) && (route.with.size() == 0 || (is_sensible_ && !is_spoilt_));
    if (!route.name.empty() && fits && random_.percent(60)) move.step.set("via", route.name);
    if (bench_.setting.other_codec != nullptr && random_.percent(12)) move.step.set("format", "other");
    move.is_doubtful = !is_sensible_ || is_spoilt_;
    return move;
  }

 private:
  size_t actor() {
    const size_t accounts = bench_.setting.accounts;
    const size_t other = accounts > 1 ? 1 - tracked_.sponsor : 0;
    if (!is_sensible_ || !changes_state(operation_)) return random_.below(accounts);
    const Tracked* parent = bench_.model.find(tracked_.slot.under);
    // A server may well remember whose an object was.
    const Tracked& held = parent != nullptr ? *parent : tracked_;
    if (held.is_present() && held.sponsor != held.slot.account && random_.percent(30)) return held.slot.account;
    if (operation_ == kCreate) {
      return parent != nullptr ? parent->sponsor : random_.percent(70) ? 0 : accounts - 1;
    }
    return operation_ == kTransferRequest || operation_ == kTransferCancel ? other : tracked_.sponsor;
  }

  // Does nothing for a null value, or a field that this command cannot have here.
  void set(const std::string& field, Value value) {
    const bool is_taken = contains(command_fields(operation_, object_), field);
    if (value.is_null() || !is_taken || !bench_.can_set(operation_, object_, field)) return;
    const auto is_rival = [&](const std::string& other) { return are_rivals(field_named(field), field_named(other)); };
    if (std::ranges::none_of(with_.keys(), is_rival)) with_.set(field, std::move(value));
  }

  void set_sample(const Field& field) { set(field.name, samples_.value_for(field)); }

  void set_part(const Part& part) {
    if (is_alternative(part.first())) return set_sample(*random_.pick(part.fields));
    for (const Field* field : part.fields) {
      const bool is_needed = part.fields.size() == 1 || field->is_required || head_of_group(*field) == field;
      if (is_needed || random_.percent(65)) set_sample(*field);
    }
  }

  // A setting such as the life of signatures needs the items that it is about, which the vocabulary has before it.
  bool lacks_items(const Field& field) const {
    const std::string& whole = main_feature_of(field);
    const auto is_of_it = [&](const std::string& name) { return main_feature_of(field_named(name)) == whole; };
    return !field.is_list && whole != field.feature && std::ranges::none_of(with_.keys(), is_of_it);
  }

  void fill_create() {
    for (const Part& part : parts_) {
      if (lacks_items(part.first())) continue;
      // Most registries refuse the addresses of an external host.
      const bool is_unwanted = part.first().type == FieldType::address && tracked_.slot.is_external();
      const size_t percent = is_unwanted ? 10 : odds().percent_in_create(part.name);
      if (part.is_required() || random_.percent(percent)) set_part(part);
    }
  }

  void edit_list(const Field& list) {
    const Strings held = bench_.model.inventory().symbolic_items(tracked_, list.name);
    Strings present;
    Strings absent;
    for (std::string& item : samples_.items_for(list))
      (contains(held, item) ? present : absent).push_back(std::move(item));
    if (!is_sensible_ && random_.percent(40)) {
      present.insert(present.end(), absent.begin(), absent.end());
      absent = present;
    }
    const size_t percent_removing = is_about_statuses(list) ? 75 : 50;
    const bool removes = !present.empty() && (absent.empty() || random_.percent(percent_removing));
    if (removes) set(list.removed_by, samples_.some_of(present));
    if (!removes || random_.percent(30)) set(list.added_by, samples_.some_of(absent));
  }

  void change(const Part& part) {
    const Field& first = part.first();
    if (edits_items(first)) return edit_list(field_named(first.edited));
    // A registry may insist on a reference such as the registrant, so a sensible update keeps it.
    const bool is_reference = !first.refers_to.empty() && !first.is_list;
    const bool drops_reference = is_reference && !is_sensible_ && random_.percent(30);
    if (drops_reference || (part.can_be_cleared() && random_.percent(20))) return set(first.name, "");
    set_part(part);
  }

  // `parts` must not be empty.
  const Part& choose(const std::vector<Part>& parts) {
    std::vector<std::pair<const Part*, size_t>> weights;
    weights.reserve(parts.size());
    for (const Part& part : parts) weights.emplace_back(&part, odds().weight_in_update(part.name));
    return *random_.weighted(weights);
  }

  void add_or_remove(const Field& list, const std::string& item) {
    const std::string& field = random_.percent(60) ? list.added_by : list.removed_by;
    Strings items = with_[field].strings();
    items.push_back(item);
    set(field, Value::list_of(items));
  }

  void spoil(const Field& field) {
    if (field.edit == Field::Edit::rename) return set(field.name, bench_.some_id(object_));
    const std::string bad = field.refers_to.empty() ? random_.one_of({"192.0.2.256", "192.0.2.99"})
                                                    : bench_.some_id(field.refers_to, Presence::absent);
    edits_items(field) ? add_or_remove(field_named(field.edited), bad) : set(field.name, bad);
  }

  // One bad part among good ones, which shows whether a command is atomic.
  void add_bad_part() {
    is_spoilt_ = true;
    const Field& statuses = field_named(kStatuses);
    const Strings client_statuses = samples_.items_for(statuses);
    std::vector<Part> spoilable = parts_;
    std::erase_if(spoilable, [](const Part& part) { return !can_be_spoilt(part); });
    if (client_statuses.empty() || random_.percent(25)) {
      add_or_remove(statuses, random_.one_of({"serverUpdateProhibited", "pendingDelete", "ok"}));
    } else if (spoilable.empty() || random_.percent(20)) {
      add_or_remove(statuses, random_.pick(client_statuses));
    } else {
      spoil(choose(spoilable).first());
    }
  }

  // A registry may keep enough of a deleted object to let a command refer to it.
  void refer_to_deleted() {
    std::vector<std::pair<const Field*, std::string>> links;
    for (const Part& part : parts_) {
      const Field& field = part.first();
      const Tracked* gone = field.refers_to.empty() ? nullptr : bench_.some(field.refers_to, Presence::absent);
      if (gone == nullptr || !gone->is_deleted()) continue;
      links.emplace_back(edits_items(field) ? &field_named(field_named(field.edited).added_by) : &field,
                         gone->slot.id());
    }
    if (links.empty()) return;
    const auto& [field, id] = random_.pick(links);
    set(field->name, field->is_list ? Value::list_of({id}) : Value(id));
    is_spoilt_ = true;
  }

  void fill_update() {
    constexpr size_t kMostTries = 10;
    if (tracked_.has_status(kUpdateLock) && is_sensible_) {
      set(field_named(kStatuses).removed_by, kUpdateLock);
      if (random_.percent(75)) return;
      is_spoilt_ = true;
    }
    const auto changes = random_.one_of<size_t>({1, 1, 1, 2, 2, 3, 6});
    for (size_t i = 0; i < changes || (with_.size() == 0 && i < kMostTries); ++i) change(choose(parts_));
    if (random_.percent(15)) add_bad_part();
  }

  std::string current_expiry() {
    const bool is_right = is_sensible_ || random_.percent(50);
    const std::string shift =
        is_right ? "" : random_.one_of({"|plus -1y", "|plus 1y", "|plus -2d", "|plus 2d", "|plus -1m"});
    return "${last.expiry" + shift + "|date}";
  }

  // Empty if it never had another.
  std::string old_secret() {
    Strings old = tracked_.old_auth_info;
    // One that was read from an answer belongs to that step, which shrinking may take away.
    std::erase_if(old, [&](const std::string& one) { return one == tracked_.auth_info || is_from_answer(one); });
    return old.empty() ? "" : random_.pick(old);
  }

  // The right one, a near miss or a wrong one.
  std::string some_secret() {
    if (random_.percent(35)) return "${last.auth-info}";
    const std::string& known = tracked_.auth_info;
    if (known.find('}') + 1 == known.size() && !is_from_answer(known) && random_.percent(50)) {
      return known.substr(0, known.size() - 1) + random_.one_of({"|upper}", "|lower}", "|half}", "|count}"});
    }
    return random_.one_of({"${auth-info.wrong}", "${auth-info.new}", "${last.auth-info}x", ""});
  }

  void present_auth_info(size_t account) {
    const bool is_query = !changes_state(operation_);
    const size_t percent = !is_query ? 10 : account == tracked_.sponsor ? 15 : 55;
    if (operation_ != kTransferRequest && !random_.percent(percent)) return;
    if (const std::string old = old_secret(); !old.empty() && account != tracked_.sponsor && random_.percent(35)) {
      is_spoilt_ = true;
      return set(kAuthInfo, old);
    }
    set(kAuthInfo, is_sensible_ ? "${last.auth-info}" : some_secret());
    if (with_.has(kAuthInfo) && !is_sensible_ && random_.percent(10)) set("auth-roid", "${last.roid}");
  }

  void fill_other(size_t account) {
    for (const Part& part : parts_) {
      if (part.name == kAuthInfo) {
        present_auth_info(account);
      } else if (part.name == "current-expiry") {
        set(part.name, current_expiry());
      } else if (part.is_required() || (operation_ == kRenew && part.name == "period") || random_.percent(35)) {
        set_part(part);
      }
    }
  }

  const Workbench& bench_;
  Random& random_;
  const Tracked& tracked_;
  const std::string& operation_;
  const std::string& object_;
  const bool is_sensible_;
  const std::vector<Part> parts_;
  Samples samples_;
  bool is_spoilt_ = false;  // it has a part that a server may well refuse
  Value with_ = Value::map();
};

}  // namespace

Move plain_command(const Workbench& bench, const std::string& operation, const Tracked& tracked, bool is_sensible) {
  return CommandMaker(bench, operation, tracked, is_sensible).make();
}

std::optional<Move> locking_command(const Workbench& bench, const Tracked& tracked) {
  const std::string& object = tracked.slot.object;
  const std::string& field = field_named(kStatuses).added_by;
  const Strings& statuses = object_type(object).client_statuses;
  if (statuses.empty() || !bench.setting.can_do(kUpdate, object) || !bench.can_set(kUpdate, object, field)) return {};
  Strings chosen;
  for (size_t draws = (statuses.size() + 1) / 2; draws > 0; --draws) add_once(chosen, bench.random.pick(statuses));
  Move move = plain_move(kUpdate, &tracked.slot, tracked.sponsor);
  move.map_at("with").set(field, Value::list_of(chosen));
  return move;
}

void complete_create(const Workbench& bench, Move& move) {
  if (move.operation != kCreate) return;
  const Policy& policy = bench.setting.policy;
  const auto fill = [&](const std::string& field, const Strings& items) {
    Value values = Value::list();
    for (const std::string& item : items) values.push(names_object(item, {}) ? item : literal(item));
    if (!items.empty() && !move.step["with"].has(field) &&
        bench.setting.binding.can_carry(bench.setting.codec, kCreate, move.object, field)) {
      move.map_at("with").set(field, field_named(field).is_list ? values : values.items().front());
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
