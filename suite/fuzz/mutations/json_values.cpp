#include "suite/fuzz/mutations/json_values.h"

#include <algorithm>

#include "suite/base/json.h"
#include "suite/fuzz/commands/odds.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

using Kind = JsonShape::Kind;
using Base = TextRule::Base;

struct Site {
  Value* value;
  Value* parent;  // null for the root
  std::string key;
  const JsonShape* shape;
  std::string path;  // with no index, so that paths are few
};

const JsonShape* chosen(const JsonShape* shape, const Value& value) {
  if (shape == nullptr || shape->kind != Kind::choice) return shape;
  const auto option = std::ranges::find(shape->options, value["@type"].text(), &JsonShape::tag);
  return option != shape->options.end() ? *option : nullptr;
}

void collect(Site site, std::vector<Site>& sites) {
  site.shape = chosen(site.shape, *site.value);
  sites.push_back(site);
  for (size_t i = 0; i < site.value->size(); ++i) {
    const std::string key = site.value->is_map() ? site.value->keys()[i] : "";
    if (key.starts_with("@xmlns")) continue;
    const JsonShape::Member* member = site.shape != nullptr ? site.shape->member(key) : nullptr;
    const JsonShape* inner = member != nullptr ? member->shape : site.shape != nullptr ? site.shape->item : nullptr;
    collect({&site.value->items()[i], site.value, key, inner, key.empty() ? site.path : site.path + "/" + key}, sites);
  }
}

Site some_site(Value& document, const JsonShape* shape, Random& random) {
  std::vector<Site> sites;
  collect({&document, nullptr, "", shape, ""}, sites);
  Site site = random.pick(sites);
  if (site.path.empty()) site.path = "/";
  return site;
}

bool holds_name(const Value& value, const Setting& setting) {
  return names_object(value.text(), setting.lent_names()) ||
         std::ranges::any_of(value.items(), [&](const Value& item) { return holds_name(item, setting); });
}

// The rule by which texts.h makes values for the shape.
TextRule rule_of(const JsonShape& shape) {
  TextRule rule{.least = shape.text.least, .most = shape.text.most, .choices = shape.text.choices};
  if (shape.kind == Kind::integer) {
    rule.base = Base::number;
    rule.most = std::min<uint64_t>(rule.most, INT32_MAX);
  }
  if (shape.text.base == Base::timestamp) rule.base = Base::instant;
  return rule;
}

Value as_kind_of(const JsonShape& shape, const std::string& text) {
  const std::optional<int64_t> number = shape.kind == Kind::integer ? to_integer(text) : std::nullopt;
  return number ? Value::number(*number) : Value(text);
}

bool is_never_grown(const JsonShape::Member& member, const Move& move) {
  const Strings& names = odds().never_grown;
  return member.shape->text.base == Base::url || contains(names, member.name) ||
         contains(names, move.object + " " + member.name);
}

Value fitting_scalar(const Workbench& bench, const JsonShape& shape, const std::string& key) {
  Random& random = bench.random;
  if (shape.kind == Kind::boolean) return Value::boolean(random.percent(50));
  if (shape.text.base == Base::hostname) return bench.some_id(kHost);
  if (shape.text.base == Base::identifier) return bench.some_id(kContact);
  if (shape.text.base == Base::email) return "test@example.com";
  if (shape.text.base == Base::country) return "NL";
  if (key == "name" || key == "uName") return bench.some_id(key == "name" ? kHost : kDomain);
  if (key == "address") return random.pick(bench.setting.policy.addresses);
  if (key == "authdata") return "${auth-info.new}";
  // Some members hold no field, so only growing can give them awkward text.
  const std::string awkward = awkward_text(random).bytes;
  const bool is_valid = shape.kind != Kind::integer && printable(awkward) == awkward && !shape.text.refusal(awkward);
  if (is_valid && random.percent(65)) return literal(awkward);
  return as_kind_of(shape, fitting_text(rule_of(shape), random).bytes);
}

Value fitting_value(const Workbench& bench, const JsonShape& shape, const std::string& key, const std::string& path,
                    Move& move) {
  Random& random = bench.random;
  if (shape.kind == Kind::choice) return fitting_value(bench, *random.pick(shape.options), key, path, move);
  if (shape.kind == Kind::dictionary) return Value::map({{"a", fitting_value(bench, *shape.item, key, path, move)}});
  if (shape.kind == Kind::list) {
    Value items = Value::list();
    for (size_t count = std::max<size_t>(shape.least, random.one_of<size_t>({0, 1, 1, 1, 2})); count > 0; --count) {
      items.push(fitting_value(bench, *shape.item, key, path, move));
    }
    return items;
  }
  if (shape.kind != Kind::object) return fitting_scalar(bench, shape, key);
  Value object = shape.tag.empty() ? Value::map() : Value::map({{"@type", shape.tag}});
  for (const JsonShape::Member& member : shape.members) {
    if (!member.required && (is_never_grown(member, move) || random.percent(55))) continue;
    const std::string inner = path + "/" + member.name;
    if (!member.required) move.grown.push_back(inner);
    object.set(member.name, fitting_value(bench, *member.shape, member.name, inner, move));
  }
  return object;
}

// A name is never replaced by a number or a word, which a server could read as another object's name.
Value of_wrong_type(const Value& value, bool is_name, Random& random) {
  std::vector<Value> others = {Value(),
                               Value::list(),
                               Value::map(),
                               Value::list({value, value}),
                               Value::list({Value::list({value})}),
                               Value::map({{"none", value}})};
  if (!is_name) others.insert(others.end(), {Value::number(7), Value::boolean(true), Value::boolean(false), "test"});
  std::erase_if(others, [&](const Value& other) { return other.kind() == value.kind(); });
  return random.pick(others);
}

}  // namespace

bool grow_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move) {
  std::vector<Site> sites;
  collect({&document, nullptr, "", shape, ""}, sites);
  std::vector<std::pair<const Site*, const JsonShape::Member*>> gaps;
  for (const Site& one : sites) {
    if (one.shape == nullptr) continue;
    for (const JsonShape::Member& absent : one.shape->members) {
      if (!one.value->has(absent.name) && !is_never_grown(absent, move)) gaps.emplace_back(&one, &absent);
    }
  }
  if (gaps.empty()) return false;
  const auto gap = bench.random.pick(gaps);
  const Site& site = *gap.first;
  const JsonShape::Member& member = *gap.second;
  move.mutation = "optional-element";
  move.place = (site.parent != nullptr ? site.path : "") + "/" + member.name;
  move.grown.push_back(move.place);
  site.value->set(member.name, fitting_value(bench, *member.shape, member.name, move.place, move));
  return true;
}

bool damage_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move) {
  Random& random = bench.random;
  const Site site = some_site(document, shape, random);
  const bool is_name = holds_name(*site.value, bench.setting);
  move.place = site.path;
  const size_t way = random.below(10);
  if (way < 2 && !site.key.empty()) {
    move.mutation = kMissingElement;
    site.parent->erase(site.key);
  } else if (way < 3 && site.value->is_map()) {
    move.mutation = "extra-element";
    site.value->set(random.one_of({"none", "@none", "", "#text"}), random.percent(50) ? Value() : Value::map());
  } else if (way < 6 && site.value->is_scalar() && site.shape != nullptr && !is_name) {
    const Text text = breaking_text(rule_of(*site.shape), random);
    move.mutation = text.kind;
    *site.value = as_kind_of(*site.shape, text.bytes);
  } else {
    move.mutation = "wrong-type";
    *site.value = of_wrong_type(*site.value, is_name, random);
  }
  return true;
}

bool retext_json(const Workbench& bench, Value& document, const JsonShape* shape, Move& move) {
  const Site site = some_site(document, shape, bench.random);
  if (!site.value->is_scalar() || holds_name(*site.value, bench.setting) || site.key == "transferDir") return false;
  const bool is_fitting = site.shape != nullptr && bench.random.percent(35);
  const Text text = is_fitting ? fitting_text(rule_of(*site.shape), bench.random) : awkward_text(bench.random);
  move.mutation = text.kind;
  move.place = site.path;
  *site.value = is_fitting ? as_kind_of(*site.shape, text.bytes) : literal(text.bytes);
  return true;
}

std::string respell_json_value(const Workbench& bench, Value document, Move& move) {
  Random& random = bench.random;
  const Site site = some_site(document, nullptr, random);
  const std::string old = write_json(*site.value);
  const auto depth = random.one_of<size_t>({12, 40, 80, 300, 1200});
  std::vector<Text> spellings = {{"deep-nesting", repeated("[", depth) + old + repeated("]", depth)},
                                 {"deep-nesting", repeated("{\"none\":", depth) + old + repeated("}", depth)}};
  if (!site.key.empty()) spellings.push_back({"duplicate-key", old + "," + write_json(site.key) + ":" + old});
  if (site.value->is_scalar() && !holds_name(*site.value, bench.setting)) {
    spellings.push_back(
        {"json-number", random.one_of({"1e999", "-0", "1.0", "1E2", "-1", "18446744073709551616", "NaN"})});
    spellings.push_back({"json-escape", random.one_of({R"("\ud800")", R"("a\u0000b")", R"("\ud83d\ude00")", R"("\x41")",
                                                       R"("\u00e9\/\b")", "\"\xff\"", "\"\x01\""})});
  }
  const Text& text = random.pick(spellings);
  move.mutation = text.kind;
  move.place = site.path;
  *site.value = "<<spelling>>";
  return replace_all(write_json(document), "\"<<spelling>>\"", text.bytes);
}

}  // namespace rppspec::fuzz
