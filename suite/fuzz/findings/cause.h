// Tells causes apart. A client cannot see a server's code, so this goes by the symptom and by the move that brings it
// on.
#pragma once

#include <string>
#include <vector>

#include "suite/fuzz/model/claim.h"
#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

// Of the moves of a shrunk finding, the last unusual one, or else the last.
const Move& trigger_of(const std::vector<Move>& moves);

bool is_same_symptom(const Claim& a, const Claim& b);
// Whether `move` is likely to have the symptom for the same reason as `trigger`, which is known to have it.
bool is_same_cause(Symptom symptom, const Move& trigger, const Move& move);

// For a case id and a file name: "server-error-contact-update-markup".
std::string name_of(const Claim& claim, const Move& trigger);
std::string title_of(const Claim& claim, const Move& trigger);

}  // namespace rppspec::fuzz
