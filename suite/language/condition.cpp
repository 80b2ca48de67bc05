#include "suite/language/condition.h"

#include <fmt/core.h>

#include <algorithm>

#include "suite/base/expect.h"
#include "suite/base/pattern.h"
#include "suite/message/xpath.h"
#include "suite/spec/template.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

using Source = Fact::Source;

const Strings& exchange_facts() {
  static const Strings names = split(
      "status outcome trouble server-error body has-body media-type format codec labelled location cookies"
      " http-version repeats-svtrid state date",
      ' ');
  return names;
}

const Strings& sent_facts() {
  static const Strings names = [] {
    Strings all =
        split("operation object method target body has-body format credentials scheme altered pipelined", ' ');
    for (const std::string& operation : operations()) {
      for (const std::string& object : objects_of(operation)) {
        for (const std::string& field : command_fields(operation, object)) {
          if (!contains(all, field)) all.push_back(field);
        }
      }
    }
    return all;
  }();
  return names;
}

std::string checked(std::string_view name, const Strings& valid, std::string_view kind, const Position& position) {
  if (!contains(valid, name)) throw InputError(position, unknown_name(kind, name, valid));
  return std::string(name);
}

// Values that a fact can never have make a check that cannot pass, or cannot fail.
void check_operand(const Fact& fact, const Value& operand) {
  if (fact.source != Source::exchange || has_references(operand)) return;
  if (fact.name == "outcome") expect_choices(operand, "outcome", {"success", "refused", "error", "redirected"});
  if (fact.name == "trouble") {
    expect_choices(operand, "trouble",
                   {"none", "unreachable", "tls", "timeout", "dropped", "malformed", "too-large", "rate-limited"});
  }
  if (fact.name != "status") return;
  for (const Value& status : operand.is_list() ? operand.items() : std::vector{operand}) {
    expect_integer(status, "status", 100, 599);
  }
}

std::vector<Test> read_tests(const Fact& fact, const Value& value);

Test read_test(const Fact& fact, Test::Kind kind, const Value& operand, std::string_view key) {
  Test test{.kind = kind, .operand = operand, .has_variables = has_references(operand)};
  if (kind == Test::Kind::negated || kind == Test::Kind::if_present)
    return {kind, {}, false, 0, read_tests(fact, operand)};
  if (operand.is_null() || operand.is_map()) {
    throw InputError(operand.position,
                     fmt::format("'{}' needs a value; for an absent one write {{present: false}}", key));
  }
  if (kind == Test::Kind::is || kind == Test::Kind::one_of) check_operand(fact, operand);
  if (kind == Test::Kind::present) test.operand = Value::boolean(expect_boolean(operand, key));
  if (test.has_variables) return test;
  if (kind == Test::Kind::count || kind == Test::Kind::below || kind == Test::Kind::above) {
    expect_integer(operand, key, 0, INT64_MAX);
  }
  if (kind == Test::Kind::matches && !is_valid_pattern(expect_text(operand, key))) {
    throw InputError(operand.position, "not a POSIX extended regular expression");
  }
  return test;
}

std::vector<Test> read_tests(const Fact& fact, const Value& value) {
  if (!value.is_map()) {
    const bool is_choice = value.is_list() && (find_field(fact.name) == nullptr || !find_field(fact.name)->is_list);
    return {read_test(fact, is_choice ? Test::Kind::one_of : Test::Kind::is, value, fact.text)};
  }
  // In the order of Test::Kind.
  static const Strings keys =
      split("is one-of has lacks contains matches present count below above near not if-present within", ' ');
  std::vector<Test> tests;
  for (const std::string& key : expect_map(value, fact.text, keys).keys()) {
    if (key == "within") continue;
    const auto kind = static_cast<Test::Kind>(std::find(keys.begin(), keys.end(), key) - keys.begin());
    Test& test = tests.emplace_back(read_test(fact, kind, value[key], key));
    if (kind == Test::Kind::near) {
      test.within_seconds = expect_integer(expect_member(value, "within"), "within (seconds)", 0, INT32_MAX);
    }
  }
  if (tests.empty()) throw InputError(value.position, fmt::format("'{}' has no test", fact.text));
  return tests;
}

// `refused: CODES` is short for a refusal whose result code, if it has one, is among CODES.
void read_refused(const Value& value, Conditions& conditions) {
  const auto add = [&](const std::string& name, const Value& test) {
    const Fact fact = parse_fact(name, value.position);
    conditions.push_back({fact, read_tests(fact, test)});
  };
  add("outcome", "refused");
  if (value.text() == "true") return;
  Value codes = Value::list();
  for (const Value& code : value.is_list() ? value.items() : std::vector{value}) {
    if (code.text() == "bad-value") {
      for (const char* one : {"2001", "2003", "2004", "2005", "2306"}) codes.push(one);
    } else {
      codes.push(Value::number(expect_integer(code, "refused (true, bad-value or result codes)", 2000, 2999)));
    }
  }
  add("result", Value::map({{"if-present", codes}}));
}

}  // namespace

Fact parse_fact(const std::string& text, const Position& position) {
  const auto after = [&](std::string_view prefix) { return text.substr(prefix.size()); };
  const auto inside = [&](std::string_view prefix) {
    return text.substr(prefix.size(), text.size() - prefix.size() - 1);
  };
  if (text.starts_with('$')) return {Source::variable, text.substr(text.rfind('.') + 1), text};
  if (contains(exchange_facts(), text)) return {Source::exchange, text, text};
  if (contains(response_fields(), text)) return {Source::field, text, text};
  if (text.starts_with("headers.")) {
    return {Source::headers, checked(after("headers."), response_fields(), "field", position), text};
  }
  if (text.starts_with("header.")) return {Source::header, after("header."), text};
  if (text.starts_with("sent.header.")) return {Source::sent_header, after("sent.header."), text};
  if (text.starts_with("problems.")) return {Source::problems, after("problems."), text};
  if (text.starts_with("body."))
    return {Source::body, checked(after("body."), response_fields(), "field", position), text};
  if (text.starts_with("sent.")) return {Source::sent, checked(after("sent."), sent_facts(), "fact", position), text};
  if (text.starts_with("route.")) {
    return {Source::route, checked(after("route."), {"name", "status", "answer"}, "fact", position), text};
  }
  if (text.starts_with("xpath(") && text.ends_with(')')) {
    if (const auto error = xpath_error(inside("xpath("))) throw InputError(position, "bad XPath: " + *error);
    return {Source::xpath, inside("xpath("), text};
  }
  if (text.starts_with("pointer(") && text.ends_with(')')) {
    if (text != "pointer()" && !text.starts_with("pointer(/")) {
      throw InputError(position, "a JSON Pointer starts with a slash");
    }
    return {Source::pointer, inside("pointer("), text};
  }
  Strings valid = {"because", "refused", "any", "all", "header.NAME", "xpath(EXPRESSION)", "pointer(/PATH)"};
  valid.insert(valid.end(), exchange_facts().begin(), exchange_facts().end());
  valid.insert(valid.end(), response_fields().begin(), response_fields().end());
  throw InputError(position, unknown_name("fact", text, valid));
}

Conditions read_conditions(const Value& map, const Strings& others) {
  Conditions conditions;
  for (const std::string& key : expect_map(map, "a condition").keys()) {
    const Value& value = map[key];
    if (contains(others, key)) continue;
    if (key == "refused") {
      read_refused(value, conditions);
    } else if (key == "all") {
      for (Condition& condition : read_conditions(value)) conditions.push_back(std::move(condition));
    } else if (key == "any") {
      Condition& choice = conditions.emplace_back();
      for (const Value& group : expect_list(value, "any")) {
        if (choice.any.emplace_back(read_conditions(group)).empty())
          throw InputError(group.position, "an empty choice");
      }
      if (choice.any.empty()) throw InputError(value.position, "'any' needs at least one choice");
    } else {
      const Fact fact = parse_fact(key, value.position);
      conditions.push_back({fact, read_tests(fact, value)});
    }
  }
  return conditions;
}

bool mentions(const Conditions& conditions, std::string_view fact) {
  return std::any_of(conditions.begin(), conditions.end(), [&](const Condition& condition) {
    return condition.fact.text == fact || std::any_of(condition.any.begin(), condition.any.end(),
                                                      [&](const Conditions& group) { return mentions(group, fact); });
  });
}

bool judges_outcome(const Conditions& conditions) {
  // A result code of 1xxx tells one success from another, and leaves a refusal to the endpoint's own case.
  const auto names_an_error = [](const Test& test) {
    const Strings codes = test.operand.strings();
    return codes.empty() || std::any_of(codes.begin(), codes.end(), [](auto& code) { return !code.starts_with('1'); });
  };
  return std::any_of(conditions.begin(), conditions.end(), [&](const Condition& condition) {
    const std::string& fact = condition.fact.text;
    return fact == "outcome" || fact == "status" || fact == "trouble" || fact == "server-error" ||
           (fact == "result" && std::any_of(condition.tests.begin(), condition.tests.end(), names_an_error)) ||
           std::any_of(condition.any.begin(), condition.any.end(), judges_outcome);
  });
}

bool demands_success(const Conditions& conditions) {
  return std::any_of(conditions.begin(), conditions.end(), [](const Condition& condition) {
    return condition.fact.text == "outcome" && condition.tests.front().operand.text() == "success";
  });
}

std::vector<Expectation> read_expectations(const Value& value) {
  std::vector<Expectation> expectations;
  for (const Value& entry : value.is_list() ? value.items() : std::vector{value}) {
    Conditions conditions = read_conditions(entry, {"because", "warn"});
    if (conditions.empty()) throw InputError(entry.position, "this expectation checks nothing");
    expectations.push_back(
        {std::move(conditions), required_text(entry, "because"), optional_boolean(entry, "warn"), entry.position});
  }
  return expectations;
}

}  // namespace rppspec
