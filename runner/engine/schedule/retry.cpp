#include "runner/engine/schedule/retry.h"

#include <algorithm>

#include "runner/engine/schedule/lanes.h"
#include "runner/engine/schedule/luck.h"
#include "runner/engine/session/interrupt.h"

namespace rppspec {
namespace {

constexpr const char* kConcurrencyRequirement = "independent-requests";

bool went_wrong(const CaseOutcome& outcome) {
  return outcome.result.status == Status::failed || outcome.met_server_error;
}

// A case about a feature that the server has only refused will be taken back, and would use up the second tries.
bool is_worth_retrying(const Session& session, const Case& source, const CaseOutcome& outcome) {
  const auto is_refused = [&](const std::string& feature) { return refusal_on_trial(session, feature) != nullptr; };
  return went_wrong(outcome) && std::ranges::none_of(source.features, is_refused);
}

// A case that went wrong beside others, and its result alone.
struct Suspect {
  size_t index;
  CaseOutcome alone;
};

// How many of the cases go wrong when `jobs` of them run at once.
size_t count_wrong(Session& session, Objects& objects, const std::vector<const PlannedCase*>& batch, size_t jobs) {
  size_t wrong = 0;
  Lane lane{.width = jobs};
  for (const PlannedCase* one : batch) {
    lane.waiting.emplace_back([&, one] { wrong += went_wrong(run_case(session, objects, *one)) ? 1 : 0; });
  }
  work_through(session.loop, {&lane}, jobs);
  return wrong;
}

// A server that fails at random also passes second tries. So the same cases run side by side and one at a time, equally
// often. By chance, seven failures would all fall on the first side once in 128 times.
bool is_concurrency_shown(Session& session, Objects& objects, const std::vector<PlannedCase>& cases, size_t jobs,
                          const std::vector<CaseOutcome>& outcomes, const std::vector<Suspect>& suspects) {
  constexpr size_t kEnoughFailures = 7;
  constexpr size_t kPairs = 8;
  constexpr size_t kMostRounds = 10;
  constexpr size_t kMostCalmRounds = 3;
  size_t together = 0;
  for (size_t round = 0, turn = 0; round < (together > 0 ? kMostRounds : kMostCalmRounds); ++round) {
    std::vector<const PlannedCase*> batch;
    for (size_t pair = 0; pair < kPairs; ++pair, ++turn) {
      const size_t index = suspects[turn % suspects.size()].index;
      batch.push_back(&cases[index]);
      // Add a neighbouring case that passed, to bring about the same load.
      const size_t near = (index + 1 + turn % jobs) % cases.size();
      const bool is_fit = outcomes[near].result.status == Status::passed && !went_wrong(outcomes[near]) &&
                          !cases[near].source->touches_queue();
      batch.push_back(&cases[is_fit ? near : index]);
    }
    together += count_wrong(session, objects, batch, jobs);
    if (count_wrong(session, objects, batch, 1) > 0 || !session.why_lost().empty() || is_interrupted()) return false;
    if (together >= kEnoughFailures) return true;
  }
  return false;
}

void blame_concurrency(CaseOutcome& outcome, const CaseResult& alone) {
  CaseResult blamed = alone;
  const CaseResult& first = outcome.result;
  blamed.findings = first.findings;
  if (blamed.findings.empty()) {
    blamed.findings.push_back({.expected = "the answer that it gets alone",
                               .actual = first.reason,
                               .source = first.source,
                               .said = first.said,
                               .evidence = first.evidence.front()});
  }
  for (Finding& finding : blamed.findings) {
    finding.requirement = kConcurrencyRequirement;
    finding.is_warning = false;
  }
  blamed.status = Status::failed;
  blamed.reason = "a concurrency fault: cases keep failing beside others, and never alone";
  blamed.requirements = {kConcurrencyRequirement};
  std::erase(blamed.held, kConcurrencyRequirement);
  outcome = {std::move(blamed)};
}

}  // namespace

void retry_alone(Session& session, Objects& objects, const std::vector<PlannedCase>& cases, size_t jobs,
                 std::vector<CaseOutcome>& outcomes) {
  // A server that fails this many cases in a row on their own is simply broken, and more retries only add load.
  constexpr int kMostInVain = 25;
  int in_vain = 0;
  std::vector<Suspect> suspects;
  for (size_t i = 0; i < cases.size() && in_vain < kMostInVain && !is_interrupted() && session.why_lost().empty();
       ++i) {
    if (!is_worth_retrying(session, *cases[i].source, outcomes[i])) continue;
    session.queues.wait_for_turn();  // it is not alone while the queues are being emptied
    CaseOutcome alone = run_case(session, objects, cases[i]);
    const bool has_passed = !went_wrong(alone) && alone.result.status == Status::passed;
    in_vain = has_passed ? 0 : in_vain + 1;
    if (!has_passed) continue;
    if (cases[i].source->needs_queue()) {
      // A server is free to queue a message for any action, so another case may lawfully have disturbed this one.
      outcomes[i] = std::move(alone);
    } else {
      suspects.push_back({i, std::move(alone)});
    }
  }
  const bool has_rule = find_requirement(session.binding.profile.requirements, kConcurrencyRequirement) != nullptr;
  const bool is_shown =
      has_rule && !suspects.empty() && is_concurrency_shown(session, objects, cases, jobs, outcomes, suspects);
  for (Suspect& suspect : suspects) {
    CaseOutcome& outcome = outcomes[suspect.index];
    if (is_shown) {
      blame_concurrency(outcome, suspect.alone.result);
    } else if (outcome.result.status == Status::failed) {
      outcome.result.reason = "it passed on a second try, so the server does this only at times";
    } else {
      // An invariant has reported the 500, and the second try has judged the case.
      outcome = std::move(suspect.alone);
    }
  }
}

}  // namespace rppspec
