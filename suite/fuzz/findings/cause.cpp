#include "suite/fuzz/findings/cause.h"

#include <fmt/core.h>

#include <algorithm>

namespace rppspec::fuzz {
namespace {

// A field, and the element that it is in either format, have the same last part.
std::string leaf_of(const std::string& place) { return lower(place.substr(place.find_last_of("/:") + 1)); }

}  // namespace

const Move& trigger_of(const std::vector<Move>& moves) {
  auto found = std::find_if(moves.rbegin(), moves.rend(), [](const Move& move) { return move.is_mutated(); });
  return found != moves.rend() ? *found : moves.back();
}

bool is_same_symptom(const Claim& a, const Claim& b) {
  return a.symptom == b.symptom && a.because == b.because && (a.symptom != Symptom::invariant || a.about == b.about);
}

bool is_same_cause(Symptom symptom, const Move& trigger, const Move& move) {
  const bool is_same_command = trigger.operation == move.operation && trigger.object == move.object;
  // If an ordinary command has the fault, its mutations have it too. If it breaks an invariant, that is one finding
  // for all commands, as in a run.
  if (!trigger.is_mutated()) return symptom == Symptom::invariant || trigger.operation == move.operation;
  if (is_same_command && (symptom == Symptom::changed || symptom == Symptom::trespass)) return true;
  if (!move.is_mutated()) return false;
  const std::string leaf = leaf_of(trigger.place);
  const bool is_in_every_command =
      leaf.starts_with("header") || leaf.starts_with("path") || leaf.starts_with("query") || leaf == "cltrid";
  return trigger.mutation == move.mutation ||
         (leaf == leaf_of(move.place) && (is_in_every_command || trigger.object == move.object));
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
      return fmt::format("The server differs from the model in '{}' at {}", claim.about, move);
    case Symptom::trespass:
      return "An account reaches what is another's by " + move;
    case Symptom::broken:
      break;
  }
  return "The server stays broken after " + move;
}

}  // namespace rppspec::fuzz
