#include "suite/fuzz/mutations/odd_values.h"

#include <optional>

#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/element_sites.h"

namespace rppspec::fuzz {
namespace {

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

Text odd_reference(const Workbench& bench, const std::string& object) {
  Random& random = bench.random;
  const Tracked* tracked = bench.some(object, Presence::present);
  if (tracked == nullptr || random.percent(10)) return {"empty", ""};
  if (random.percent(35)) return {"upper-case", "${" + tracked->slot.name + ".id|upper}"};
  return odd_name(tracked->slot, random);
}

// Nothing for a type that has no near misses of its own.
std::optional<Text> odd_for_type(const Field& field, Random& random) {
  if (field.type == FieldType::address) return odd_address(random);
  if (field.type == FieldType::period) return odd_period(random);
  if (field.name == "current-expiry") return odd_expiry(random);
  return std::nullopt;
}

// At or past a bound of the grammar. Often nothing.
std::optional<Text> odd_for_grammar(const Move& move, const Field& field, Random& random) {
  const TextRule* rule = rule_of_field(move.operation, move.object, field.name);
  if (rule == nullptr || !random.percent(rule->choices.empty() ? 35 : 80)) return std::nullopt;
  Text text = random.percent(55) ? fitting_text(*rule, random) : breaking_text(*rule, random);
  // A secret has to stay hard to guess, and an email address nobody's.
  if (field.type == FieldType::secret || field.type == FieldType::email) return std::nullopt;
  return text;
}

// Some routes have a header for an authInfo that a command presents.
bool may_be_header(const Move& move, const Field& field) {
  return field.name.starts_with("auth-") && move.operation != kCreate && move.operation != kUpdate;
}

}  // namespace

Text odd_name(const Slot& slot, Random& random) {
  const std::string label = "${" + slot.name + ".label}";
  const auto padded = [&](size_t length) { return "${" + slot.name + ".label|pad " + std::to_string(length) + "}"; };
  const Text text = awkward_text(random);
  if (has_handle(slot.object)) {
    if (random.percent(75)) return {text.kind, slot.id() + literal(text.bytes)};
    return {"name-length", "${" + slot.name + ".id|pad " + random.one_of({"16", "17", "18", "64"}) + "}"};
  }
  const bool is_in_zone = object_type(slot.object).id_form == ObjectType::IdForm::in_zone;
  const std::string zone = is_in_zone ? ".${zone}" : ".${policy.external-zone}";
  const std::string tail = is_in_zone ? zone : "." + label + zone;
  if (random.percent(45)) return {text.kind, label + literal(text.bytes) + label + tail};
  if (random.percent(25)) return {"name-length", padded(random.one_of<size_t>({62, 63, 63, 64, 65})) + tail};
  if (random.percent(25)) return {"name-length", repeated(padded(63) + ".", 3) + padded(46 + random.below(13)) + zone};
  return {"name-form", random.one_of<std::string>({"-" + label + tail, label + "-" + tail, "xn--" + label + tail,
                                                   "xn--" + label + "-9zz" + tail, label + "--a" + tail, label,
                                                   label + "." + tail, "." + slot.id(), slot.id() + ".",
                                                   slot.id() + "..", " " + slot.id() + " ", "_" + label + tail,
                                                   "*." + slot.id(), label + "." + slot.id(), "0" + label + tail})};
}

Text odd_value(const Workbench& bench, const Move& move, const Field& field) {
  Random& random = bench.random;
  if (is_name_field(field.name)) return odd_reference(bench, named_type(field, move.object));
  const bool is_for_header = may_be_header(move, field);
  std::optional<Text> near_miss = random.percent(75) ? odd_for_type(field, random) : std::nullopt;
  if (!near_miss && !is_for_header) near_miss = odd_for_grammar(move, field, random);
  if (near_miss) return *near_miss;

  Text text = is_for_header ? awkward_header_text(random) : awkward_text(random);
  text.bytes = literal(text.bytes);
  if (text.bytes.empty()) return text;
  if (field.type == FieldType::secret) text.bytes.insert(0, "${auth-info.new}");
  if (field.type == FieldType::email && random.percent(85)) text.bytes += "@example.com";
  return text;
}

}  // namespace rppspec::fuzz
