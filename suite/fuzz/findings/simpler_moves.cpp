#include "suite/fuzz/findings/simpler_moves.h"

#include <algorithm>

#include "suite/fuzz/findings/smaller.h"
#include "suite/fuzz/moves/traits.h"

namespace rppspec::fuzz {
namespace {

Move without_mutation(const Move& move) {
  return {.step = move.step, .on = move.on, .operation = move.operation, .object = move.object, .is_doubtful = true};
}

bool is_needed(const Move& move, const std::string& field) {
  if (move.operation == kAck) return true;                           // it names the message
  if (field == "current-expiry") return true;                        // or else the engine would first read the object
  if (field == "cltrid") return move.step["with"][field].is_null();  // it makes room for a header
  // The ledger learns from it what the body may make.
  return field_named(field).edit == Field::Edit::rename && move.step["request"].has("body");
}

void add_plainer_steps(const Move& move, std::vector<Move>& simpler) {
  if (!move.origin.is_null()) simpler.push_back(move.as_ordinary());
  if (!move.is_raw() && move.step.has("request")) simpler.emplace_back(without_mutation(move)).step.erase("request");
  for (const char* key : {"format", "via", "as"}) {
    if (move.step.has(key)) simpler.emplace_back(move).step.erase(key);
  }
  // An earlier move may be needed only because the model has lost the authInfo by it, and sends a wrong one.
  if (move.step["with"][kAuthInfo].text() == "${last.auth-info}") {
    simpler.emplace_back(move).map_at("with").set(kAuthInfo, "${auth-info.wrong}");
  }
}

void add_fewer_fields(const Move& move, std::vector<Move>& simpler) {
  for (const std::string& field : move.step["with"].keys()) {
    if (is_needed(move, field)) continue;
    Move& fewer = simpler.emplace_back(field == move.place ? without_mutation(move) : move);
    fewer.map_at("with").erase(field);
    fewer.is_doubtful = true;
    if (fewer.step["with"].size() == 0) fewer.step.erase("with");
  }
}

// A server that fails on these fails on any bad body, however this one came about.
void add_empty_messages(const Move& move, std::vector<Move>& simpler) {
  const bool has_body = move.step["request"].has("body") || move.had_body;
  if (!move.is_mutated() || move.on.empty() || !has_body || move.mutation == kNoMessage) return;
  if (move.is_raw() && move.origin.is_null()) return;
  const Move command = without_mutation(move.is_raw() ? move.as_ordinary() : move);
  for (const char* body : {"{", "{}", "<epp/>"}) {
    Move& empty = simpler.emplace_back(command);
    for (const std::string& field : command.step["with"].keys()) {
      if (field != "current-expiry") empty.map_at("with").erase(field);
    }
    if (empty.step["with"].size() == 0) empty.step.erase("with");
    empty.step.set("request", Value::map({{"body", body}}));
    empty.mutation = kNoMessage;
    empty.place = "body";
    empty.is_opaque = true;
  }
}

void add_smaller_fields(const Move& move, const Strings& lent, std::vector<Move>& simpler) {
  const Value& with = move.step["with"];
  for (const std::string& field : with.keys()) {
    const FieldType type = field_named(field).type;
    // Only the mutated value is cut. A name, a clTRID or an address that is cut could be someone else's.
    const bool must_stay_ours = is_name_field(field) || field == "cltrid" || type == FieldType::address;
    const Strings fixed = type == FieldType::email ? Strings{"@example.com"} : lent;
    for (Value& value : smaller_values_of(with[field], fixed, field != move.place || must_stay_ours)) {
      simpler.emplace_back(move).map_at("with").set(field, std::move(value));
    }
  }
}

bool is_same_route(const std::string& path, const std::string& shorter) {
  constexpr size_t kCollectionLength = 12;
  const bool keeps_segments = std::ranges::count(shorter, '/') == std::ranges::count(path, '/');
  return keeps_segments && shorter.starts_with(path.substr(0, kCollectionLength));
}

void add_smaller_requests(const Move& move, const Strings& lent, std::vector<Move>& simpler) {
  const Value& request = move.step["request"];
  const auto add = [&](const char* key, Value value) {
    simpler.emplace_back(move).map_at("request").set(key, std::move(value));
  };
  for (const char* key : {"headers", "query"}) {
    for (Value& value : smaller_values_of(request[key], lent, false)) add(key, std::move(value));
  }
  if (move.is_raw() && request.has("body")) simpler.emplace_back(move).map_at("request").erase("body");
  for (const std::string& path : shorter_texts(request["path"].text(), lent, 32)) {
    if (is_same_route(request["path"].text(), path)) add("path", path);
  }
  if (!move.is_opaque || !request["body"].is_scalar()) return;
  for (std::string& body : smaller_bodies(request["body"].text(), lent)) add("body", std::move(body));
}

// The fault may lie in what the body lacks, as after shrinking has cut it, and not in the mutation.
void add_cuts_alone(const Move& move, std::vector<Move>& simpler) {
  if (move.plain_body.empty() || move.mutation == kMissingElement) return;
  Move& plainer = simpler.emplace_back(move);
  plainer.map_at("request").set("body", pruned_like(move.plain_body, move.step["request"]["body"].text()));
  plainer.mutation = kMissingElement;
  plainer.place.clear();
  plainer.forbidden_by.reset();
}

}  // namespace

std::vector<Move> simpler_moves(const Move& move, const Strings& lent) {
  std::vector<Move> simpler;
  add_plainer_steps(move, simpler);
  add_fewer_fields(move, simpler);
  add_empty_messages(move, simpler);
  add_smaller_fields(move, lent, simpler);
  add_smaller_requests(move, lent, simpler);
  add_cuts_alone(move, simpler);
  return simpler;
}

}  // namespace rppspec::fuzz
