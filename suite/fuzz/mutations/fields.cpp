// Unusual values in a command's fields and names. The format writes them, so the model still knows what they mean.
#include <algorithm>

#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/mutations/elements.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

std::string without_direction(const std::string& field) {
  return field.starts_with("add-") || field.starts_with("remove-") ? field.substr(field.find('-') + 1) : field;
}

// The slot's label stands on both sides of the awkward text, so whichever part a server keeps is still the run's.
Text odd_name(const Slot& slot, Random& random) {
  const std::string label = "${" + slot.name + ".label}";
  const auto padded = [&](size_t length) { return "${" + slot.name + ".label|pad " + std::to_string(length) + "}"; };
  const Text text = awkward_text(random);
  if (slot.object == kContact) {
    if (random.percent(75)) return {text.kind, slot.id() + literal(text.bytes)};
    return {"name-length", "${" + slot.name + ".id|pad " + random.one_of({"16", "17", "18", "64"}) + "}"};
  }
  const std::string zone = slot.object == kDomain ? ".${zone}" : ".${policy.external-zone}";
  const std::string tail = slot.object == kDomain ? zone : "." + label + zone;
  if (random.percent(45)) return {text.kind, label + literal(text.bytes) + label + tail};
  if (random.percent(25)) return {"name-length", padded(random.one_of<size_t>({62, 63, 63, 64, 65})) + tail};
  if (random.percent(25)) return {"name-length", repeated(padded(63) + ".", 3) + padded(46 + random.below(13)) + zone};
  return {"name-form", random.one_of<std::string>({"-" + label + tail, label + "-" + tail, "xn--" + label + tail,
                                                   "xn--" + label + "-9zz" + tail, label + "--a" + tail, label,
                                                   label + "." + tail, "." + slot.id(), slot.id() + ".",
                                                   slot.id() + "..", " " + slot.id() + " ", "_" + label + tail,
                                                   "*." + slot.id(), label + "." + slot.id(), "0" + label + tail})};
}

// All that are valid lie in the ranges for documentation, or in none that is routed.
Text odd_address(Random& random) {
  if (random.percent(45)) {
    return {"address-form",
            random.one_of({"2001:DB8::A", "2001:0db8:0000:0000:0000:0000:0000:0010",
                           "2001:db8::", "2001:db8:0:0:0:0:0:10", "::ffff:192.0.2.10", "2001:db8::192.0.2.10",
                           "0.0.0.0", "2001:0db8:ffff:ffff:ffff:ffff:255.255.255.255", "255.255.255.255", "192.0.2.0",
                           "192.0.2.255", "2001:db8:0:1:1:1:1:1", "0::0"})};
  }
  return {"bad-address", random.one_of({"192.0.2.256",
                                        "192.0.2",
                                        "192.0.2.1.1",
                                        "192.0.2.",
                                        "192.0.2.-1",
                                        "192.0.2.1/24",
                                        "192.0.2.1x",
                                        "192.0.2.4294967297",
                                        "192..2.1",
                                        "192.0.2.1:53",
                                        "2001:db8::1::1",
                                        "2001:db8:::1",
                                        "2001:db8:1",
                                        "2001:db8::10000",
                                        "2001:db8::g",
                                        "[2001:db8::1]",
                                        "2001:db8:1:1:1:1:1:1:1",
                                        "2001:db8::/32",
                                        "v4 2001:db8::10",
                                        "v6 192.0.2.10"})};
}

Text odd_period(Random& random) {
  if (random.percent(60)) {
    return {"period-bound",
            random.one_of({"1m", "11m", "13m", "24m", "36m", "99m", "5y", "8y", "9y", "10y", "11y", "99y"})};
  }
  return {"bad-period", random.one_of({"0y", "0m", "100y", "100m", "120m", "-1y", "-12m", "1.5y", "257y", "65537y",
                                       "1d", "4294967297y", "99999999999999999999y", "1e1y", "y", "01y", "+1y"})};
}

Text odd_expiry(Random& random) {
  const TextRule date{.base = TextRule::Base::date};
  if (random.percent(30))
    return {"date-form", "${last.expiry|date}" + std::string(random.one_of({"Z", "+00:00", "x", " "}))};
  if (random.percent(15)) return {"date-form", "${last.expiry}"};
  return random.percent(35) ? fitting_text(date, random) : breaking_text(date, random);
}

Text odd_value(const Workbench& bench, const Move& move, const std::string& field) {
  Random& random = bench.random;
  const std::string base = without_direction(field);
  if (is_name_field(field)) {
    const Tracked* tracked = bench.some(base == "ns" || base == "new-id" ? kHost : kContact, Presence::present);
    if (tracked == nullptr || random.percent(10)) return {"empty", ""};
    if (random.percent(35)) return {"upper-case", "${" + tracked->slot.name + ".id|upper}"};
    return odd_name(tracked->slot, random);
  }
  if (random.percent(75)) {
    if (base == "addresses") return odd_address(random);
    if (base == "period") return odd_period(random);
    if (base == "current-expiry") return odd_expiry(random);
  }
  const TextRule* rule = rule_of_field(move.operation, move.object, field);
  const bool may_be_header = field.starts_with("auth-") && move.operation != kCreate && move.operation != kUpdate;
  if (rule != nullptr && !may_be_header && random.percent(rule->choices.empty() ? 35 : 80)) {
    Text text = random.percent(55) ? fitting_text(*rule, random) : breaking_text(*rule, random);
    if (field != "auth-info" && field != "email") return text;
  }
  Text text = may_be_header ? awkward_header_text(random) : awkward_text(random);
  text.bytes = literal(text.bytes);
  if (text.bytes.empty()) return text;
  if (field == "auth-info") text.bytes.insert(0, "${auth-info.new}");
  if (field == "email" && random.percent(85)) text.bytes += "@example.com";
  return text;
}

// A server owes an echo only of a clTRID that is valid, and that a header can carry.
void mutate_cltrid(Random& random, Move& move) {
  Text text = awkward_header_text(random);
  std::erase_if(text.bytes, [](unsigned char c) { return c <= ' ' || c >= 0x7f; });
  if (text.bytes.empty() || text.bytes.size() > 32) {
    move.mutation = "longest";
    move.part("with").set("cltrid", std::string("${cltrid|pad ") + random.one_of({"33", "63", "64", "64"}) + "}");
  } else {
    move.mutation = text.kind;
    move.part("with").set("cltrid", "${cltrid}" + literal(text.bytes));
  }
}

// Counts at and past the usual limits, and the same item twice.
void mutate_list(const Workbench& bench, Move& move, const std::string& field) {
  Random& random = bench.random;
  Strings items = move.step["with"][field].strings();
  const std::string base = without_direction(field);
  move.mutation = "repeated-item";
  if (base == "addresses" && random.percent(60)) {
    move.mutation = "many-items";
    const auto count = random.one_of<size_t>({4, 9, 13, 14, 17, 33, 70});
    const std::string range = random.one_of({"192.0.2.", "2001:db8::"});
    for (size_t i = items.size(); i < count; ++i) items.push_back(range + std::to_string(100 + i));
  } else if (base.ends_with("street")) {
    move.mutation = "many-items";
    items.resize(random.one_of<size_t>({3, 3, 4}), random.one_of({"Annex", ""}));
  } else {
    items.insert(items.end(), random.one_of<size_t>({1, 1, 1, 2, 13}), std::string(items.front()));
  }
  move.part("with").set(field, Value::list_of(items));
}

// The largest command that these fields make.
bool make_all_longest(Random& random, Move& move) {
  const char* character = random.one_of({"a", "a", "&", "é"});
  for (const std::string& field : Strings(move.step["with"].keys())) {
    const TextRule* rule = is_name_field(field) ? nullptr : rule_of_field(move.operation, move.object, field);
    if (rule == nullptr || rule->base != TextRule::Base::line || rule->most == kUnbounded) continue;
    const std::string text = repeated(character, rule->most);
    move.part("with").set(field, field_named(field).is_list ? Value::list({text, text, text}) : Value(text));
    move.mutation = "all-longest";
  }
  move.place = "every field";
  return !move.mutation.empty();
}

}  // namespace

bool mutate_field(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  if (random.percent(4)) return make_all_longest(random, move);
  Strings fields = move.step["with"].keys();
  if (fields.empty() || random.percent(15)) fields = command_fields(move.operation, move.object);
  const std::string field = random.percent(4) ? "cltrid" : random.pick(fields);
  move.place = field;
  if (field == "cltrid") {
    mutate_cltrid(random, move);
    return true;
  }
  if (field == "id" || field == "extension" || !contains(command_fields(move.operation, move.object), field) ||
      !bench.setting.can_set(move.operation, move.object, field)) {
    return false;
  }
  if (without_direction(field) != field) move.step.erase("via");  // it may send a state, and not differences
  const Value old = move.step["with"][field];
  if (old.is_list() && random.percent(25)) {
    mutate_list(bench, move, field);
    return true;
  }
  if (!old.is_null() && (move.operation == kCreate || move.operation == kRenew || field == "auth-info") &&
      random.percent(8)) {
    move.mutation = "left-out";
    move.part("with").set(field, {});
    return true;
  }
  // The engine takes these for names of elements.
  if (field == "disclose" || field == "withhold") return false;
  const Text text = odd_value(bench, move, field);
  move.mutation = text.kind;
  Value value = old.is_list() ? old : Value(text.bytes);
  if (old.is_list() && random.percent(50)) value.push(text.bytes);
  if (old.is_list() && value == old) value.items()[random.below(value.size())] = text.bytes;
  move.part("with").set(field, std::move(value));
  return !(field == "new-id" && text.bytes.empty());
}

bool mutate_name(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  const Tracked* tracked = bench.model.find(move.on);
  if (tracked == nullptr || (move.object == kContact && bench.setting.policy.server_assigns_contact_ids)) return false;
  move.place = "id";
  if (move.object != kContact && random.percent(12) && bench.setting.can_do(kCreate, move.object)) {
    move = plain_command(bench, kCreate, *tracked, true);
    move.part("with").set("id", "${" + move.on + ".id|upper}");
    move.mutation = "upper-case";
    move.place = "id";
    move.is_doubtful = true;
    return true;
  }
  if (move.operation != kCreate && random.percent(30)) {
    const Tracked* other = bench.some(move.object, Presence::present);
    if (other == tracked || other == nullptr) return false;
    move.part("with").set("id", other->slot.id());
    move.mutation = "other-object";
    move.is_opaque = true;
    if (bench.setting.has_requirement("id-mismatch") && changes_state(move.operation))
      move.forbidden_by = "id-mismatch";
    return bench.setting.binding.route(bench.symbolic_call(move)).body;
  }
  const auto& entries = bench.model.entries();
  const auto scratch = std::ranges::find_if(entries, [](auto& one) { return one.slot.is_scratch && !one.is_used; });
  if (scratch == entries.end() || !bench.setting.can_do(kCreate, scratch->slot.object)) return false;
  const Text name = odd_name(scratch->slot, random);
  move = plain_command(bench, kCreate, *scratch, true);
  move.part("with").set("id", name.bytes);
  move.mutation = name.kind;
  move.place = "id";
  move.is_doubtful = true;
  return !(move.object == kContact && bench.setting.policy.server_assigns_contact_ids);
}

}  // namespace rppspec::fuzz
