#include "runner/engine/case_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <span>

#include "runner/engine/cleanup.h"
#include "runner/engine/interrupt.h"
#include "runner/engine/stage.h"
#include "suite/base/pattern.h"

namespace rppspec {
namespace {

// Why the target lacks what a case needs; empty when it has it.
std::string unmet_need(const Session& session, const std::string& need) {
  const Url& url = session.target.url;
  if (need == "another-profile") return "it is written for another profile";
  if (url.scheme != "https" && (need == "tls" || (need == "tls-due" && url.is_loopback()))) {
    return url.is_loopback() ? "the target is plain HTTP on a loopback address" : "the target is plain HTTP";
  }
  if (need == "both-formats" && session.offered().size() < 2) return "only one format is tested on this server";
  if (need == "versioned-url" && !matches_pattern("/v[0-9][0-9.]*$", url.path))
    return "the URL does not end in a version";
  if (need == "http-credentials" && session.target.accounts.front().scheme == Account::Scheme::none) {
    return "the account has no HTTP credentials to leave out";
  }
  if (need == "client-contact-ids" && session.policy.server_assigns_contact_ids)
    return "the server assigns contact ids";
  if (need == "contacts" && (!session.policy.supports("contact") || session.policy.contact_types.empty())) {
    return "domains have no contacts on this registry";
  }
  if (need == "host-objects" && !session.policy.supports("host")) return "this registry has no host objects";
  return "";
}

// Known before any request, so that a skipped case costs none.
std::string reason_to_skip(const Session& session, const Case& source, const Codec& codec) {
  if (!codec.not_offered.empty()) return codec.not_offered;
  if (!source.codecs.empty() && !contains(source.codecs, codec.spec.codec)) return "the server has its own bodies";
  for (const std::string& need : source.needs) {
    if (std::string reason = unmet_need(session, need); !reason.empty()) return reason;
  }
  if (source.needs_second_account() && session.target.accounts.size() < 2) return "it needs a second account";
  for (const Given& given : source.given) {
    if (given.state == Given::State::transferring && !session.policy.supports(given.object, "transfer-request")) {
      return fmt::format("this registry has no {} transfer-request", given.object);
    }
  }
  for (const Step& step : source.steps) {
    if (!step.object.empty() && !session.policy.supports(step.object, step.operation)) {
      return fmt::format("this registry has no {} {}", step.object, step.operation);
    }
    if (session.policy.read_only && step.may_change_state()) return "the run is read-only";
  }
  return "";
}

class CaseRun {
 public:
  CaseRun(Session& session, Objects& objects, const Case& source, const Codec& codec, Trail& trail, CaseResult& result)
      : session_(session),
        case_(source),
        trail_(trail),
        result_(result),
        stage_(session, objects, source, codec, trail) {}

  void run() {
    stage_.set_up();
    for (auto step = case_.steps.begin(); step != case_.steps.end();) {
      if (is_interrupted()) throw Stop{Status::inconclusive, "the run was interrupted"};
      const auto end = std::find_if(step + 1, case_.steps.end(),
                                    [](const Step& next) { return next.connection != Step::Connection::pipelined; });
      const std::vector<Step>::const_iterator first = step;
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
      const ExchangePtr& read = all[name] = stage_.subject(name).exists ? stage_.read(name) : nullptr;
      if (read != nullptr && (!read->succeeded() || !read->is_readable())) throw not_done(read, true);
    }
    return all;
  }

  std::vector<ExchangePtr> send(std::span<const Step> steps) {
    const Step& first = steps.front();
    if (first.connection == Step::Connection::pooled) {
      ExchangePtr answer;
      const auto is_done = [&] {
        answer = session_.perform(stage_.call_for(first), trail_);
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
    std::vector<Response> responses =
        steps.size() == 1 ? std::vector{wire_->send(requests[0])} : wire_->pipeline(requests);
    std::vector<ExchangePtr> answers;
    for (size_t i = 0; i < steps.size(); ++i) {
      answers.push_back(session_.finish(std::move(prepared[i]), std::move(responses.at(i)), trail_));
    }
    return answers;
  }

  // Throws unless the exchange is one that the step's expectations can fairly be held to.
  void check_fit_to_judge(const Step& step, const ExchangePtr& answer, Judge& judge) const {
    const auto any_group = [&](const auto& predicate) {
      return (step.assume && predicate(*step.assume)) ||
             std::any_of(step.expectations.begin(), step.expectations.end(),
                         [&](const Expectation& one) { return predicate(one.conditions); });
    };
    const auto is_mentioned = [&](std::string_view fact) {
      return any_group([&](const Conditions& group) { return mentions(group, fact); });
    };
    const Response& response = answer->response;
    const bool takes_anything = step.assume && step.assume->empty();
    if (!step.skip_if.empty() && judge.holds(step.skip_if) == Truth::yes) throw Stop{Status::skipped, step.skip_reason};
    if (response.trouble == Trouble::rate_limited || response.trouble == Trouble::unreachable)
      throw not_done(answer, true);
    if (answer->succeeded() || takes_anything) return;
    if (answer->outcome == Outcome::none) {
      if (!is_mentioned("trouble")) throw not_done(answer, true);
      return;
    }
    // A 5xx is an invariant's to report, once. A 401 with no code of its own is about our credentials, not the command.
    const bool is_error = answer->outcome == Outcome::error && !is_mentioned("server-error") &&
                          !(response.status == 500 && is_mentioned("status"));
    const bool is_denied = response.status == 401 && answer->request.credentials == Credentials::own &&
                           answer->result().empty() && answer->call.changes.size() == 0 &&
                           !answer->call.command.fields.has("auth-info") && step.account == 0;
    const bool is_policy = answer->is_refused_by_policy() && any_group(demands_success);
    if (is_error || is_denied || is_policy || !any_group(judges_outcome)) throw not_done(answer, case_.proves_endpoint);
  }

  // Throws when an expectation that does not hold points to another fault than the one that it cites.
  void check_blame(const Step& step, const Expectation& expectation, const ExchangePtr& answer) {
    const Conditions& conditions = expectation.conditions;
    const bool wants_success = demands_success(conditions);
    if (answer->succeeded()) {
      if (!answer->is_readable() && (wants_success || !judges_outcome(conditions))) throw not_done(answer, true);
    } else if (wants_success && !step.operation.empty() && step.request.size() > 0) {
      // The step's changes are to blame only if the command works without them.
      Step plain = step;
      plain.request = {};
      const ExchangePtr control = session_.perform(stage_.call_for(plain), trail_);
      if (!control->succeeded()) throw not_done(control, false);
    } else if (answer->is_unrouted()) {
      const bool is_its_endpoint = case_.proves_endpoint && step.operation == case_.operation;
      if (!is_its_endpoint && !step.operation.empty()) throw not_done(answer, true);
    }
  }

  // Whether the case goes on.
  bool judge(const Step& step, const ExchangePtr& answer) {
    Judge judge(session_.binding, *answer, variables_);
    check_fit_to_judge(step, answer, judge);
    if (const Truth truth = step.assume ? judge.holds(*step.assume) : Truth::yes; truth != Truth::yes) {
      if (truth == Truth::unknown) throw Stop{Status::skipped, judge.doubt()};
      const Mismatch mismatch = judge.explain(*step.assume);
      throw Stop{Status::inconclusive, fmt::format("it relies on {}, and got {}", mismatch.expected, mismatch.actual),
                 answer};
    }
    bool goes_on = true;
    std::string doubt;
    for (const Expectation& expectation : step.expectations) {
      const Truth truth = judge.holds(expectation.conditions);
      if (truth == Truth::yes) keep(expectation.because);
      if (truth == Truth::unknown) doubt = judge.doubt();
      if (truth != Truth::no) continue;
      check_blame(step, expectation, answer);
      result_.findings.push_back(session_.finding(expectation, judge.explain(expectation.conditions), answer, trail_));
      if (judges_outcome(expectation.conditions)) return false;
      goes_on = goes_on && result_.findings.back().is_warning;
    }
    if (goes_on && !doubt.empty()) throw Stop{Status::skipped, doubt};
    return goes_on;
  }

  bool check_unchanged(const Step& step, const Snapshots& before) {
    for (const auto& [name, was] : before) {
      const ExchangePtr is = stage_.read(name);
      const bool is_absent =
          is->outcome == Outcome::refused && (was == nullptr || is->result() == "2303" || is->response.status == 404);
      if (is->succeeded() ? !is->is_readable() : !is_absent) throw not_done(is, true);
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

  void keep(const std::string& requirement) {
    if (!contains(result_.held, requirement)) result_.held.push_back(requirement);
  }

  Session& session_;
  const Case& case_;
  Trail& trail_;
  CaseResult& result_;
  Stage stage_;
  const Lookup variables_ = [this](const Reference& reference) { return stage_.lookup(reference); };
  std::unique_ptr<Wire> wire_;
};

std::optional<Stop> attempt(Session& session, Objects& objects, const PlannedCase& planned, Trail& trail,
                            CaseResult& result, bool has_second_job) {
  const Codec& codec =
      planned.format.empty() ? *session.offered().front() : *session.binding.find_codec(planned.format);
  if (std::string reason = reason_to_skip(session, *planned.source, codec); !reason.empty()) {
    return Stop{Status::skipped, std::move(reason)};
  }
  if (is_interrupted()) return Stop{Status::inconclusive, "the run was interrupted"};
  if (!session.why_lost().empty()) return Stop{Status::inconclusive, session.why_lost()};
  try {
    if (planned.source->needs_queue()) {
      const size_t accounts = planned.source->needs_second_account() ? 2 : 1;
      if (auto stop = drain_queues(session, accounts, planned.id, has_second_job)) return stop;
    }
    CaseRun(session, objects, *planned.source, codec, trail, result).run();
    return std::nullopt;
  } catch (const Stop& stop) {
    return stop;
  } catch (const NotApplicable& error) {
    return Stop{Status::skipped, error.what()};
  } catch (const InputError& error) {
    return Stop{Status::inconclusive, error.what()};
  }
}

void conclude(CaseResult& result) {
  const bool has_failure =
      std::any_of(result.findings.begin(), result.findings.end(), [](const Finding& one) { return !one.is_warning; });
  result.status = has_failure ? Status::failed : Status::warned;
  result.requirements.clear();
  for (const Finding& finding : result.findings) {
    if (!contains(result.requirements, finding.requirement)) result.requirements.push_back(finding.requirement);
    std::erase(result.held, finding.requirement);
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
          .requirements = source.requirements};
}

CaseOutcome run_case(Session& session, Objects& objects, const PlannedCase& planned, bool has_second_job) {
  const auto start = std::chrono::steady_clock::now();
  CaseOutcome outcome{blank_result(planned)};
  CaseResult& result = outcome.result;
  Trail trail = session.new_trail(planned.id);
  std::optional<Stop> stop = attempt(session, objects, planned, trail, result, has_second_job);
  // A stranger's message that arrived in the middle of a case voids what the case saw of the queue.
  for (size_t account = 0; planned.source->needs_queue() && account < session.target.accounts.size(); ++account) {
    if (result.findings.empty() || !session.ledger.mailbox(account).is_blocked) continue;
    result.findings.clear();
    stop = blocked_queue(session.target.accounts[account].id);
  }
  if (!result.findings.empty() && (!stop || stop->status == Status::skipped)) {
    conclude(result);
  } else if (stop) {
    result.status = stop->status;
    result.reason = session.shown(stop->reason);
    if (stop->exchange != nullptr && stop->status == Status::inconclusive) {
      result.evidence.push_back(session.evidence(*stop->exchange));
      outcome.met_server_error = stop->exchange->response.status == 500 && stop->exchange->outcome == Outcome::error;
    }
  }
  remove_objects(session, trail);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return outcome;
}

}  // namespace rppspec
