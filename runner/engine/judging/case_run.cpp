#include "runner/engine/judging/case_run.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>

#include "runner/engine/cleanup/cleanup.h"
#include "runner/engine/judging/blame.h"
#include "runner/engine/judging/queue_turn.h"
#include "runner/engine/judging/skips.h"
#include "runner/engine/session/interrupt.h"

namespace rppspec {
namespace {

// Whether a broken expectation means that the command did not end as the later steps suppose. A refusal that only gets
// a warning for its result code is still the refusal that they suppose.
bool ended_otherwise(const Expectation& broken, const Exchange& answer, bool is_warning) {
  const bool is_about_code = is_warning && !mentions(broken.conditions, "outcome") && !answer.succeeded();
  return judges_outcome(broken.conditions) && !is_about_code;
}

class CaseRun {
 public:
  CaseRun(Session& session, Objects& objects, const Case& source, const Codec& codec, Trail& trail,
          CaseOutcome& outcome)
      : session_(session),
        case_(source),
        trail_(trail),
        outcome_(outcome),
        result_(outcome.result),
        stage_(session, objects, source, codec, trail) {}

  // What kept a part of the case from being judged, though it went on.
  const std::optional<Stop>& gap() const { return gap_; }

  void make_objects() { stage_.set_up(); }

  void run() {
    stage_.start_processes();
    for (auto step = case_.steps.begin(); step != case_.steps.end();) {
      if (is_interrupted()) throw Stop{Status::inconclusive, "the run was interrupted"};
      const auto end = std::find_if(step + 1, case_.steps.end(),
                                    [](const Step& next) { return next.connection != Step::Connection::pipelined; });
      const std::vector<Step>::const_iterator first = step;
      stage_.wait_before(*first);
      std::vector<Snapshots> before;
      for (auto one = first; one != end; ++one) before.push_back(snapshots(*one));
      const std::vector<ExchangePtr> answers = send({first, end});
      for (; step != end; ++step) {
        const ExchangePtr& answer = answers[step - first];
        stage_.record(*step, answer);
        if (!judge(*step, answer) || !check_unchanged(*step, before[step - first])) return;
      }
    }
  }

 private:
  // Null for an object that does not exist.
  using Snapshots = std::map<std::string, ExchangePtr>;

  Snapshots snapshots(const Step& step) {
    Snapshots all;
    for (const std::string& name : step.unchanged) {
      const ExchangePtr read = stage_.subject(name).exists ? stage_.read(name) : nullptr;
      if (read == nullptr || (read->is_usable())) {
        all[name] = read;
      } else {
        leave_unjudged(kUnchangedRequirement, not_done(session_.policy, read, true));
      }
    }
    return all;
  }

  std::vector<ExchangePtr> send(std::span<const Step> steps) {
    const Step& first = steps.front();
    if (ExchangePtr refusal = stage_.known_refusal(first)) return {refusal};
    if (first.connection == Step::Connection::pooled) {
      ExchangePtr answer;
      const auto is_done = [&] {
        answer = stage_.perform(stage_.call_for(first));
        return !answer->succeeded() || Judge(session_.binding, *answer, variables_).holds(first.until) != Truth::no;
      };
      session_.wait_for(first.operation, is_done);
      return {answer};
    }
    if (first.connection == Step::Connection::fresh) wire_ = std::make_unique<Wire>(session_.transport);
    std::vector<Exchange> prepared;
    std::vector<Request> requests;
    for (const Step& step : steps) {
      requests.push_back(prepared.emplace_back(session_.prepare(stage_.call_for(step), trail_)).request);
    }
    Gate::Ticket slot(session_.in_flight, trail_.is_urgent);
    slot.enter();
    std::vector<Response> responses =
        steps.size() == 1 ? std::vector{wire_->send(requests[0])} : wire_->pipeline(requests);
    slot.leave();
    std::vector<ExchangePtr> answers;
    for (size_t i = 0; i < steps.size(); ++i) {
      answers.push_back(session_.finish(std::move(prepared[i]), std::move(responses.at(i)), trail_));
    }
    return answers;
  }

  void leave_unjudged(const std::string& requirement, const Stop& why) {
    if (!gap_) gap_ = why;
    add_once(result_.unjudged, requirement);
  }

  // The step that was passed over might have shown a fault. If a later step fails, that fault may be the cause, so the
  // later step gets no blame.
  void go_on_unverified(const Stop& why) {
    if (!gap_) gap_ = why;
    is_unverified_ = true;
  }

  void pass_over(const Step& step, const Stop& why) {
    for (const Expectation& expectation : step.expectations) leave_unjudged(expectation.because, why);
    go_on_unverified(why);
    stage_.leave_unknown(step, why);
  }

  // Nothing when the conditions use a variable from a read that was passed over.
  std::optional<Truth> holds(Judge& judge, const Conditions& conditions) {
    try {
      return judge.holds(conditions);
    } catch (const Stop& unread) {
      go_on_unverified(unread);
      return std::nullopt;
    }
  }

  void check_skip(const Step& step, const ExchangePtr& answer, Judge& judge) {
    if (step.skip_if.empty() || holds(judge, step.skip_if) != Truth::yes) return;
    Stop stop{Status::skipped};
    // A read that only looks at what an earlier step did is not what the registry would have to declare.
    const bool only_looks =
        !step.may_change_state() && std::any_of(case_.steps.data(), &step, std::mem_fn(&Step::may_change_state));
    if (answer->outcome == Outcome::refused && answer->route != nullptr && !only_looks) {
      stop = lawful_refusal(session_.policy, answer, false);
      note_refusal(answer);
    }
    stop.reason = step.skip_reason;
    throw Stop(stop);
  }

  void check_assumption(const Step& step, const ExchangePtr& answer, Judge& judge) {
    const std::optional<Truth> truth = step.assume ? holds(judge, *step.assume) : std::nullopt;
    if (truth == Truth::unknown) throw Stop{Status::skipped, judge.doubt()};
    if (truth != Truth::no || !step.assume) return;
    if (answer->is_refused_by_policy()) throw not_done(session_.policy, answer, false);
    const Mismatch mismatch = judge.explain(*step.assume);
    throw Stop{Status::inconclusive, fmt::format("it relies on {}, and got {}", mismatch.expected, mismatch.actual),
               answer};
  }

  void note_refusal(const ExchangePtr& answer) {
    if (!answer->is_accepted() && answer->outcome != Outcome::none) outcome_.refusals.push_back(answer);
  }

  // Whether the case goes on.
  bool judge(const Step& step, const ExchangePtr& answer) {
    if (session_.why_lost().empty() && can_pass_over(case_, step, *answer)) {
      pass_over(step, not_done(session_.policy, answer, true));
      return true;
    }
    Judge judge(session_.binding, *answer, variables_);
    check_skip(step, answer, judge);
    if (const auto stop = unfit_to_judge(session_, case_, step, answer)) throw Stop(*stop);
    check_assumption(step, answer, judge);
    const auto is_about_outcome = [](const Expectation& one) { return judges_outcome(one.conditions); };
    // A step that may end in any way, and is judged on something else, does not depend on its route.
    const bool is_about_transport = step.assume && step.assume->empty() && !step.expectations.empty() &&
                                    std::ranges::none_of(step.expectations, is_about_outcome);
    if (!is_about_transport) note_refusal(answer);
    return judge_expectations(step, answer, judge);
  }

  // Adds the finding for an expectation that does not hold, unless the blame lies elsewhere. `was_unverified`: a read
  // that this step builds on was passed over.
  const Finding& report(const Step& step, const Expectation& expectation, const ExchangePtr& answer, Judge& judge,
                        bool was_unverified) {
    // An endpoint that does not work is its own case's to report, whatever came before.
    const bool is_endpoints_fault = proves_endpoint(case_, step) && !answer->is_accepted();
    if (was_unverified && !is_endpoints_fault && gap_) throw Stop(*gap_);
    if (const auto stop = other_fault(session_, stage_, case_, step, expectation, answer, trail_)) throw Stop(*stop);
    // A user's expectation about trouble, as in a finding of the fuzzer, judges this very answer and rests on nothing.
    const bool stands_alone = !case_.is_builtin && mentions(expectation.conditions, "trouble");
    if (!answer->is_accepted() && !stands_alone) {
      (is_endpoints_fault ? outcome_.endpoint_refusal : outcome_.blamed) = answer;
    }
    return result_.findings.emplace_back(
        session_.finding(expectation, judge.explain(expectation.conditions), answer, trail_));
  }

  bool judge_expectations(const Step& step, const ExchangePtr& answer, Judge& judge) {
    const bool was_unverified = is_unverified_;
    bool goes_on = true;
    std::string doubt;
    for (const Expectation& expectation : step.expectations) {
      const std::optional<Truth> truth = holds(judge, expectation.conditions);
      if (!truth && gap_) leave_unjudged(expectation.because, *gap_);
      if (truth == Truth::yes) keep(expectation.because);
      if (truth == Truth::unknown) doubt = judge.doubt();
      if (truth != Truth::no) continue;
      const bool is_warning = report(step, expectation, answer, judge, was_unverified).is_warning;
      if (ended_otherwise(expectation, *answer, is_warning)) return false;
      goes_on = goes_on && is_warning;
    }
    if (goes_on && !doubt.empty()) throw Stop{Status::skipped, doubt};
    return goes_on;
  }

  bool check_unchanged(const Step& step, const Snapshots& before) {
    for (const auto& [name, was] : before) {
      const ExchangePtr is = stage_.read(name);
      // A name that was free may not even be valid, so any refusal by an info that works shows that nothing was made.
      const bool is_still_free = was == nullptr && is->outcome == Outcome::refused && is->is_route_known;
      const bool is_absent = is->says_absent() || is_still_free;
      if (!is_absent && is->is_out_of_order()) {
        leave_unjudged(kUnchangedRequirement, not_done(session_.policy, is, true));
        continue;
      }
      if (!is->succeeded() && (!is_absent || !session_.why_lost().empty())) throw not_done(session_.policy, is, true);
      std::optional<Mismatch> mismatch = was != nullptr ? compare_state(*was, *is) : std::nullopt;
      if (was == nullptr && is->succeeded()) mismatch = {"no such object", "it exists: " + is->summary()};
      if (!mismatch) continue;
      const Expectation expectation{.because = kUnchangedRequirement, .position = step.position};
      result_.findings.push_back(session_.finding(expectation, *mismatch, is, trail_));
      return false;
    }
    if (!before.empty()) keep(kUnchangedRequirement);
    return true;
  }

  void keep(const std::string& requirement) { add_once(result_.held, requirement); }

  Session& session_;
  const Case& case_;
  Trail& trail_;
  CaseOutcome& outcome_;
  CaseResult& result_;
  Stage stage_;
  const Lookup variables_ = [this](const Reference& reference) { return stage_.lookup(reference); };
  std::unique_ptr<Wire> wire_;
  std::optional<Stop> gap_;
  bool is_unverified_ = false;
};

// What kept a case from being judged.
struct Hindrance {
  std::optional<Stop> stop;  // it ended here
  std::optional<Stop> gap;   // it went on without this part
};

Hindrance attempt(Session& session, Objects& objects, const PlannedCase& planned, Trail& trail, CaseOutcome& outcome,
                  QueueTurn& turn) {
  const Codec& codec = codec_of(session, planned);
  if (auto stop = reason_to_skip(session, *planned.source, codec)) return {std::move(stop)};
  if (is_interrupted()) return {Stop{Status::inconclusive, "the run was interrupted"}};
  if (session.health.loss()) return {session.health.loss()};
  CaseRun run(session, objects, *planned.source, codec, trail, outcome);
  try {
    turn.before_set_up();
    run.make_objects();
    turn.before_steps();
    run.run();
    return {std::nullopt, run.gap()};
  } catch (const Stop& stop) {
    return {stop, run.gap()};
  } catch (const NotApplicable& error) {
    return {skip_for(error), run.gap()};
  } catch (const InputError& error) {
    return {Stop{Status::inconclusive, error.what()}};
  }
}

// The case passed as far as it could be judged.
void conclude_in_part(const Session& session, const Stop& gap, CaseResult& result) {
  set_stop(session, gap, result);
  if (result.held.empty()) return;
  result.status = Status::passed;
  result.reason = "judged in part: " + result.reason;
}

const std::string& whole_of(const std::string& feature) {
  const std::string& whole = feature_named(feature).part_of;
  return whole.empty() ? feature : whole_of(whole);
}

// Most refusals come from routes that are known to work, and need not be kept.
void keep_doubtful_refusals(const Session& session, CaseOutcome& outcome) {
  std::erase_if(outcome.refusals, [&](const ExchangePtr& refusal) {
    return session.routes.has_accepted(*refusal) && !session.health.is_suspect(refusal);
  });
}

void conclude(CaseResult& result) {
  const bool has_failure =
      std::any_of(result.findings.begin(), result.findings.end(), [](const Finding& one) { return !one.is_warning; });
  result.status = has_failure ? Status::failed : Status::warned;
  result.requirements.clear();
  for (const Finding& finding : result.findings) {
    add_once(result.requirements, finding.requirement);
    std::erase(result.held, finding.requirement);
  }
}

// A stranger's message that arrived in the middle of a case voids what the case found wrong with the queue.
void discount_strangers(const Session& session, const Case& source, CaseResult& result, Hindrance& hindrance) {
  for (size_t account = 0; source.needs_queue() && account < session.target.accounts.size(); ++account) {
    if (result.findings.empty() || !session.ledger.mailbox(account).is_blocked) continue;
    result.findings.clear();
    hindrance.stop = blocked_queue(session, account);
  }
}

void set_status(const Session& session, Hindrance& hindrance, CaseResult& result) {
  auto& [stop, gap] = hindrance;
  const bool is_left_open = stop ? stop->status == Status::inconclusive : gap.has_value();
  if (is_left_open && session.health.loss()) stop = session.health.loss();
  std::erase_if(result.held, [&](const std::string& id) { return contains(result.unjudged, id); });
  if (!result.findings.empty() && (!stop || stop->status == Status::skipped)) {
    conclude(result);
  } else if (stop) {
    set_stop(session, *stop, result);
  } else if (gap) {
    conclude_in_part(session, *gap, result);
  }
}

}  // namespace

CaseResult blank_result(const PlannedCase& planned) {
  const Case& source = *planned.source;
  return {.id = planned.id,
          .title = source.title,
          .source = source.position.str(),
          .operation = source.operation,
          .object = source.object,
          .format = planned.format,
          .feature = source.features.empty() ? "" : whole_of(source.features.front()),
          .requirements = source.requirements};
}

const Codec& codec_of(const Session& session, const PlannedCase& planned) {
  return planned.format.empty() ? *session.offered().front() : *session.binding.find_codec(planned.format);
}

void set_stop(const Session& session, const Stop& stop, CaseResult& result) {
  result.status = stop.status;
  result.reason = session.shown(stop.reason);
  result.is_declared = stop.is_declared;
  result.to_declare = stop.to_declare;
  if (stop.exchange == nullptr || stop.is_declared) return;
  const bool is_lost = stop.reason == session.why_lost();
  if (!is_lost && (!stop.exchange->is_usable())) result.rests_on = stop.exchange->command();
  result.said = session.said(*stop.exchange);
  result.evidence = {session.evidence(*stop.exchange)};
}

CaseOutcome run_case(Session& session, Objects& objects, const PlannedCase& planned, const Postpone& postpone) {
  const double start = steady_seconds();
  CaseOutcome outcome{blank_result(planned)};
  CaseResult& result = outcome.result;
  Trail trail = session.new_trail(planned.id);
  QueueTurn turn(session, *planned.source, trail, postpone != nullptr);
  Hindrance hindrance = attempt(session, objects, planned, trail, outcome, turn);
  discount_strangers(session, *planned.source, result, hindrance);
  set_status(session, hindrance, result);
  const std::optional<Stop>& cause = hindrance.stop ? hindrance.stop : hindrance.gap;
  if (cause && result.findings.empty()) outcome.stopped_by = cause->exchange;
  if (const Exchange* answer = cause ? cause->exchange.get() : nullptr) {
    // A route that has never worked will not work on a second try either.
    outcome.met_server_error = answer->response.status == 500 && session.routes.has_accepted(*answer);
  }
  keep_doubtful_refusals(session, outcome);
  if (postpone && turn.can_clean_up_later()) {
    trail.is_urgent = false;
    postpone([&session, trail]() mutable { remove_objects(session, trail); });
  } else {
    turn.before_clean_up();
    remove_objects(session, trail);
  }
  result.seconds = steady_seconds() - start - turn.seconds_waited();
  return outcome;
}

}  // namespace rppspec
