// Runs of the suite against the reference registry, in this process and over real HTTP.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fixtures/registry/catalogue.h"
#include "runner/engine/schedule/certify.h"

namespace rppspec {

struct Trial {
  registry::Options server;
  RunPlan plan;
  std::string suite;            // the profile to test for, when it is not the server's
  registry::Twist twist;        // one of the test's own, unless it has no name
  std::optional<Value> policy;  // in place of the one that the variations call for

  // As a command line, to run it again by hand.
  std::string name() const;
};

struct TrialResult {
  Report report;
  std::string held_before;
  std::string held_after;

  // The requirements of the cases that failed or warned.
  std::set<std::string> broken() const;
  size_t count(Status status) const;
  // The first few cases that `wanted` picks, each with its cause.
  std::string explain(const std::function<bool(const CaseResult&)>& wanted) const;
};

bool is_broken(const CaseResult& result);

const Catalog& catalog_of(const std::string& profile);
TrialResult run(const Trial& trial);
// Runs them on all cores. `judge` is called for one at a time.
void run_all(const std::vector<Trial>& trials, const std::function<void(const Trial&, const TrialResult&)>& judge);

// RPPSPEC_PROOF=full tries every fault and variation in every profile and format, not in one of each.
bool wants_full_matrix();
// RPPSPEC_PROOF_PROFILE and RPPSPEC_PROOF_ONLY, both globs between commas, narrow the proof while one works on it.
// The program ends with status 2 when one of the globs selects nothing.
Strings chosen_profiles();
bool is_chosen(const registry::Entry& entry);
bool is_narrowed();
// Why a test that is left without trials is skipped.
inline constexpr const char* kNothingChosen = "RPPSPEC_PROOF_PROFILE and RPPSPEC_PROOF_ONLY leave nothing to try here";
// How RPPSPEC_PROOF_ONLY names a command that is missing or broken: "domain info 404", "poll 500".
std::string outage_name(const std::string& operation, const std::string& object, bool is_missing);
// The profiles that an entry is tried in: all that are chosen in the full matrix, and otherwise each in its `turn`.
Strings profiles_for(const registry::Entry& entry, size_t turn);
// Likewise, the formats.
Strings formats_for(const registry::Entry& entry, const std::string& profile, size_t turn);

}  // namespace rppspec
