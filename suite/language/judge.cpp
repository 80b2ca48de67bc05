#include "suite/language/judge.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "suite/base/pattern.h"
#include "suite/base/time.h"
#include "suite/language/facts.h"
#include "suite/vocabulary/values.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

using Kind = Test::Kind;

Truth truth(bool flag) { return flag ? Truth::yes : Truth::no; }

std::span<const Value> members(const Value& value) {
  return value.is_scalar() ? std::span(&value, 1) : std::span(value.items());
}

bool is_present(const Value& value) { return !members(value).empty(); }

bool same_value(std::string_view field, std::string_view a, std::string_view b) {
  if (const size_t gap = a.find(' '); field == "state" && gap != std::string_view::npos) {
    return b.starts_with(a.substr(0, gap + 1)) && same_value(a.substr(0, gap), a.substr(gap + 1), b.substr(gap + 1));
  }
  if (field == "location" || field == "media-type") return iequals(a, b);
  const Field* known = find_field(field);
  return rppspec::same_value(known != nullptr ? known->type : FieldType::text, a, b);
}

bool includes(std::string_view field, const Value& list, const Value& item) {
  return std::ranges::any_of(members(list), [&](auto& one) { return same_value(field, one.text(), item.text()); });
}

bool includes_all(std::string_view field, const Value& list, const Value& items) {
  return std::ranges::all_of(members(items), [&](const Value& item) { return includes(field, list, item); });
}

// The order of a list means nothing, except in the lines of an address.
bool equal(std::string_view field, const Value& a, const Value& b) {
  if (field.ends_with("street")) return a.strings() == b.strings();
  return members(a).size() == members(b).size() && includes_all(field, a, b) && includes_all(field, b, a);
}

bool compare(const Test& test, std::string_view field, const Value& actual, const Value& wanted) {
  const auto any_item = [&](const auto& predicate) { return std::ranges::any_of(members(actual), predicate); };
  switch (test.kind) {
    case Kind::is:
      return equal(field, actual, wanted);
    case Kind::one_of:
      return is_present(actual) && includes_all(field, wanted, actual);
    case Kind::has:
      return includes_all(field, actual, wanted);
    case Kind::lacks:
      return !any_item([&](const Value& item) { return includes(field, wanted, item); });
    case Kind::contains:
      return std::ranges::all_of(members(wanted), [&](const Value& part) {
        return any_item([&](const Value& item) { return icontains(item.text(), part.text()); });
      });
    case Kind::matches:
      return any_item([&](const Value& item) { return matches_pattern(wanted.text(), item.text()); });
    case Kind::present:
      return is_present(actual) == (wanted.text() == "true");
    case Kind::count:
      return std::to_string(members(actual).size()) == wanted.text();
    case Kind::near: {
      const auto instant = parse_instant(actual.text());
      const auto goal = parse_instant(wanted.text());
      return instant && goal && std::abs(*instant - *goal) <= test.within_seconds;
    }
    default: {
      const auto number = to_integer(actual.text());
      const auto bound = to_integer(wanted.text());
      return number && bound && (test.kind == Kind::below ? *number < *bound : *number > *bound);
    }
  }
}

std::string shown(const Value& value, std::string_view separator = ", ") {
  if (value.is_scalar() && value.text().empty()) return "\"\"";
  return is_present(value) ? join(value.strings(), separator) : "absent";
}

Value without(const Value& list, const Value& others) {
  Value rest;
  for (const Value& item : members(list)) {
    if (!includes("", others, item)) rest.push(item);
  }
  return rest;
}

bool is_about_outcome(const Fact& fact) {
  return fact.text == "status" || fact.text == "outcome" || fact.text == "result" || fact.text == "trouble" ||
         fact.text == "server-error";
}

std::string_view label(const Binding& binding, const Fact& fact) {
  const bool is_header = fact.source == Fact::Source::header || fact.source == Fact::Source::headers;
  return is_header ? binding.profile.header(fact.name) : fact.text;
}

bool can_show(const Binding& binding, const Exchange& exchange, const Fact& fact) {
  if (exchange.route == nullptr) return !exchange.has_own_body;
  if (fact.source == Fact::Source::field &&
      (binding.profile.headers.has(fact.name) || exchange.route->fields.has(fact.name))) {
    return true;
  }
  if (exchange.has_own_body) return false;
  const Codec& codec = exchange.codec != nullptr ? *exchange.codec : *exchange.call.codec;
  return codec.format->can_read(exchange.call.command.operation, exchange.call.command.object, fact.name);
}

// A link that another case makes or breaks changes `linked`, and some servers then drop `ok`.
Value own_statuses(const Value& statuses) {
  Strings kept = statuses.strings();
  std::erase_if(kept, [](const std::string& status) { return status == "linked" || status == "ok"; });
  return Value::list_of(kept);
}

}  // namespace

Judge::Judge(const Binding& binding, const Exchange& exchange, const Lookup& variables)
    : binding_(binding), exchange_(exchange), variables_(variables) {}

Value Judge::lookup(const Reference& reference) const {
  if (reference.name != "this") return variables_(reference);
  return read_fact(binding_, exchange_, parse_fact(reference.member, {}));
}

Expanded Judge::expanded(const Value& source) const {
  return expand(source, [this](const Reference& reference) { return lookup(reference); });
}

Value Judge::actual_of(const Fact& fact) {
  if (fact.source != Fact::Source::variable) return read_fact(binding_, exchange_, fact);
  Expanded result = expanded(fact.text);
  return result.missing.empty() ? std::move(result.value) : Value();
}

Truth Judge::passes(const Test& test, const Fact& fact, const Value& actual) {
  if (test.kind == Kind::negated || test.kind == Kind::if_present) {
    if (test.kind == Kind::if_present && !is_present(actual)) return Truth::yes;
    Truth all = Truth::yes;
    for (const Test& inner : test.inner) all = all == Truth::yes ? passes(inner, fact, actual) : all;
    return test.kind == Kind::if_present || all == Truth::unknown ? all : truth(all == Truth::no);
  }
  if (!test.has_variables) return truth(compare(test, fact.name, actual, test.operand));
  const Expanded wanted = expanded(test.operand);
  if (wanted.missing.empty()) return truth(compare(test, fact.name, actual, wanted.value));
  doubt_ = fmt::format("it needs ${}, which this server and target do not give", wanted.missing);
  return Truth::unknown;
}

Truth Judge::holds(const Condition& condition) {
  if (!condition.any.empty()) {
    Truth best = Truth::no;
    for (const Conditions& group : condition.any) {
      const Truth one = holds(group);
      if (one == Truth::yes) return one;
      if (one == Truth::unknown) best = one;
    }
    return best;
  }
  const Fact& fact = condition.fact;
  const Value actual = actual_of(fact);
  const bool is_servers_own = exchange_.has_own_body || (exchange_.codec != nullptr && exchange_.codec->is_own);
  if (fact.source == Fact::Source::problems && fact.name != "syntax" && is_servers_own) {
    doubt_ = "the server's own bodies have no grammar to be held to";
    return Truth::unknown;
  }
  const bool is_field = fact.source == Fact::Source::field || fact.source == Fact::Source::body;
  if (is_field && actual.is_null() && condition.tests.front().kind != Kind::if_present) {
    if (exchange_.route != nullptr && contains(exchange_.route->optional, fact.name)) return Truth::yes;
    if (!can_show(binding_, exchange_, fact)) {
      doubt_ = "this format does not show the field '" + fact.name + "'";
      return Truth::unknown;
    }
  }
  for (const Test& test : condition.tests) {
    if (const Truth one = passes(test, fact, actual); one != Truth::yes) return one;
  }
  return Truth::yes;
}

Truth Judge::holds(const Conditions& conditions) {
  for (const Condition& condition : conditions) {
    if (const Truth one = holds(condition); one != Truth::yes) return one;
  }
  return Truth::yes;
}

std::string Judge::describe(const Test& test) {
  Strings inner;
  for (const Test& one : test.inner) inner.push_back(describe(one));
  const Value wanted = expanded(test.operand).value;
  switch (test.kind) {
    case Kind::is:
      return shown(wanted);
    case Kind::one_of:
      return shown(wanted, " or ");
    case Kind::has:
      return "with " + shown(wanted);
    case Kind::lacks:
      return "without " + shown(wanted, " or ");
    case Kind::contains:
      return "containing " + shown(wanted);
    case Kind::matches:
      return "matching " + shown(wanted);
    case Kind::present:
      return wanted.text() == "true" ? "present" : "absent";
    case Kind::count:
      return fmt::format("with {} items", wanted.text());
    case Kind::below:
      return "below " + shown(wanted);
    case Kind::above:
      return "above " + shown(wanted);
    case Kind::near:
      return fmt::format("within {} s of {}", test.within_seconds, shown(wanted));
    case Kind::negated:
      return "not " + join(inner, " and ");
    case Kind::if_present:
      break;
  }
  return join(inner, " and ") + ", if there is one";
}

std::string Judge::describe(const Condition& condition) {
  Strings parts;
  for (const Conditions& group : condition.any) {
    Strings all;
    for (const Condition& one : group) all.push_back(describe(one));
    parts.push_back(join(all, " and "));
  }
  if (!parts.empty()) return join(parts, "; or ");
  if (condition.fact.source == Fact::Source::problems) return fmt::format("no {} problem", condition.fact.name);
  for (const Test& test : condition.tests) parts.push_back(describe(test));
  return fmt::format("{} {}", label(binding_, condition.fact), join(parts, " and "));
}

void Judge::list_actuals(const Condition& condition, Strings& actuals) {
  for (const Conditions& group : condition.any) {
    for (const Condition& one : group) list_actuals(one, actuals);
  }
  if (!condition.any.empty()) return;
  const Fact& fact = condition.fact;
  std::string text = shown(actual_of(fact), fact.source == Fact::Source::problems ? "; " : ", ");
  if (is_about_outcome(fact)) {
    text = exchange_.summary();
  } else if (fact.text == "labelled") {
    text = fmt::format("a body in {}, labelled '{}'", shown(read_fact(binding_, exchange_, parse_fact("format", {}))),
                       exchange_.response.headers.get("Content-Type"));
  } else if (fact.source != Fact::Source::problems) {
    text = fmt::format("{} {}", label(binding_, fact), text);
  }
  if (!contains(actuals, text)) actuals.push_back(std::move(text));
}

Mismatch Judge::explain(const Conditions& conditions) {
  Strings expected;
  Strings actuals;
  const bool ended_wrongly = std::any_of(conditions.begin(), conditions.end(), [&](const Condition& condition) {
    return is_about_outcome(condition.fact) && holds(condition) == Truth::no;
  });
  for (const Condition& condition : conditions) {
    // When the command ended otherwise than it should, every acceptable ending is shown and the fields are not.
    if (ended_wrongly ? !is_about_outcome(condition.fact) : holds(condition) != Truth::no) continue;
    if (condition.fact.text == "state") {
      const Value wanted = expanded(condition.tests.front().operand).value;
      const Value actual = actual_of(condition.fact);
      return {shown(without(wanted, actual)), shown(without(actual, wanted))};
    }
    expected.push_back(describe(condition));
    list_actuals(condition, actuals);
  }
  return {join(expected, "; "), join(actuals, "; ")};
}

std::optional<Mismatch> compare_state(const Exchange& before, const Exchange& after) {
  if (!after.succeeded()) return Mismatch{"the object as it was", after.summary()};
  for (const std::string& field : state_fields()) {
    const Value& was = before.field(field);
    const Value& is = after.field(field);
    if (field == "statuses" ? equal(field, own_statuses(was), own_statuses(is)) : equal(field, was, is)) continue;
    return Mismatch{fmt::format("{} as before: {}", field, shown(was)), fmt::format("{} {}", field, shown(is))};
  }
  return std::nullopt;
}

}  // namespace rppspec
