#include "suite/fuzz/findings/invariant_claim.h"

#include <algorithm>
#include <map>

#include "suite/base/yaml.h"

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

}  // namespace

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

}  // namespace rppspec::fuzz
