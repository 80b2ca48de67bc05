#include "runner/fuzz/player.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "runner/engine/cleanup/cleanup.h"
#include "runner/engine/session/interrupt.h"
#include "runner/engine/setup/stage.h"
#include "suite/fuzz/findings/invariant_claim.h"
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

// A broken server may still refuse a request that it cannot read.
bool shows_health(const Exchange& exchange) {
  return exchange.succeeded() || exchange.says_absent() || exchange.result_means(Meaning::about_object);
}

// What a server that is not broken would have done in place of this exchange.
Prediction is_answered(const Exchange& exchange) {
  const bool is_late = exchange.response.trouble == Trouble::timeout;
  return {Symptom::broken, is_late ? "hang" : "health", rules::kNoServerError,
          Value::map({{"trouble", "none"}, {"server-error", Value::boolean(false)}})};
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
    player_.pending_.erase(trail_.scope);
    const bool is_in_doubt = result_.stop && result_.stop->exchange != nullptr && result_.stop->exchange->broke_down();
    if (is_in_doubt) player_.await_recovery(setting_, 0);
    if (player_.why_lost_.empty()) remove_objects(session_, trail_);
    return result_;
  }

 private:
  void play_moves() {
    Model model(setting_, script_.pool, variables_, player_.habits_);
    while (goes_on_ && !model.is_lost() && !is_interrupted() && player_.why_lost_.empty()) {
      if (const std::optional<Move> read = model.follow_up()) {
        play_step(model, *read, true);
      } else if (std::optional<Move> move = script_.next(model)) {
        episode_.moves.push_back(*move);
        if (!play_step(model, *move, false)) episode_.moves.pop_back();
      } else {
        return;
      }
    }
  }

  // False for a move that this profile, format or ledger cannot send.
  bool play_step(Model& model, const Move& move, bool is_follow_up) {
    const std::string name = fmt::format("step{}", transcript_.steps.size() + 1);
    Value bound = model.bind(move);
    const Step step = step_of(move, bound, name);
    ExchangePtr answer;
    try {
      answer = session_.perform(stage_.call_for(step), trail_);
    } catch (const NotApplicable&) {
      if (is_follow_up) throw;
      return false;
    }
    if (is_transfer(move.operation) || answer->result_means(Meaning::pending)) result_.has_used_queue = true;
    transcript_.steps.push_back({.step = std::move(bound),
                                 .name = name,
                                 .is_follow_up = is_follow_up,
                                 .is_doubtful = move.is_doubtful || move.is_opaque,
                                 .outcome = answer->outcome});
    if (!is_follow_up && script_.on_move) script_.on_move(move, *answer);
    const std::vector<Player::Violation> violations = std::exchange(player_.pending_[trail_.scope], {});
    if (answer->broke_down() && !check_health(move, answer)) return true;
    previous_ = answer;
    if (shows_health(*answer)) last_sign_of_health_ = transcript_.steps.size() - 1;
    const Tracked* tracked = model.find(move.on);
    was_previous_unusual_ = move.is_mutated() || (tracked != nullptr && tracked->slot.is_scratch);
    stage_.record(step, answer);
    const Claims claims = is_follow_up ? model.judge_follow_up(*answer, name) : model.judge(move, *answer, name);
    judge_answer(claims, violations, move, answer);
    return true;
  }

  void judge_answer(const Claims& claims, const std::vector<Player::Violation>& violations, const Move& move,
                    const ExchangePtr& answer) {
    if (answer->broke_down() && judge(claims, move, answer)) return;
    bool is_violated = false;
    for (const auto& [invariant, exchange, mismatch] : violations) {
      if (exchange != answer) continue;
      is_violated = true;
      observe(claim_of(*invariant), mismatch, invariant->expectation.warns, move, answer);
    }
    // A message that cannot be read would break the model's claims too.
    if (!is_violated || answer->reading.problems.empty()) judge(claims, move, answer);
  }

  // Reports the first claim that does not hold, since the others mostly follow from it.
  bool judge(const Claims& claims, const Move& move, const ExchangePtr& answer) {
    Judge judge(session_.binding, *answer, variables_);
    for (const Claim& claim : claims) {
      const Conditions conditions = read_conditions(claim.conditions);
      if (judge.holds(conditions) != Truth::no) continue;
      observe(claim, judge.explain(conditions), false, move, answer);
      return true;
    }
    return false;
  }

  void observe(const Claim& claim, Mismatch mismatch, bool warns, const Move& move, const ExchangePtr& exchange) {
    const Requirement* requirement = find_requirement(session_.binding.profile.requirements, claim.because);
    Observation seen{.claim = claim,
                     .mismatch = std::move(mismatch),
                     .is_warning = warns || (requirement != nullptr && requirement->only_warns()),
                     .episode = episode_,
                     .transcript = transcript_,
                     .on = move.on,
                     .exchange = exchange,
                     .trail = trail_,
                     .codec = &setting_.codec};
    seen.transcript.steps.back().broken.push_back(claim);
    if (seen.episode.moves.empty()) seen.episode.moves.push_back(move);
    goes_on_ = script_.on_observation(std::move(seen)) && goes_on_;
  }

  // Whether the server still answers after a request that it failed.
  bool check_health(const Move& move, const ExchangePtr& failed) {
    if (failed->response.trouble == Trouble::rate_limited) {
      player_.why_lost_ = failed->response.error;
      return false;
    }
    const ExchangePtr probed = player_.probe(setting_, move.account());
    if (probed == nullptr || !probed->broke_down()) return true;
    goes_on_ = false;
    player_.await_recovery(setting_, move.account());
    if (probed->response.trouble != Trouble::rate_limited && !episode_.moves.empty())
      observe_breakdown(move, failed, *probed);
    return false;
  }

  // A request can be answered, and break the server all the same.
  bool is_previous_to_blame(const Move& move, const Exchange& failed) const {
    if (previous_ == nullptr) return false;
    return was_previous_unusual_ || (!move.is_mutated() && failed.outcome == Outcome::error);
  }

  void observe_breakdown(const Move& move, const ExchangePtr& failed, const Exchange& probed) {
    const Profile& profile = session_.binding.profile;
    const std::optional<Claim> of_failed = claim_of(is_answered(*failed), profile);
    const std::optional<Claim> of_probe = claim_of(is_answered(probed), profile);
    if (!of_failed || !of_probe) return;
    // The case must keep the request that failed first: it may be the cause, and a probe may find nobody left to ask.
    transcript_.steps.back().broken.push_back(*of_failed);
    const Slot slot = probe_slot(setting_);
    const Move asking = plain_move(player_.probe_operation_, &slot, move.account());
    const bool blames_previous = is_previous_to_blame(move, *failed);
    if (blames_previous && !transcript_.steps.back().is_follow_up) episode_.moves.back() = asking;
    for (size_t i = last_sign_of_health_; i + 1 < transcript_.steps.size(); ++i) transcript_.steps[i].is_suspect = true;
    transcript_.steps.push_back({.step = asking.step, .name = "health", .is_follow_up = true});
    const Mismatch mismatch{"an answer to an ordinary query after this request", "that query got " + probed.summary()};
    observe(*of_probe, mismatch, false, asking, blames_previous ? previous_ : failed);
  }

  Player& player_;
  Session& session_;
  const Setting& setting_;
  const Script& script_;
  Case case_;
  Trail trail_;
  Stage stage_;
  const Lookup variables_ = [this](const Reference& reference) { return stage_.lookup(reference); };
  Episode episode_;
  Transcript transcript_;
  ExchangePtr previous_;
  bool was_previous_unusual_ = false;
  size_t last_sign_of_health_ = 0;  // a step; it or a later one has broken the server, if any has
  EpisodeResult result_;
  bool goes_on_ = true;
};

void Player::note(const Invariant& invariant, const ExchangePtr& exchange, const Trail& trail,
                  const std::optional<Mismatch>& mismatch) {
  if (!mismatch) return;
  ++violations_;
  if (const auto episode = pending_.find(trail.scope); episode != pending_.end()) {
    episode->second.push_back({&invariant, exchange, *mismatch});
  }
}

ExchangePtr Player::probe(const Setting& setting, size_t account) {
  if (probe_operation_.empty()) return nullptr;
  const Subject nothing = objects_.name(probe_slot(setting).object, true);
  Trail trail = session_.new_trail("health probe");
  session_.health.try_again();
  return session_.perform(session_.call(probe_operation_, nothing.object, nothing.id, account, &setting.codec), trail);
}

void Player::choose_probe(const Setting& setting) {
  for (const std::string& operation : {kInfo, kCheck}) {
    probe_operation_ = operation;
    if (setting.can_do(operation, probe_slot(setting).object) && !probe(setting, 0)->broke_down()) return;
  }
  probe_operation_.clear();
}

bool Player::await_recovery(const Setting& setting, size_t account) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::duration<double>(patience_);
  for (double pause = 0.002; why_lost_.empty(); pause = std::min(pause * 1.3, 0.5)) {
    const ExchangePtr answer = probe(setting, account);
    if (answer == nullptr || !answer->broke_down()) return true;
    if (Clock::now() > deadline || is_interrupted()) why_lost_ = "the server stays broken: " + answer->summary();
    session_.loop.sleep(pause);
  }
  return false;
}

EpisodeResult Player::play(const Setting& setting, const Script& script) { return Play(*this, setting, script).run(); }

}  // namespace rppspec::fuzz
