#include "suite/fuzz/findings/transcript.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "suite/base/yaml.h"
#include "suite/catalog/catalog.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

bool is_about_request(const std::string& fact) { return fact.starts_with("sent.") || fact.starts_with("route."); }

// The ways in which a map of conditions can fail to hold. What is fixed by the request held, and is left out.
std::vector<Value> exceptions(const Value& conditions) {
  std::vector<Value> ways;
  for (const std::string& key : conditions.keys()) {
    const Value& test = conditions[key];
    if (key == "all") {
      for (Value& way : exceptions(test)) ways.push_back(std::move(way));
    } else if (key == "any") {
      Value none = Value::map();
      for (const Value& group : test.items()) {
        const bool is_for_other_requests = std::ranges::any_of(group.keys(), is_about_request);
        std::vector<Value> inner = exceptions(group);
        for (const std::string& fact : group.keys()) {
          if (is_for_other_requests && is_about_request(fact)) inner.push_back(condition(fact, "not", group[fact]));
        }
        none = none.size() == 0 ? any_of(inner) : Value::map({{"any", any_of(inner)["any"]}, {"all", none}});
      }
      ways.push_back(std::move(none));
    } else if (key == "refused") {
      ways.push_back(condition("outcome", "not", "refused"));
    } else if (!is_about_request(key)) {
      ways.push_back(condition(key, "not", test));
    }
  }
  return ways;
}

const Value& source_of(const Invariant& invariant) {
  static std::map<std::string, Value> files;
  const std::string file(invariant.position.file);
  if (!files.contains(file)) files[file] = load_embedded_yaml(file);
  const std::vector<Value>& all = files[file]["invariants"].items();
  return *std::ranges::find_if(all, [&](const Value& one) { return one["id"].text() == invariant.id; });
}

// What follows from a command holds only if another server ends that command the same way.
Value expectation_of(const Claim& claim, std::vector<Value> excuses) {
  const bool is_absolute = claim.symptom == Symptom::server_error || claim.symptom == Symptom::hang ||
                           claim.symptom == Symptom::dropped || claim.symptom == Symptom::broken ||
                           claim.symptom == Symptom::invariant;
  Value expectation = claim.conditions;
  if (!is_absolute && !excuses.empty()) {
    excuses.insert(excuses.begin(), claim.conditions);
    expectation = any_of(std::move(excuses));
  }
  expectation.set("because", claim.because);
  return expectation;
}

void rename_in(Value& value, const std::string& from, const std::string& to) {
  if (value.text().find(from) != std::string::npos) value = replace_all(value.text(), from, to);
  Value renamed = Value::map();
  for (size_t i = 0; i < value.size(); ++i) {
    rename_in(value.items()[i], from, to);
    if (value.is_map()) renamed.append(replace_all(value.keys()[i], from, to), value.items()[i]);
  }
  if (value.is_map()) value = std::move(renamed);
}

// In the order in which one reads a step.
Value ordered(const Value& step) {
  Value result = Value::map();
  for (const char* key : {"do", "on", "as", "via", "format", "with", "request", "assume", "expect", "save"}) {
    if (step.has(key)) result.append(key, step[key]);
  }
  return result;
}

}  // namespace

Value given_of(const Pool& pool) {
  Value given = Value::map();
  for (const Slot& slot : pool) {
    const bool is_external = slot.object == kHost && slot.under.empty();
    const std::string words =
        fmt::format("{}{}{}", slot.is_made ? "" : "free ", is_external ? "external " : "", slot.object);
    Value entry = Value::map({{"object", words}});
    if (!slot.under.empty()) entry.set("under", slot.under);
    if (slot.account == 1 && slot.is_made) entry.set("as", "second");
    given.append(slot.name, entry.size() == 1 ? Value(words) : entry);
  }
  return given;
}

Claim claim_of(const Invariant& invariant) {
  const Value& source = source_of(invariant);
  Value kept = source["expect"];
  kept.erase("because");
  kept.erase("warn");
  std::vector<Value> ways = exceptions(source["when"]);
  ways.insert(ways.begin(), std::move(kept));
  // A case holds a message that it cannot read only to an expectation that also says how the command ends.
  Value conditions = ways.size() == 1 ? ways.front() : any_of(std::move(ways));
  if (!conditions.has("trouble")) conditions.set("trouble", "none");
  if (invariant.expectation.warns) conditions.set("warn", Value::boolean(true));
  return {Symptom::invariant, invariant.id, invariant.expectation.because, std::move(conditions)};
}

Value case_file(const Transcript& transcript, const CaseHeading& heading, bool keeps_reads) {
  std::vector<Value> steps;
  std::vector<Value> excuses;
  bool uses_queue = false;
  for (const Played& played : transcript.steps) {
    Value& step = steps.emplace_back(played.step);
    const std::string& operation = played.step["do"].text();
    uses_queue = uses_queue || operation == kPoll || operation == kAck;
    if (played.is_doubtful || played.outcome != Outcome::success || !played.broken.empty() || !excuses.empty()) {
      step.set("assume", Value::map());
    }
    Value expectations;
    for (const Claim& claim : played.broken) {
      expectations.push(expectation_of(claim, excuses));
      if (claim.symptom != Symptom::hang && claim.about != "hang") continue;
      Value request = step["request"];
      request.set("timeout", Value::scalar(Value::Kind::number, fmt::format("{}", heading.timeout)));
      step.set("request", std::move(request));
    }
    if (!expectations.is_null()) step.set("expect", expectations.size() == 1 ? expectations.items()[0] : expectations);
    const bool is_write = operation.empty() || changes_state(operation);
    if (is_write && (played.is_doubtful || played.outcome != Outcome::success)) {
      const char* test = played.outcome == Outcome::success ? "not" : "is";
      excuses.push_back(condition("$" + played.name + ".outcome", test, "success"));
    }
  }

  Strings used;
  std::vector<size_t> kept;
  bool acknowledges = false;
  for (size_t i = steps.size(); i-- > 0;) {
    const Played& played = transcript.steps[i];
    const bool is_used = contains(used, played.name);
    // The ledger lets a case acknowledge only a message that it has seen.
    const std::string& operation = played.step["do"].text();
    const bool is_needed = is_used || played.is_suspect || (operation == kPoll && acknowledges);
    if (played.is_follow_up && played.broken.empty() && !is_needed && !keeps_reads) continue;
    acknowledges = acknowledges || (operation == kAck && played.outcome == Outcome::success);
    if (is_used) steps[i].set("save", played.name);
    add_variables(steps[i], used);
    used.push_back(played.step["on"].text());
    kept.insert(kept.begin(), i);
  }
  Value list = Value::list();
  for (const size_t i : kept) list.push(ordered(steps[i]));
  // Steps get the numbers that they now have. Those only go down, so no new name meets an old one.
  for (size_t number = 1; number <= kept.size(); ++number) {
    const std::string& old_name = transcript.steps[kept[number - 1]].name;
    const std::string name = fmt::format("step{}", number);
    rename_in(list, old_name + ".", name + ".");
    if (list.items()[number - 1].has("save")) list.items()[number - 1].set("save", name);
  }
  for (const Slot& slot : transcript.pool) {
    if (slot.is_made) used.push_back(slot.name);
  }

  Value entry = Value::map({{"id", heading.id},
                            {"title", literal(heading.title)},
                            {"profiles", Value::list({heading.profile})},
                            {"formats", Value::list({heading.format})}});
  if (uses_queue) entry.set("needs", Value::list({"queue"}));
  if (const Value given = given_of(part_of(transcript.pool, used)); given.size() > 0) entry.set("given", given);
  entry.set("steps", std::move(list));
  return Value::map({{"version", Value::number(1)}, {"cases", Value::list({entry})}});
}

}  // namespace rppspec::fuzz
