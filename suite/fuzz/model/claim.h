// What an answer should be. Its conditions are those of the case language, so the same text judges a response while
// fuzzing and in the written finding.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/fuzz/moves/move.h"

namespace rppspec::fuzz {

enum class Symptom : uint8_t {
  server_error,
  hang,
  dropped,
  invariant,
  accepted,  // an invalid command
  changed,   // by a refused command
  state,
  trespass,  // on another account's object or authInfo
  broken,    // the server stays so
};

std::string_view symptom_name(Symptom symptom);

// Whether the symptom lies in how one request was answered, whatever state the objects were in.
bool is_in_answer(Symptom symptom);

// Whether the server failed to answer, or answered with a server error.
bool is_breakdown(Symptom symptom);

// The `about` of claims that an object exists or not, that its sponsor can read it, and that its transfer is over.
inline const std::string kExistence = "exists";
inline const std::string kReadable = "readable";
inline const std::string kEndOfTransfer = "end-of-transfer";

// What the model expects under one of its rules.
struct Prediction {
  Symptom symptom = Symptom::state;
  std::string about;  // most often a field; it tells apart the predictions of one rule
  ModelRule rule;
  Value conditions;
  // For a refusal that may also be the registry's policy: the same move, with the suspected cause taken away. If the
  // last of these is refused too, the server is not to blame.
  std::vector<Move> control;
};
using Predictions = std::vector<Prediction>;

// A prediction or an invariant, with the requirement that a server breaks if it does not hold.
struct Claim {
  Symptom symptom = Symptom::state;
  std::string about;
  std::string because;
  Value conditions;
  bool warns = false;  // whatever the requirement's level
  std::vector<Move> control;
};
using Claims = std::vector<Claim>;

// Nothing when the rule does not bind in this profile.
std::optional<Claim> claim_of(Prediction prediction, const Profile& profile);

// Whether a read that breaks this claim is at fault itself, rather than showing what a write has done.
bool blames_read(const Claim& claim);

// Whether the model no longer knows the object once this claim is broken. Any other wrong field is simply read again.
bool misleads_model(const Claim& claim);

// {fact: {test: operand}}
Value condition(std::string_view fact, std::string_view test, Value operand);
// {any: [...]}
Value any_of(std::vector<Value> choices);
Value presence_of(std::string_view field, bool is_present);
// That a field passes one test of the case language.
Prediction field_test(const std::string& field, const ModelRule& rule, std::string_view test, Value operand);
Prediction field_presence(const std::string& field, const ModelRule& rule, bool is_present);
// That the field has this value, or passes this test, if the answer shows it at all.
Prediction if_shown(const std::string& field, const ModelRule& rule, Value test);
// The same, and if it `is_owed`, that the answer does show it.
Prediction shown(const std::string& field, const ModelRule& rule, Value test, bool is_owed);
// The variable for the client id of an account.
const char* client_variable(size_t account);

}  // namespace rppspec::fuzz
