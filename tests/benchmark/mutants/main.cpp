// Changes one thing at a time in the reference registry's answers, and counts the changes that a run does not notice.
// Usage: mutants SURVIVORS.yaml [PROFILE...]. See docs/mutants.md.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <future>
#include <set>
#include <span>
#include <thread>

#include "reports/verdict.h"
#include "suite/base/expect.h"
#include "suite/base/yaml.h"
#include "tests/benchmark/mutants/mutant.h"

namespace rppspec::mutants {
namespace {

enum class Fate : uint8_t { survived, inconclusive, named };

struct Mutant {
  std::string answer;  // its kind
  std::string change;
  Strings cases;  // those that get an answer which it changes
  Fate fate = Fate::survived;
};

bool is_any(const std::string&) { return true; }

Watcher choosing(const Specimens& specimens,
                 const std::function<bool(const std::string&, const std::string&)>& choose) {
  return {is_any,
          [&specimens, choose](const std::string& answer, Value& body) {
            change_body(body, specimens, std::bind_front(choose, answer));
          },
          [choose](const std::string& answer, Response& response) {
            change_status_and_headers(response, std::bind_front(choose, answer));
          }};
}

// Runs each case alone, and notes every change that could have been made to an answer that it got.
std::vector<Mutant> find_mutants(const Catalog& catalog, Specimens& specimens) {
  const Report whole = run_watched(
      catalog, {},
      {is_any, [&](const std::string&, Value& body) { collect_specimens(body, specimens); }, [](auto&, auto&) {}});
  std::map<std::pair<std::string, std::string>, Strings> found;
  for (const CaseResult& result : whole.cases) {
    if (result.is_invariant || result.status != Status::passed) continue;
    std::set<std::pair<std::string, std::string>> met;
    run_watched(catalog, {result.id}, choosing(specimens, [&](const std::string& answer, const std::string& change) {
                  met.emplace(answer, change);
                  return false;
                }));
    for (const auto& one : met) {
      // The cases that are about this answer's operation come first, since they are the likeliest to notice.
      Strings& cases = found[one];
      const bool is_about_it = one.first.starts_with(trim(result.object + " " + result.operation));
      cases.insert(is_about_it ? cases.begin() : cases.end(), result.id);
    }
  }
  std::vector<Mutant> mutants;
  mutants.reserve(found.size());
  for (auto& [one, cases] : found) mutants.push_back({one.first, one.second, std::move(cases)});
  return mutants;
}

Fate fate_in(const Report& report) {
  const auto has = [&](Status status) { return std::ranges::count(report.cases, status, &CaseResult::status) > 0; };
  if (has(Status::failed) || has(Status::warned)) return Fate::named;
  return judge(report).exit_status == 0 ? Fate::survived : Fate::inconclusive;
}

// Most changes are noticed by the first few cases, so the batches start small.
void try_mutant(const Catalog& catalog, const Specimens& specimens, Mutant& mutant) {
  Watcher watcher =
      choosing(specimens, [&](const std::string&, const std::string& change) { return change == mutant.change; });
  watcher.watches = [&](const std::string& answer) { return answer == mutant.answer; };
  std::span<const std::string> left = mutant.cases;
  for (size_t size = 3; !left.empty() && mutant.fate != Fate::named; size *= 8) {
    const auto batch = left.first(std::min(size, left.size()));
    mutant.fate = std::max(mutant.fate, fate_in(run_watched(catalog, {batch.begin(), batch.end()}, watcher)));
    left = left.subspan(batch.size());
  }
}

std::vector<Mutant> measure(const std::string& profile) {
  const Catalog catalog(load_profile(profile));
  Specimens specimens;
  std::vector<Mutant> mutants = find_mutants(catalog, specimens);
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t at = next++; at < mutants.size(); at = next++) try_mutant(catalog, specimens, mutants[at]);
  };
  std::vector<std::future<void>> workers(std::max(std::thread::hardware_concurrency(), 1U));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
  return mutants;
}

// Each reason names its survivors by globs: for the profile, the kind of answer, and the change.
bool explains(const Value& reason, const std::string& profile, const Mutant& mutant) {
  const auto fits = [&](const char* key, const std::string& text) {
    const Strings globs = optional_strings(reason, key);
    return globs.empty() || std::ranges::any_of(globs, [&](const std::string& glob) { return glob_match(glob, text); });
  };
  return fits("profiles", profile) && fits("answers", mutant.answer) && fits("changes", mutant.change);
}

int run(const std::string& reasons_file, const Strings& chosen) {
  const Value document = load_yaml(reasons_file);
  const std::vector<Value>& reasons = expect_list(document, "reasons");
  std::vector<size_t> uses(reasons.size());
  Strings complaints;
  fmt::print(
      "| Profile | Changes | Named | Inconclusive | Survived | Of which gaps | Unexplained "
      "|\n|---|---|---|---|---|---|---|\n");
  for (const std::string& profile : chosen.empty() ? profile_names() : chosen) {
    const std::vector<Mutant> mutants = measure(profile);
    const size_t earlier = complaints.size();
    size_t gaps = 0;
    for (const Mutant& mutant : mutants) {
      if (mutant.fate != Fate::survived) continue;
      const auto reason =
          std::ranges::find_if(reasons, [&](const Value& one) { return explains(one, profile, mutant); });
      if (reason != reasons.end()) {
        ++uses.at(reason - reasons.begin());
        if (reason->has("gap")) ++gaps;
      } else {
        complaints.push_back(fmt::format("unexplained: {}: {}: {}", profile, mutant.answer, mutant.change));
      }
    }
    const auto count = [&](Fate fate) { return std::ranges::count(mutants, fate, &Mutant::fate); };
    fmt::print("| `{}` | {} | {} | {} | {} | {} | {} |\n", profile, mutants.size(), count(Fate::named),
               count(Fate::inconclusive), count(Fate::survived), gaps, complaints.size() - earlier);
    std::fflush(stdout);
  }
  fmt::print("\n| Survivors | Why |\n|---|---|\n");
  for (size_t at = 0; at < reasons.size(); ++at) {
    const char* mark = reasons[at].has("gap") ? "Gap: " : "";
    if (uses[at] > 0) fmt::print("| {} | {}{} |\n", uses[at], mark, required_text(reasons[at], "why"));
    if (uses[at] == 0 && chosen.empty()) complaints.push_back(reasons[at].position.str() + ": explains no survivor");
  }
  for (const std::string& complaint : complaints) fmt::print(stderr, "{}\n", complaint);
  return complaints.empty() ? 0 : 1;
}

}  // namespace
}  // namespace rppspec::mutants

int main(int count, char** words) {
  try {
    if (count < 2) throw rppspec::InputError("usage: mutants SURVIVORS.yaml [PROFILE...]");
    return rppspec::mutants::run(words[1], {words + 2, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
