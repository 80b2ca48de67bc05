// The facts of the case language: what a condition can read from an exchange. Each is declared with how it is read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/language/comparisons.h"

namespace rppspec {

class Binding;
struct Exchange;

// What a fact is read from.
struct FactSource {
  const Binding& binding;
  const Exchange& exchange;
  const std::string& argument;
};

struct FactWord {
  // Where judging has to tell facts apart.
  enum class Role : uint8_t {
    plain,
    ending,      // says how the command ended
    field,       // from the body or a header, so the profile or the format may have no place for it
    body_field,  // from the body alone
    header,      // named as the profile names it
    problems,
    variable,  // not read from the exchange at all
  };

  // A part in capitals is an argument, as in header.NAME.
  std::string_view spelling;
  std::string_view about;
  Value (*read)(const FactSource& from) = nullptr;
  Role role = Role::plain;
  Form form;
  Strings (*values)() = nullptr;  // the only ones that it can have
  // Throws InputError for an argument that means nothing.
  void (*check_argument)(const Value& argument) = nullptr;
  // For a report, where the bare value would say too little.
  std::string (*explain)(const FactSource& from) = nullptr;
  // Throws InputError for a value that it cannot have, where those are too many to list.
  void (*check_value)(const Value& value) = nullptr;
};

const std::vector<FactWord>& fact_words();

// One use of a word.
struct Fact {
  const FactWord* word = nullptr;
  std::string argument;
  std::string text;  // as written
  Form form;

  bool has_role(FactWord::Role role) const { return word != nullptr && word->role == role; }
  // Whether it says how the command ended. The result code does, beside the words with that role.
  bool is_ending() const { return has_role(FactWord::Role::ending) || text == "result"; }
};

// Throws InputError.
Fact parse_fact(const std::string& text, const Position& position);
// A value that the fact can never have makes a check that cannot pass, or cannot fail. Throws InputError for one.
void check_value(const Fact& fact, const Value& value);
// Throws InputError for a text that is no HTTP method.
void expect_method(const Value& method);

// Null when the exchange has no such thing. Not for a fact that is a variable.
Value read_fact(const Binding& binding, const Exchange& exchange, const Fact& fact);

}  // namespace rppspec
