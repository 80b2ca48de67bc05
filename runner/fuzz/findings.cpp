#include "runner/fuzz/findings.h"

#include <fmt/core.h>

#include <algorithm>

#include "runner/engine/judging/case_run.h"
#include "runner/engine/session/interrupt.h"
#include "suite/base/yaml.h"
#include "suite/fuzz/findings/cause.h"
#include "suite/fuzz/findings/shrink.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

// Shrinking may show that a body does it without the part that was changed last.
bool is_place_gone(const Move& move) {
  const Value& body = move.step["request"]["body"];
  const size_t slash = move.place.find_last_of("/@");
  return body.is_scalar() && slash != std::string::npos && !move.mutation.starts_with("missing") &&
         !move.place.ends_with("#text") && body.text().find(move.place.substr(slash + 1)) == std::string::npos;
}

// While shrinking, the same claim must break on the same kind of request, or one fault could turn into another.
bool is_same_sign(const Observation& a, const Observation& b) {
  const Command& first = a.exchange->call.command;
  const Command& second = b.exchange->call.command;
  return a.claim.symptom == b.claim.symptom && a.claim.about == b.claim.about && a.claim.because == b.claim.because &&
         (a.claim.symptom == Symptom::broken || (first.operation == second.operation && first.object == second.object));
}

// With no server to try things on, the case keeps the suspects and the commands that made their objects what they were.
void keep_likely_steps(Observation& seen) {
  Strings names = {kProbeSlot};
  std::vector<Played>& steps = seen.transcript.steps;
  bool has_reached_move = false;
  bool is_before_suspects = false;
  for (auto played = steps.rbegin(); played != steps.rend(); ++played) {
    const std::string& on = played->step["on"].text();
    const bool is_tail = !is_before_suspects || !has_reached_move;
    is_before_suspects = is_before_suspects || played->is_suspect;
    has_reached_move = has_reached_move || (is_before_suspects && !played->is_follow_up);
    const bool has_shaped = played->outcome == Outcome::success && changes_state(played->step["do"].text()) &&
                            !on.empty() && contains(names, on);
    played->is_follow_up = !is_tail && !has_shaped;
    if (played->is_follow_up) continue;
    names.push_back(on);
    add_variables(played->step, names);
  }
  seen.transcript.pool = part_of(seen.transcript.pool, names);
}

}  // namespace

// The replays for one observation.
class Findings::Inquiry {
 public:
  Inquiry(Findings& findings, const Observation& seen, const Setting& setting)
      : findings_(findings), setting_(setting), seen_(seen), smallest_(seen), start_(sent()), extra_{seen.on} {}

  bool confirm() {
    if (replay(seen_.episode.moves)) return true;
    for (const Slot& slot : seen_.episode.pool) extra_.push_back(slot.name);
    return replay(seen_.episode.moves);
  }

  void shrink_down() {
    const std::vector<Move> moves = shrink(smallest_.episode.moves, setting_.lent_names(),
                                           [&](auto& fewer) { return can_go_on() && replay(fewer); });
    for (const Slot& slot : Pool(smallest_.episode.pool)) {
      if (!slot.is_made || !contains(extra_, slot.name) || !can_go_on()) continue;
      const Strings kept = extra_;
      std::erase(extra_, slot.name);
      if (pool_for(moves).size() < smallest_.episode.pool.size() && !replay(moves)) extra_ = kept;
    }
  }

  bool can_go_on() const {
    const size_t spent = sent() - start_;
    return spent < kRequestsPerFinding && findings_.requests_ + spent < findings_.budget_ && !is_interrupted() &&
           findings_.player_.why_lost().empty();
  }
  const Observation& smallest() const { return smallest_; }

 private:
  size_t sent() const { return findings_.session_.transport.requests_sent(); }

  Pool pool_for(const std::vector<Move>& moves) const {
    Strings names = extra_;
    names.emplace_back(kProbeSlot);
    for (const Move& move : moves) {
      names.push_back(move.on);
      add_variables(move.step, names);
    }
    return part_of(seen_.episode.pool, names);
  }

  bool replay(const std::vector<Move>& moves) {
    size_t played = 0;
    std::optional<Observation> again;
    const Script script{
        .pool = pool_for(moves),
        .next = [&](const Model&) { return played < moves.size() ? std::optional(moves[played++]) : std::nullopt; },
        .on_observation =
            [&](Observation one) {
              if (!again && is_same_sign(one, seen_)) again = std::move(one);
              return !again;
            }};
    findings_.settle_(findings_.player_.play(setting_, script));
    // Clean-up may have broken it again, which the next replay must not be blamed for.
    if (seen_.claim.symptom == Symptom::broken) findings_.player_.await_recovery(setting_, 0);
    if (again) smallest_ = std::move(*again);
    return again.has_value();
  }

  Findings& findings_;
  const Setting& setting_;
  const Observation& seen_;
  Observation smallest_;
  size_t start_;
  Strings extra_;  // slots that are set up though no move names them
};

Found* Findings::cause_of(const Observation& seen, bool is_shrunk) {
  // One symptom with more causes than this is better fixed before more of them are told apart.
  constexpr size_t kMostCauses = 8;
  const std::vector<Move>& moves = seen.episode.moves;
  std::vector<Found*> alike;
  for (Found& found : found_) {
    if (!is_same_symptom(found.smallest.claim, seen.claim)) continue;
    alike.push_back(&found);
    const auto is_it = [&](const Move& move) {
      return std::ranges::any_of(found.triggers,
                                 [&](auto& one) { return is_same_cause(seen.claim.symptom, one, move); });
    };
    const bool shows_later = &trigger_of(found.smallest.episode.moves) != &found.smallest.episode.moves.back();
    const auto is_earlier_cause = [&](const Move& move) { return shows_later && move.on == seen.on && is_it(move); };
    if (is_shrunk ? is_it(trigger_of(moves)) : is_it(moves.back()) || std::ranges::any_of(moves, is_earlier_cause)) {
      return &found;
    }
  }
  return alike.size() >= kMostCauses ? alike.back() : nullptr;
}

bool Findings::take(Observation seen) {
  constexpr size_t kOften = 10;
  constexpr size_t kMostWaiting = 16;
  const Symptom symptom = seen.claim.symptom;
  // After the others, the objects are in a state that later claims could only repeat the fault from.
  const bool leaves_state = seen.is_warning || symptom == Symptom::invariant || symptom == Symptom::server_error ||
                            symptom == Symptom::hang || symptom == Symptom::dropped;
  if (Found* known = cause_of(seen, false)) return ++known->times_met > kOften || leaves_state;
  const auto is_waiting = [&](const Observation& one) { return is_same_symptom(one.claim, seen.claim); };
  if (symptom == Symptom::broken || (suspects_.size() < kMostWaiting && std::ranges::none_of(suspects_, is_waiting))) {
    seen.requests = session_.transport.requests_sent() - requests_;
    suspects_.push_back(std::move(seen));
  }
  return leaves_state && symptom != Symptom::hang;
}

void Findings::investigate(const std::function<Setting(const Codec&)>& setting_for, size_t most_findings) {
  for (const Observation& seen : std::exchange(suspects_, {})) {
    if (found_.size() >= most_findings) return;
    const size_t before = session_.transport.requests_sent();
    investigate(seen, setting_for(*seen.codec));
    requests_ += session_.transport.requests_sent() - before;
  }
}

void Findings::investigate(const Observation& seen, const Setting& setting) {
  constexpr size_t kMostVainTries = 3;
  constexpr size_t kMostUnconfirmed = 50;
  const std::string description = title_of(seen.claim, seen.episode.moves.back());
  const auto tries = vain_tries_.find(description);
  if (cause_of(seen, false) != nullptr || (tries != vain_tries_.end() && tries->second >= kMostVainTries)) return;
  Inquiry inquiry(*this, seen, setting);
  const bool can_replay = inquiry.can_go_on();
  // When the server has gone for good, only what took it away is still worth telling.
  if (!player_.why_lost().empty() && seen.claim.symptom != Symptom::broken) return;
  if (can_replay && !inquiry.confirm()) {
    if (tries != vain_tries_.end() || vain_tries_.size() < kMostUnconfirmed) ++vain_tries_[description];
    return;
  }
  if (can_replay) inquiry.shrink_down();
  vain_tries_.erase(description);
  Found found{.smallest = inquiry.smallest(), .requests_to_find = seen.requests};
  if (Found* known = cause_of(found.smallest, true)) {
    ++known->times_met;
    if (!seen.episode.moves.back().mutation.empty()) known->triggers.push_back(seen.episode.moves.back());
    return;
  }
  found.triggers = {trigger_of(found.smallest.episode.moves)};
  if (is_place_gone(found.triggers.front())) found.triggers.front().place.clear();
  std::string remark;
  if (!player_.why_lost().empty()) {
    remark = "The server did not recover, so this could not be tried again or made smaller.";
    keep_likely_steps(found.smallest);
  } else if (!inquiry.can_go_on()) {
    remark = can_replay ? "Shrinking stopped at its bound."
                        : "It was not tried again or made smaller: the run was at its bound or interrupted.";
  }
  write_up(found, setting, remark);
  found_.push_back(std::move(found));
}

bool Findings::fails_as_written(const Value& file, const Setting& setting) {
  CaseFile read;
  try {
    read = read_case_file(parse_yaml(write_yaml(file), "finding"));
  } catch (const InputError&) {
    return false;  // a slip of ours must not cost the run its report
  }
  const size_t violations = player_.violations();
  const Case& source = read.cases.front();
  const std::string& format = setting.codec.spec.name;
  const Status status = run_case(session_, player_.objects(), {&source, format, source.id(format)}).result.status;
  // A case leaves it to the invariants when the answer is one that it cannot judge.
  const bool has_failed = status == Status::failed || status == Status::warned ||
                          (status == Status::inconclusive && player_.violations() > violations);
  player_.await_recovery(setting, 0);
  settle_({.has_used_queue = true});
  return has_failed;
}

void Findings::write_up(Found& found, const Setting& setting, const std::string& remark) {
  const Observation& seen = found.smallest;
  const Move& trigger = found.triggers.front();
  std::string name = name_of(seen.claim, trigger);
  const auto is_taken = [&](const Found& one) { return one.file_name == name + ".yaml"; };
  for (size_t number = 2; std::ranges::any_of(found_, is_taken); ++number) {
    name = fmt::format("{}-{}", name_of(seen.claim, trigger), number);
  }
  const CaseHeading heading{"fuzz/" + name, title_of(seen.claim, trigger), session_.binding.profile.base,
                            setting.codec.spec.name, session_.target.timeout_seconds};
  if (write_yaml(seen.claim.conditions).find("repeats-svtrid") != std::string::npos) {
    // Here it repeated an answer from earlier in the run, which the case has to bring about by itself.
    std::vector<Played>& steps = found.smallest.transcript.steps;
    Played first{.step = steps.back().step, .name = "earlier", .is_doubtful = true};
    steps.insert(steps.end() - 1, std::move(first));
  }
  Value file = case_file(seen.transcript, heading, false);
  Strings remarks = remark.empty() ? Strings() : Strings{remark};
  const bool can_check = player_.why_lost().empty() && !is_interrupted() && requests_ < budget_;
  if (can_check && !fails_as_written(file, setting)) {
    file = case_file(seen.transcript, heading, true);
    if (!fails_as_written(file, setting)) remarks.emplace_back("The written case did not fail when it was tried.");
  }
  found.steps = file["cases"].items().front()["steps"].size();
  found.file_name = name + ".yaml";
  found.file_text = write_yaml(file);
  const Expectation expectation{.because = seen.claim.because, .warns = seen.is_warning};
  found.result = {.id = fmt::format("{}[{}]", heading.id, heading.format),
                  .title = heading.title,
                  .operation = trigger.operation,
                  .object = trigger.object,
                  .format = heading.format,
                  .status = seen.is_warning ? Status::warned : Status::failed,
                  .reason = join(remarks, " "),
                  .requirements = {seen.claim.because},
                  .findings = {session_.finding(expectation, seen.mismatch, seen.exchange, seen.trail)}};
}

bool Findings::is_muted(const Move& move) const {
  constexpr size_t kMostStalls = 3;
  return std::ranges::any_of(found_, [&](const Found& found) {
    const Symptom symptom = found.smallest.claim.symptom;
    if (symptom != Symptom::hang && symptom != Symptom::broken) return false;
    return std::ranges::any_of(found.triggers, [&](const Move& trigger) {
      return (!trigger.mutation.empty() || found.times_met >= kMostStalls) && is_same_cause(symptom, trigger, move);
    });
  });
}

Strings Findings::unconfirmed() const {
  Strings all;
  for (const auto& [description, tries] : vain_tries_) all.push_back(description);
  return all;
}

}  // namespace rppspec::fuzz
