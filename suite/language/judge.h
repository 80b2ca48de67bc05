// Holds an exchange to conditions, and says in words how it differs.
#pragma once

#include <optional>
#include <string>

#include "suite/check/binding.h"
#include "suite/language/condition.h"
#include "suite/spec/template.h"

namespace rppspec {

// Uncut, and with any secrets that the exchange held.
struct Mismatch {
  std::string expected;
  std::string actual;
};

class Judge {
 public:
  // `variables` need not know `$this`.
  Judge(const Binding& binding, const Exchange& exchange, const Lookup& variables);

  Truth holds(const Conditions& conditions);
  // For conditions that do not hold.
  Mismatch explain(const Conditions& conditions);
  // After `unknown`.
  const std::string& doubt() const { return doubt_; }

 private:
  Truth holds(const Condition& condition);
  Truth holds_any(const std::vector<Conditions>& choices);
  std::optional<Truth> without_looking(const Condition& condition, const Value& actual);
  Truth passes(const std::vector<Test>& tests, const Fact& fact, const Value& actual);
  Truth passes(const Test& test, const Fact& fact, const Value& actual);
  Truth unknown(std::string doubt);
  Value actual_of(const Fact& fact);
  Value lookup(const Reference& reference) const;
  Expanded expanded(const Value& source) const;
  std::string describe(const Condition& condition);
  std::string describe(const std::vector<Test>& tests);
  std::string describe_actual(const Fact& fact);
  void list_actuals(const Condition& condition, Strings& actuals);

  const Binding& binding_;
  const Exchange& exchange_;
  const Lookup& variables_;
  std::string doubt_;
};

// The first way in which two readings of one object differ.
std::optional<Mismatch> compare_state(const Exchange& before, const Exchange& after);

}  // namespace rppspec
