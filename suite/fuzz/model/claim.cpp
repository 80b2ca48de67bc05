#include "suite/fuzz/model/claim.h"

#include <array>

#include "suite/fuzz/moves/traits.h"

namespace rppspec::fuzz {

std::string_view symptom_name(Symptom symptom) {
  constexpr std::array kNames = {"server-error",        "hang",        "dropped",  "invariant",   "invalid-accepted",
                                 "refused-but-changed", "wrong-state", "trespass", "stays-broken"};
  return kNames.at(static_cast<size_t>(symptom));
}

bool is_breakdown(Symptom symptom) {
  return symptom == Symptom::server_error || symptom == Symptom::hang || symptom == Symptom::dropped ||
         symptom == Symptom::broken;
}

bool is_in_answer(Symptom symptom) { return is_breakdown(symptom) || symptom == Symptom::invariant; }

std::optional<Claim> claim_of(Prediction prediction, const Profile& profile) {
  const Requirement* requirement = requirement_for(prediction.rule, profile);
  if (requirement == nullptr) return std::nullopt;
  return Claim{
      prediction.symptom,         std::move(prediction.about),  requirement->id, std::move(prediction.conditions),
      prediction.rule.only_warns, std::move(prediction.control)};
}

bool blames_read(const Claim& claim) { return is_in_answer(claim.symptom) || claim.about == kReadable; }

bool misleads_model(const Claim& claim) {
  if (claim.symptom == Symptom::accepted) return true;
  if (claim.symptom == Symptom::trespass) return claim.about != kAuthInfo;
  static const Strings beliefs = {kExistence, kEndOfTransfer, "id", "sponsor", "transfer-status"};
  return !is_in_answer(claim.symptom) && contains(beliefs, claim.about);
}

Value condition(std::string_view fact, std::string_view test, Value operand) {
  return Value::map({{fact, Value::map({{test, std::move(operand)}})}});
}

Value any_of(std::vector<Value> choices) { return Value::map({{"any", Value::list(std::move(choices))}}); }

Value presence_of(std::string_view field, bool is_present) {
  return condition(field, "present", Value::boolean(is_present));
}

Prediction field_test(const std::string& field, const ModelRule& rule, std::string_view test, Value operand) {
  return {Symptom::state, field, rule, condition(field, test, std::move(operand))};
}

Prediction field_presence(const std::string& field, const ModelRule& rule, bool is_present) {
  return {Symptom::state, field, rule, presence_of(field, is_present)};
}

Prediction if_shown(const std::string& field, const ModelRule& rule, Value test) {
  return field_test(field, rule, "if-present", std::move(test));
}

Prediction shown(const std::string& field, const ModelRule& rule, Value test, bool is_owed) {
  if (!is_owed) return if_shown(field, rule, std::move(test));
  return {Symptom::state, field, rule, Value::map({{field, std::move(test)}})};
}

const char* client_variable(size_t account) { return account == 0 ? "$first" : "$second"; }

}  // namespace rppspec::fuzz
