#include "runner/fuzz/player.h"

#include <fmt/format.h>

#include <algorithm>

#include "runner/engine/cleanup/cleanup.h"
#include "runner/engine/session/interrupt.h"
#include "runner/engine/setup/stage.h"
#include "suite/fuzz/findings/invariant_claim.h"
#include "suite/fuzz/model/reach.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

Case case_of(const Pool& pool) {
  Case source;
  for (const Slot& slot : pool) {
    source.given.push_back({.name = slot.name,
                            .object = slot.object,
                            .state = slot.is_made ? Given::State::made : Given::State::free,
                            .external = slot.is_external(),
                            .under = slot.under,
                            .account = slot.is_made ? slot.account : 0,
                            .with = Value::map(),
                            .wanted = has_auth_info(slot.object) ? Strings{kAuthInfo} : Strings()});
  }
  return source;
}

Step step_of(const Move& move, const Value& step, const std::string& name) {
  return {.operation = step["do"].text(),
          .object = move.is_raw() ? "" : move.object,
          .on = step["on"].text(),
          .account = move.account(),
          .via = step["via"].text(),
          .with = step.has("with") ? step["with"] : Value::map(),
          .request = step["request"],
          .other_format = step.has("format"),
          .save = name};
}

// What a server that is not broken would have done in place of this exchange.
Prediction is_answered(const Exchange& exchange) {
  const bool is_late = exchange.response.trouble == Trouble::timeout;
  return {Symptom::broken, is_late ? "hang" : "health", rules::kStaysWell,
          Value::map({{"trouble", "none"}, {"server-error", Value::boolean(false)}})};
}

// Whether the next request would be as likely as this one to have broken the server: it reads what this one has
// stored, or is unusual too.
bool is_followed_by_suspect(const Move& move, const Tracked* tracked, const Exchange& answer) {
  if (tracked != nullptr && tracked->slot.is_scratch) return true;
  const bool has_odd_values =
      move.is_mutated() && (move.step["request"].has("body") ? move.is_opaque : !move.step.has("request"));
  return has_odd_values && answer.succeeded() && answer.request.changes_state;
}

}  // namespace

class Play {
 public:
  Play(Player& player, const Setting& setting, const Script& script)
      : player_(player),
        session_(player.session_),
        setting_(setting),
        script_(script),
        case_(case_of(script.pool)),
        trail_(session_.new_trail("fuzzing")),
        stage_(session_, player.objects_, case_, setting.codec, trail_),
        episode_{script.pool},
        transcript_{script.pool} {}

  EpisodeResult run() {
    player_.pending_[trail_.scope];
    try {
      stage_.set_up();
      result_.is_set_up = true;
      play_moves();
    } catch (const Stop& stop) {
      result_.stop = stop;
    } catch (const NotApplicable& error) {
      result_.stop = Stop{Status::skipped, error.what()};
    }
    if (player_.why_lost().empty()) remove_objects(session_, trail_);
    check_health_at_end();
    for (const Player::Violation& violation : take_violations()) count(violation);
    player_.pending_.erase(trail_.scope);
    return result_;
  }

 private:
  using Violations = std::vector<Player::Violation>;

  // A step, as far as it may be blamed for a broken server.
  struct Sent {
    Move move;
    ExchangePtr answer;
    bool is_follow_up = false;
  };

  void play_moves() {
    Model& model = model_.emplace(setting_, script_.pool, variables_, player_.habits_);
    while (goes_on_ && !model.is_lost() && !is_interrupted() && player_.why_lost().empty()) {
      if (std::optional<Move> read = model.follow_up()) {
        play_step({std::move(*read), nullptr, true});
      } else if (std::optional<Move> move = script_.next(model)) {
        play_step({std::move(*move)});
      } else {
        return;
      }
    }
  }

  // A move that this profile, format or ledger cannot send is passed over.
  void play_step(Sent sent) {
    const Move& move = sent.move;
    const std::string name = fmt::format("step{}", transcript_.steps.size() + 1);
    Value bound = model_->bind(move);
    const Step step = step_of(move, bound, name);
    try {
      sent.answer = session_.perform(stage_.call_for(step), trail_);
    } catch (const NotApplicable&) {
      if (sent.is_follow_up) throw;
      return;
    }
    const Exchange& answer = *sent.answer;
    if (is_transfer(move.operation) || answer.result_means(Meaning::pending)) result_.has_used_queue = true;
    transcript_.steps.push_back({.step = std::move(bound),
                                 .name = name,
                                 .is_follow_up = sent.is_follow_up,
                                 .is_doubtful = move.is_doubtful || move.is_opaque,
                                 .outcome = answer.outcome});
    sent.move.was_idle = !answer.succeeded() || move.operation.empty() || !changes_state(move.operation);
    sent.move.had_body = !answer.request.body.empty();
    if (!sent.is_follow_up) episode_.moves.push_back(move);
    if (!sent.is_follow_up && script_.on_move) script_.on_move(move, answer);
    if (!is_server_well(sent)) return;
    const Violations violations = take_violations();
    stage_.record(step, sent.answer);
    judge_answer(sent.is_follow_up ? model_->judge_follow_up(answer, name) : model_->judge(move, answer, name),
                 violations, sent);
    previous_ = std::move(sent);
  }

  Violations take_violations() { return std::exchange(player_.pending_[trail_.scope], {}); }

  // Once a fault has spoilt an object, what the server says of it may be wrong through no further fault.
  void count(const Player::Violation& violation) {
    if (!has_given_up_ && !has_broken_server_) player_.count(violation);
  }

  // One answer is one sign of a fault, but for the invariants, which each stand alone.
  void judge_answer(const Claims& claims, const Violations& violations, const Sent& sent) {
    const Tracked* tracked = model_->find(sent.move.on);
    const bool is_spoilt = tracked != nullptr && tracked->is_given_up;
    Judge judge(session_.binding, *sent.answer, variables_);
    const auto is_broken = [&](const Claim& claim) {
      return (!is_spoilt || is_breakdown(claim.symptom)) && judge.holds(read_conditions(claim.conditions)) == Truth::no;
    };
    const auto broken = std::ranges::find_if(claims, is_broken);
    // The answer to a command that should have been refused may well show what it should not hold.
    const bool explains_all =
        broken != claims.end() && (is_breakdown(broken->symptom) || broken->symptom == Symptom::accepted);
    bool is_violated = false;
    for (const Player::Violation& violation : violations) {
      const bool is_of_step = violation.exchange == sent.answer;
      if (is_of_step && (explains_all || is_spoilt)) continue;
      count(violation);
      if (is_of_step) observe_violation(violation, judge, sent);
      is_violated = is_violated || is_of_step;
    }
    // A message that cannot be read would break the model's claims too.
    if (broken == claims.end() || (is_violated && !sent.answer->reading.problems.empty())) return;
    observe_broken(*broken, judge, sent);
  }

  void observe_broken(const Claim& claim, Judge& judge, const Sent& sent) {
    observe(claim, judge.explain(read_conditions(claim.conditions)), sent);
    if (!misleads_model(claim)) return;
    model_->give_up_on(sent.move);
    has_given_up_ = true;
  }

  void observe_violation(const Player::Violation& violation, Judge& judge, const Sent& sent) {
    const auto can_judge = [&](const Value& way) { return judge.holds(read_conditions(way)) != Truth::unknown; };
    observe(claim_of(*violation.invariant, can_judge), violation.mismatch, sent);
  }

  void observe(const Claim& claim, Mismatch mismatch, const Sent& sent) {
    const Requirement* requirement = find_requirement(session_.binding.profile.requirements, claim.because);
    Observation seen{.claim = claim,
                     .mismatch = std::move(mismatch),
                     .is_warning = claim.warns || (requirement != nullptr && requirement->only_warns()),
                     .episode = episode_,
                     .transcript = transcript_,
                     .on = sent.move.on,
                     .exchange = sent.answer,
                     .trail = trail_,
                     .codec = &setting_.codec};
    seen.transcript.steps.back().broken.push_back(claim);
    std::vector<Move>& moves = seen.episode.moves;
    if (moves.empty() || (sent.is_follow_up && blames_read(claim))) moves.push_back(sent.move);
    goes_on_ = script_.on_observation(std::move(seen)) && goes_on_;
  }

  // Asks the server when this step gives cause to.
  bool is_server_well(const Sent& sent) {
    const Exchange& answer = *sent.answer;
    Pulse& pulse = player_.pulse_;
    if (answer.response.trouble == Trouble::rate_limited) {
      pulse.give_up(answer.response.error);
      return false;
    }
    if (sent.move.is_mutated()) pulse.note_unusual(answer);
    const bool asks = answer.broke_down() || script_.probes_after_each_step ||
                      is_followed_by_suspect(sent.move, model_->find(sent.move.on), answer);
    const ExchangePtr probed = asks ? pulse.failure(setting_, sent.move.account()) : nullptr;
    if (probed == nullptr) {
      if (asks || shows_health(answer)) last_sign_of_health_ = transcript_.steps.size() - (asks ? 0 : 1);
      return true;
    }
    blame_breakdown(sent, *probed);
    return false;
  }

  void blame_breakdown(const Sent& sent, const Exchange& probed) {
    const Exchange& answer = *sent.answer;
    // The case must keep the request that failed first: it may be the cause, and a probe may find nobody left to ask.
    const std::optional<Claim> of_failed = claim_of(is_answered(answer), session_.binding.profile);
    if (of_failed && answer.broke_down()) transcript_.steps.back().broken.push_back(*of_failed);
    const bool blames_previous = previous_ && player_.pulse_.culprit().exchange == previous_->answer.get();
    if (blames_previous && !sent.is_follow_up) episode_.moves.pop_back();
    observe_breakdown(blames_previous ? *previous_ : sent, probed);
  }

  // The last step may have broken the server, or a request of clean-up, such as the delete of an odd name.
  void check_health_at_end() {
    const ExchangePtr probed = player_.pulse_.failure(setting_, 0);
    if (probed == nullptr || std::exchange(has_broken_server_, true)) return;
    const Exchange* culprit = player_.pulse_.culprit().exchange;
    if (previous_ && culprit == previous_->answer.get()) return observe_breakdown(*previous_, *probed);
    const auto kept = std::ranges::find(trail_.exchanges, culprit, &ExchangePtr::get);
    if (!model_ || kept == trail_.exchanges.end()) return;
    const Call& call = (*kept)->call;
    const Tracked* tracked = model_->inventory().with_id(call.command.object, call.id);
    if (tracked == nullptr || call.command.operation == kUpdate) return;
    const Sent sent{plain_move(call.command.operation, &tracked->slot, call.account), *kept, true};
    transcript_.steps.push_back({.step = sent.move.step, .name = "clean-up", .is_doubtful = true});
    observe_breakdown(sent, *probed);
  }

  void observe_breakdown(const Sent& culprit, const Exchange& probed) {
    goes_on_ = false;
    has_broken_server_ = true;
    const std::optional<Claim> claim = claim_of(is_answered(probed), session_.binding.profile);
    if (!claim) return;
    for (size_t i = last_sign_of_health_; i < transcript_.steps.size(); ++i) transcript_.steps[i].is_suspect = true;
    const Slot slot = probe_slot(setting_);
    const Move asking = plain_move(player_.pulse_.probe_operation(), &slot, culprit.move.account());
    transcript_.steps.push_back({.step = asking.step, .name = "health", .is_follow_up = true});
    observe(*claim, {"an answer to an ordinary query after this request", "that query got " + probed.summary()},
            culprit);
  }

  Player& player_;
  Session& session_;
  const Setting& setting_;
  const Script& script_;
  Case case_;
  Trail trail_;
  Stage stage_;
  const Lookup variables_ = [this](const Reference& reference) { return stage_.lookup(reference); };
  std::optional<Model> model_;  // once the pool is set up
  Episode episode_;
  Transcript transcript_;
  std::optional<Sent> previous_;
  size_t last_sign_of_health_ = 0;  // a step; it or a later one has broken the server, if any has
  EpisodeResult result_;
  bool goes_on_ = true;
  bool has_given_up_ = false;  // on some object
  bool has_broken_server_ = false;
};

void Player::note(const Invariant& invariant, const ExchangePtr& exchange, const Trail& trail,
                  const std::optional<Mismatch>& mismatch) {
  if (!mismatch) return tally_.count(invariant, exchange, trail, mismatch);
  if (!reaches(invariant, *exchange, session_.binding.profile)) return;
  Violation violation{&invariant, exchange, trail, *mismatch};
  const auto episode = pending_.find(trail.scope);
  episode != pending_.end() ? episode->second.push_back(std::move(violation)) : count(violation);
}

// A probe that fails is the sign of a fault that has a finding of its own.
void Player::count(const Violation& violation) {
  if (is_replaying || pulse_.is_probing()) return;
  tally_.count(*violation.invariant, violation.exchange, violation.trail, violation.mismatch);
}

EpisodeResult Player::play(const Setting& setting, const Script& script) { return Play(*this, setting, script).run(); }

}  // namespace rppspec::fuzz
