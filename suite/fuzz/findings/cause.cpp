#include "suite/fuzz/findings/cause.h"

#include <fmt/format.h>

#include <algorithm>

#include "suite/fuzz/findings/oddities.h"
#include "suite/fuzz/moves/traits.h"

namespace rppspec::fuzz {
namespace {

// A field, and the element that it is in either format, have the same last part.
std::string leaf_of(const std::string& place) { return lower(place.substr(place.find_last_of("/:") + 1)); }

// Whether shrinking has taken the mutated part out of the body, so that the fault cannot lie there.
bool is_place_gone(const Move& move) {
  const Value& body = move.step["request"]["body"];
  const size_t slash = move.place.find_last_of("/@");
  return body.is_scalar() && slash != std::string::npos && !move.mutation.starts_with("missing") &&
         !move.place.ends_with("#text") && body.text().find(move.place.substr(slash + 1)) == std::string::npos;
}

// A wrong state comes of the write before the read that shows it.
const Move& trigger_of(const Claim& claim, const std::vector<Move>& moves) {
  const auto odd = std::find_if(moves.rbegin(), moves.rend(), [](const Move& move) { return move.is_mutated(); });
  if (odd != moves.rend()) return *odd;
  const bool is_state = claim.symptom == Symptom::state || claim.symptom == Symptom::changed;
  const auto write =
      std::find_if(moves.rbegin(), moves.rend(), [](auto& move) { return changes_state(move.operation); });
  return is_state && !blames_read(claim) && write != moves.rend() ? *write : moves.back();
}

bool is_same_input(const Cause& a, const Cause& b) {
  if (std::ranges::any_of(a.oddities, [&](const std::string& one) { return contains(b.oddities, one); })) return true;
  if (!a.trigger.is_mutated() || !b.trigger.is_mutated()) return false;
  const std::string leaf = leaf_of(a.trigger.place);
  const bool is_in_every_command =
      leaf.starts_with("header") || leaf.starts_with("path") || leaf.starts_with("query") || leaf == "cltrid";
  return !leaf.empty() && leaf == leaf_of(b.trigger.place) &&
         (is_in_every_command || a.trigger.object == b.trigger.object);
}

// Whether ordinary commands have the fault once the object has been through the same.
bool is_same_history(const Cause& a, const Cause& b) {
  return a.is_shrunk && b.is_shrunk && a.oddities.empty() && b.oddities.empty() && a.prelude == b.prelude;
}

// A server has many ways to break down, so they stay apart unless they have an input or a command in common.
bool is_same_breakdown(const Cause& known, const Cause& other) {
  if (known.claim.symptom != other.claim.symptom) return false;
  if (is_same_input(known, other)) return true;
  if (is_same_history(known, other) && !known.prelude.empty() && known.prelude.back() != kCreate) return true;
  // If an ordinary command has the fault, its mutations have it too.
  const Move& a = known.trigger;
  const Move& b = other.trigger;
  if (!known.oddities.empty()) {
    return other.is_shrunk && !b.is_mutated() && a.operation == b.operation && a.object == b.object;
  }
  const bool are_kin = operation_named(a.operation).family == operation_named(b.operation).family;
  return a.operation == b.operation || (are_kin && a.object == b.object && other.is_shrunk && other.oddities.empty());
}

// Whether both are about one field of an object that a client writes, as when a create and an update both cut it.
bool is_same_field(const Cause& a, const Cause& b) {
  const bool are_states = a.claim.symptom == Symptom::state && b.claim.symptom == Symptom::state;
  if (!are_states || a.claim.about != b.claim.about) return false;
  const Field* field = find_field(a.claim.about);
  const bool is_written = field != nullptr && field->is_state && !field->operations.empty();
  return a.claim.because == b.claim.because || (is_written && a.trigger.object == b.trigger.object);
}

// A check of one kind of value mostly serves every command, but each command has its own grammar.
bool is_same_check(const Cause& a, const Cause& b) {
  if (a.claim.symptom != Symptom::accepted || a.claim.about != b.claim.about) return false;
  if (a.claim.about == rules::kReferenceExists.name) return true;
  return a.claim.about != rules::kBodyFitsGrammar.name && a.trigger.is_mutated() && b.trigger.is_mutated();
}

}  // namespace

Cause possible_cause(const Claim& claim, const Move& move) {
  return {.claim = {claim.symptom, claim.about, claim.because}, .trigger = move, .oddities = oddities_of(move)};
}

Cause cause_of(const Claim& claim, const std::vector<Move>& moves) {
  const Move& trigger = trigger_of(claim, moves);
  Cause cause = possible_cause(claim, trigger);
  if (is_place_gone(trigger)) cause.trigger.place.clear();
  for (const Move* move = moves.data(); move != &trigger; ++move) {
    if (changes_state(move->operation)) cause.prelude.push_back(move->operation);
  }
  cause.is_shrunk = true;
  cause.shows_later = &trigger != &moves.back();
  return cause;
}

Cause cause_of_breakdown(const Claim& claim, const std::vector<Move>& moves) {
  Cause cause = possible_cause(claim, moves.back());
  cause.is_shrunk = true;
  const auto is_odd_create = [&](const Move& move) { return move.on == cause.trigger.on && move.place == "id"; };
  const auto create = std::ranges::find_if(moves, is_odd_create);
  if (cause.trigger.is_mutated() || create == moves.end() || create->operation != kCreate) return cause;
  // An ordinary command on an object with an odd name has that name in its URL.
  cause.oddities = oddities_of(*create);
  cause.trigger.mutation = create->mutation;
  cause.trigger.place = "path id";
  return cause;
}

bool is_same_cause(const Cause& known, const Cause& other) {
  if (is_same_field(known, other)) return true;
  if (known.claim.because != other.claim.because) return false;
  if (is_breakdown(known.claim.symptom) && is_breakdown(other.claim.symptom)) return is_same_breakdown(known, other);
  // An invariant is one finding for all commands, as in a run.
  if (known.claim.symptom == Symptom::invariant || other.claim.symptom == Symptom::invariant) return true;
  return known.trigger.operation == other.trigger.operation || is_same_input(known, other) ||
         is_same_history(known, other) || is_same_check(known, other);
}

std::string name_of(const Claim& claim, const Move& trigger) {
  const std::string what = claim.symptom == Symptom::invariant ? claim.about.substr(claim.about.rfind('/') + 1)
                                                               : std::string(symptom_name(claim.symptom));
  return join(split(fmt::format("{} {} {} {}", what, trigger.object, trigger.operation, trigger.mutation), ' '), "-");
}

std::string title_of(const Claim& claim, const Move& trigger) {
  const std::string move = trigger.summary();
  switch (claim.symptom) {
    case Symptom::server_error:
      return "A server error comes of " + move;
    case Symptom::hang:
      return "No answer comes in time after " + move;
    case Symptom::dropped:
      return "The connection is dropped after " + move;
    case Symptom::invariant:
      return fmt::format("A response breaks {} after {}", claim.about, move);
    case Symptom::accepted:
      return "The server accepts what it must refuse: " + move;
    case Symptom::changed:
      return fmt::format("The object changes though {} is refused or only reads", move);
    case Symptom::state:
      if (claim.about == kReadable) return "The sponsor cannot read its object at " + move;
      if (claim.about.starts_with("result-")) return "An unexplained refusal comes of " + move;
      return fmt::format("The server differs from the model in '{}' at {}", claim.about, move);
    case Symptom::trespass:
      return "An account reaches what is another's by " + move;
    case Symptom::broken:
      break;
  }
  return "The server stays broken after " + move;
}

}  // namespace rppspec::fuzz
