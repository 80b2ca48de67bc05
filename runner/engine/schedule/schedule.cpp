#include "runner/engine/schedule/schedule.h"

#include <algorithm>

#include "runner/engine/cleanup/cleanup.h"
#include "runner/engine/judging/skips.h"
#include "runner/engine/schedule/lanes.h"
#include "runner/engine/schedule/luck.h"
#include "runner/engine/schedule/retry.h"
#include "runner/engine/session/interrupt.h"
#include "runner/engine/setup/stage.h"

namespace rppspec {
namespace {

// With fewer, the cases keep the jobs busy for longer than the queues take.
constexpr size_t kJobsToSpare = 8;

// Finds the recipes before any case runs, so that no other request disturbs the search.
void find_recipes(Session& session, Objects& objects, const std::vector<PlannedCase>& cases) {
  // A domain needs a contact and a host a domain, and each takes what the search before it has made.
  for (const std::string& object : creation_order()) {
    for (const PlannedCase& planned : cases) {
      const Case& source = *planned.source;
      const Codec& codec = codec_of(session, planned);
      for (const Given& given : source.given) {
        const bool is_made = given.state != Given::State::free || source.does(kCreate, given);
        if (given.object != object || !is_made || is_interrupted() || reason_to_skip(session, source, codec)) continue;
        objects.outset({object, as_made_here(session, objects, source, given, codec).external}, codec);
      }
    }
  }
}

// Empties the account's queue each time that a case which fills it has ended.
void keep_draining(Session& session, size_t account, const Lane& filling, bool overlap) {
  const auto still_filling = [&] { return filling.waiting.size() + filling.running; };
  Trail trail = session.new_trail("clean-up");
  while (true) {
    const size_t left = still_filling();
    // What stays is reported at the end of the run, when the queues are read once more.
    if (session.ledger.has_caused_messages() && drain_queue(session, account, trail, overlap)) return;
    if (left == 0) return;
    session.loop.wait_until([&] { return still_filling() < left; });
  }
}

// All cases but those that send wrong credentials.
void run_side_by_side(Session& session, Objects& objects, const Schedule& schedule,
                      std::vector<CaseOutcome>& outcomes) {
  const std::vector<PlannedCase>& cases = schedule.cases;
  const size_t jobs = schedule.jobs;
  // Cases that read a queue go one at a time, and before those that fill one. That chain takes longest, so it has
  // priority, and all other cases use the jobs that it leaves free.
  Lane reading{.width = 1};
  Lane filling{.width = session.policy.transfer_lock ? 1 : jobs, .after = &reading};
  // Draining takes a round trip for each message, so with jobs to spare it keeps pace with the filling.
  const bool has_jobs_to_spare = jobs >= kJobsToSpare;
  Lane draining{.width = jobs, .after = has_jobs_to_spare ? &reading : &filling};
  Lane others{.width = jobs};
  for (size_t i = 0; i < cases.size(); ++i) {
    const Case& source = *cases[i].source;
    if (source.failed_sign_ins() > 0) continue;
    Lane& lane = source.needs_queue() ? reading : source.touches_queue() ? filling : others;
    const bool has_second_job = has_jobs_to_spare && source.needs_queue();
    const auto work = [&, i, has_second_job] {
      outcomes[i] = run_case(session, objects, cases[i], has_second_job);
      schedule.on_result(outcomes[i].result);
    };
    const Task task{work, has_second_job ? 2U : 1U};
    // The cases that prove poll and ack go first. A broken ack jams the queue, and its own case has to report that.
    lane.waiting.insert(&lane == &reading && source.proves_endpoint ? lane.waiting.begin() : lane.waiting.end(), task);
  }
  for (size_t account = 0; account < session.target.accounts.size(); ++account) {
    const auto drain = [&, account] { keep_draining(session, account, filling, has_jobs_to_spare); };
    draining.waiting.push_back({drain, has_jobs_to_spare ? 2U : 1U});
  }
  work_through(session.loop, {&reading, &draining, &filling, &others}, jobs);
}

}  // namespace

std::vector<CaseResult> run_cases(Session& session, const Schedule& schedule, Strings& notes) {
  const std::vector<PlannedCase>& cases = schedule.cases;
  Objects objects(session);
  std::vector<CaseOutcome> outcomes(cases.size());
  find_recipes(session, objects, cases);
  run_side_by_side(session, objects, schedule, outcomes);
  if (schedule.jobs > 1) retry_alone(session, objects, cases, schedule.jobs, outcomes);
  // Wrong credentials may lock the account, so they come last. They go one at a time, so that a lock is noticed before
  // more are sent.
  for (size_t i = 0; i < cases.size(); ++i) {
    if (cases[i].source->failed_sign_ins() == 0) continue;
    outcomes[i] = run_case(session, objects, cases[i]);
    schedule.on_result(outcomes[i].result);
  }
  discount_luck(session, objects, cases, schedule.controls, outcomes);
  for (std::string& sentence : objects.departures()) notes.push_back(session.shown(sentence));

  std::vector<CaseResult> results;
  results.reserve(outcomes.size());
  for (CaseOutcome& outcome : outcomes) results.push_back(std::move(outcome.result));
  return results;
}

}  // namespace rppspec
