#include "runner/fuzz/findings.h"

#include <fmt/core.h>

#include <algorithm>

#include "runner/engine/judging/case_run.h"
#include "runner/engine/session/interrupt.h"
#include "suite/base/yaml.h"
#include "suite/fuzz/findings/case_file.h"
#include "suite/fuzz/findings/cause.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

std::string description_of(const Observation& seen) { return title_of(seen.claim, seen.episode.moves.back()); }

// Whether shrinking has taken the mutated part out of the body, so that the fault cannot lie there.
bool is_place_gone(const Move& move) {
  const Value& body = move.step["request"]["body"];
  const size_t slash = move.place.find_last_of("/@");
  return body.is_scalar() && slash != std::string::npos && !move.mutation.starts_with("missing") &&
         !move.place.ends_with("#text") && body.text().find(move.place.substr(slash + 1)) == std::string::npos;
}

// Stands in for shrinking when the server is gone. The case keeps the steps that may have broken the server, and the
// earlier writes to their objects. The others are marked as follow-ups, which a case leaves out.
void keep_likely_steps(Observation& seen) {
  Strings names = {kProbeSlot};
  std::vector<Played>& steps = seen.transcript.steps;
  // The tail starts at the move that led to the first suspect.
  size_t tail = std::ranges::find_if(steps, &Played::is_suspect) - steps.begin();
  if (tail == steps.size()) tail = 0;
  while (tail > 0 && steps[tail].is_follow_up) --tail;
  for (size_t i = steps.size(); i-- > 0;) {
    Played& played = steps[i];
    const std::string& on = played.step["on"].text();
    const bool is_write = played.succeeded() && changes_state(played.operation());
    const bool has_shaped = is_write && !on.empty() && contains(names, on);
    played.is_follow_up = i < tail && !has_shaped;
    if (played.is_follow_up) continue;
    names.push_back(on);
    add_variables(played.step, names);
  }
  seen.transcript.pool = slots_named(seen.transcript.pool, names);
}

}  // namespace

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
  // After any other fault the objects may be in a wrong state, and later claims would only report that again.
  const bool is_state_sound = seen.is_warning || is_in_answer(symptom);
  if (Found* known = cause_of(seen, false)) return ++known->times_met > kOften || is_state_sound;
  const auto is_waiting = [&](const Observation& one) { return is_same_symptom(one.claim, seen.claim); };
  if (symptom == Symptom::broken || (suspects_.size() < kMostWaiting && std::ranges::none_of(suspects_, is_waiting))) {
    seen.requests = session_.transport.requests_sent() - requests_;
    suspects_.push_back(std::move(seen));
  }
  return is_state_sound && symptom != Symptom::hang;
}

void Findings::investigate(const std::function<Setting(const Codec&)>& setting_for, size_t most_findings) {
  for (const Observation& seen : std::exchange(suspects_, {})) {
    if (found_.size() >= most_findings) return;
    const size_t before = session_.transport.requests_sent();
    investigate(seen, setting_for(*seen.codec));
    requests_ += session_.transport.requests_sent() - before;
  }
}

bool Findings::is_worth_trying(const Observation& seen) const {
  constexpr size_t kMostVainTries = 3;
  const auto tries = vain_tries_.find(description_of(seen));
  if (tries != vain_tries_.end() && tries->second >= kMostVainTries) return false;
  // When the server has gone for good, only what took it away is still worth telling.
  return player_.why_lost().empty() || seen.claim.symptom == Symptom::broken;
}

void Findings::note_vain_try(const Observation& seen) {
  constexpr size_t kMostUnconfirmed = 50;
  const std::string description = description_of(seen);
  if (vain_tries_.contains(description) || vain_tries_.size() < kMostUnconfirmed) ++vain_tries_[description];
}

void Findings::investigate(const Observation& seen, const Setting& setting) {
  if (cause_of(seen, false) != nullptr || !is_worth_trying(seen)) return;
  const size_t left = budget_ - std::min(budget_, requests_);
  Inquiry inquiry(session_, player_, settle_, seen, setting, std::min(left, kRequestsPerFinding));
  const bool can_replay = inquiry.can_go_on();
  if (can_replay && !inquiry.confirm()) return note_vain_try(seen);
  if (can_replay) inquiry.shrink_down();
  vain_tries_.erase(description_of(seen));
  add(seen, inquiry, setting, can_replay);
}

// As a new finding, unless shrinking has shown it to be a known one.
void Findings::add(const Observation& seen, const Inquiry& inquiry, const Setting& setting, bool was_replayed) {
  Found found{.smallest = inquiry.smallest(), .requests_to_find = seen.requests};
  if (Found* known = cause_of(found.smallest, true)) {
    ++known->times_met;
    if (seen.episode.moves.back().is_mutated()) known->triggers.push_back(seen.episode.moves.back());
    return;
  }
  found.triggers = {trigger_of(found.smallest.episode.moves)};
  if (is_place_gone(found.triggers.front())) found.triggers.front().place.clear();
  std::string remark;
  if (!player_.why_lost().empty()) {
    remark = "The server did not recover, so this could not be tried again or made smaller.";
    keep_likely_steps(found.smallest);
  } else if (!inquiry.can_go_on()) {
    remark = was_replayed ? "Shrinking stopped at its bound."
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
    // The svTRID was first given earlier in the run, so the case has to send the request twice.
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
      return (trigger.is_mutated() || found.times_met >= kMostStalls) && is_same_cause(symptom, trigger, move);
    });
  });
}

Strings Findings::unconfirmed() const {
  Strings all;
  for (const auto& [description, tries] : vain_tries_) all.push_back(description);
  return all;
}

}  // namespace rppspec::fuzz
