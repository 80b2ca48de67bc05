// Unusual values in a command's fields. The format writes them, so the model still knows what they mean.
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/element_sites.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/odd_values.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

// A server owes an echo only of a clTRID that is valid, and that a header can carry.
void mutate_cltrid(Random& random, Move& move) {
  Text text = awkward_header_text(random);
  std::erase_if(text.bytes, [](unsigned char c) { return c <= ' ' || c >= 0x7f; });
  if (text.bytes.empty() || text.bytes.size() > 32) {
    move.mutation = "longest";
    move.map_at("with").set("cltrid", std::string("${cltrid|pad ") + random.one_of({"33", "63", "64", "64"}) + "}");
  } else {
    move.mutation = text.kind;
    move.map_at("with").set("cltrid", "${cltrid}" + literal(text.bytes));
  }
}

// Counts at and past the usual limits, and the same item twice.
void mutate_list(const Workbench& bench, Move& move, const Field& field) {
  Random& random = bench.random;
  Strings items = move.step["with"][field.name].strings();
  move.mutation = "repeated-item";
  if (field.type == FieldType::address && random.percent(60)) {
    move.mutation = "many-items";
    const auto count = random.one_of<size_t>({4, 9, 13, 14, 17, 33, 70});
    const std::string range = random.one_of({"192.0.2.", "2001:db8::"});
    for (size_t i = items.size(); i < count; ++i) items.push_back(range + std::to_string(100 + i));
  } else if (field.is_ordered) {
    move.mutation = "many-items";
    items.resize(random.one_of<size_t>({3, 3, 4}), random.one_of({"Annex", ""}));
  } else {
    items.insert(items.end(), random.one_of<size_t>({1, 1, 1, 2, 13}), std::string(items.front()));
  }
  move.map_at("with").set(field.name, Value::list_of(items));
}

// The largest command that these fields make.
bool make_all_longest(Random& random, Move& move) {
  const char* character = random.one_of({"a", "a", "&", "é"});
  for (const std::string& field : Strings(move.step["with"].keys())) {
    const TextRule* rule = is_name_field(field) ? nullptr : rule_of_field(move.operation, move.object, field);
    if (rule == nullptr || rule->base != TextRule::Base::line || rule->most == kUnbounded) continue;
    const std::string text = repeated(character, rule->most);
    move.map_at("with").set(field, field_named(field).is_list ? Value::list({text, text, text}) : Value(text));
    move.mutation = "all-longest";
  }
  move.place = "every field";
  return move.is_mutated();
}

// Mostly one that the move has, but a command with few fields gets each of them.
std::string choose_field(const Move& move, Random& random) {
  constexpr size_t kFewFields = 6;
  const Strings all = command_fields(move.operation, move.object);
  const Strings& present = move.step["with"].keys();
  const Strings& fields = present.empty() || random.percent(all.size() <= kFewFields ? 60 : 15) ? all : present;
  return random.percent(4) ? "cltrid" : random.pick(fields);
}

// Whether leaving the field out makes more than another ordinary command.
bool may_be_missed(const Move& move, const Field& field) {
  return move.operation == kCreate || move.operation == kRenew || field.type == FieldType::secret;
}

bool mutate_value(const Workbench& bench, Move& move, const Field& field) {
  // Formats write these as the names of elements.
  if (is_alternative(field)) return false;
  const Value old = move.step["with"][field.name];
  const Text text = odd_value(bench, move, field);
  move.mutation = text.kind;
  Value value = old;
  if (!old.is_list()) {
    value = text.bytes;
  } else if (bench.random.percent(50)) {
    value.push(text.bytes);
  } else {
    value.items()[bench.random.below(value.size())] = text.bytes;
  }
  move.map_at("with").set(field.name, std::move(value));
  return field.edit != Field::Edit::rename || !text.bytes.empty();
}

}  // namespace

bool mutate_field(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  if (random.percent(4)) return make_all_longest(random, move);
  const std::string name = choose_field(move, random);
  move.place = name;
  if (name == "cltrid") {
    mutate_cltrid(random, move);
    return true;
  }
  const Field& field = *find_command_field(move.operation, move.object, name);
  if (name == "id" || field.type == FieldType::xml || !bench.can_set(move.operation, move.object, name)) return false;
  if (edits_items(field)) move.step.erase("via");  // that route may send a state, and not differences
  if (move.step["with"][name].is_list() && random.percent(25)) {
    mutate_list(bench, move, field);
    return true;
  }
  if (move.step["with"].has(name) && may_be_missed(move, field) && random.percent(8)) {
    move.mutation = "left-out";
    move.map_at("with").set(name, {});
    return true;
  }
  return mutate_value(bench, move, field);
}

}  // namespace rppspec::fuzz
