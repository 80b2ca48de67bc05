#include "runner/engine/schedule/schedule.h"

#include <algorithm>
#include <numeric>

#include "runner/engine/judging/skips.h"
#include "runner/engine/schedule/backlog.h"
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

// The cases that prove poll and ack go first: a broken ack jams the queue, and its own case has to report that. Then
// come those that read the second queue, before the others have left their messages in it. Many jobs end
// together if the briefest cases come last.
std::vector<size_t> in_order_of_turns(const std::vector<PlannedCase>& cases, bool has_jobs_to_spare) {
  const auto rank = [&](size_t index) {
    const Case& source = *cases[index].source;
    if (source.needs_queue()) return source.proves_endpoint ? 0 : source.reads_second_queue() ? 1 : 2;
    const auto is_free = [](const Given& given) { return given.state == Given::State::free; };
    const bool is_brief = source.steps.size() == 1 && std::ranges::all_of(source.given, is_free);
    return has_jobs_to_spare && is_brief && !source.proves_endpoint ? 4 : 3;
  };
  std::vector<size_t> order(cases.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, rank);
  return order;
}

// All cases but those that send wrong credentials.
void run_side_by_side(Session& session, Objects& objects, const Schedule& schedule,
                      std::vector<CaseOutcome>& outcomes) {
  const std::vector<PlannedCase>& cases = schedule.cases;
  const size_t jobs = schedule.jobs;
  const bool overlaps = session.has_jobs_to_spare;
  const bool lends_domains = session.policy.transfer_lock;
  // Cases that read a queue take turns, and go before those that fill one. That chain takes longest, so it has
  // priority. While one has its turn, the next can make its objects and the last can remove its own.
  Lane reading{.width = overlaps && !lends_domains ? 3U : 1U};
  const auto filling = std::make_shared<Lane>(Lane{.width = lends_domains ? 1 : jobs, .after = &reading});
  Lane draining{.width = 1, .after = overlaps ? &reading : filling.get()};
  Lane others{.width = jobs};
  const Postpone to_filling = [&](Task task) { filling->waiting.push_front(std::move(task)); };
  const Postpone postpone = overlaps ? to_filling : nullptr;
  for (const size_t i : in_order_of_turns(cases, overlaps)) {
    const Case& source = *cases[i].source;
    if (source.failed_sign_ins() > 0) continue;
    Lane& lane = source.needs_queue() ? reading : source.touches_queue() ? *filling : others;
    lane.waiting.emplace_back([&, i] {
      outcomes[i] = run_case(session, objects, cases[i], postpone);
      schedule.on_result(outcomes[i].result);
    });
  }
  draining.waiting.emplace_back([&] { drain_backlog(session, filling, overlaps); });
  // Two of the three mostly wait for their turn, so they do not count as jobs.
  work_through(session.loop, {&reading, &draining, filling.get(), &others}, jobs + reading.width - 1);
  if (!overlaps) session.queues.wait_for_turn();
}

}  // namespace

std::vector<CaseResult> run_cases(Session& session, const Schedule& schedule, Strings& notes) {
  const std::vector<PlannedCase>& cases = schedule.cases;
  Objects objects(session);
  std::vector<CaseOutcome> outcomes(cases.size());
  session.in_flight.width = schedule.jobs;
  session.has_jobs_to_spare = schedule.jobs >= kJobsToSpare;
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
