// What cases and invariants say about an exchange: facts, and tests on them. docs/cases.md lists both.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

// Something that can be read from an exchange.
struct Fact {
  enum class Source : uint8_t {
    exchange,     // status, outcome, ...
    field,        // from the body, or else from a header
    body,         // body.FIELD
    headers,      // headers.FIELD
    header,       // header.NAME
    sent,         // sent.FIELD, sent.method, ...
    sent_header,  // sent.header.NAME
    route,        // route.status, route.answer
    problems,     // problems.KIND
    xpath,
    pointer,
    variable,  // $saved.expiry
  };

  Source source = Source::exchange;
  std::string name;
  std::string text;  // as written
};

// Throws InputError.
Fact parse_fact(const std::string& text, const Position& position);

struct Test {
  enum class Kind : uint8_t {
    is,
    one_of,
    has,
    lacks,
    contains,
    matches,
    present,
    count,
    below,
    above,
    near,
    negated,
    if_present
  };

  Kind kind = Kind::is;
  Value operand;
  bool has_variables = false;
  int64_t within_seconds = 0;  // for near
  std::vector<Test> inner;     // for negated and if_present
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
