// What cases and invariants say about an exchange: facts, and tests on them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/language/facts.h"

namespace rppspec {

// One use of a test word.
struct Test {
  const TestWord* word = nullptr;
  Value operand;
  bool has_variables = false;
  int64_t within_seconds = 0;
  std::vector<Test> inner;  // in place of the operand, for a word around other tests
};

struct Condition;
// All of them must hold.
using Conditions = std::vector<Condition>;

// Tests on one fact, or a choice between groups of conditions.
struct Condition {
  Fact fact;
  std::vector<Test> tests;
  std::vector<Conditions> any;
};

// Reads a map of facts to tests, passing over the keys in `others`. Throws InputError.
Conditions read_conditions(const Value& map, const Strings& others = {});

bool mentions(const Conditions& conditions, std::string_view fact);
// Whether they say how the command ends, so that a refusal is theirs to judge.
bool judges_outcome(const Conditions& conditions);
// Whether they say that the command succeeds.
bool demands_success(const Conditions& conditions);

struct Expectation {
  Conditions conditions;
  std::string because;  // the requirement's id
  bool warns = false;   // whatever the requirement's level
  Position position;
};

// One map, or a list of them.
std::vector<Expectation> read_expectations(const Value& value);

}  // namespace rppspec
