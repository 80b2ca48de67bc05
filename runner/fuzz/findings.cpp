#include "runner/fuzz/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runner/engine/session/interrupt.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

// Of things that were seen and are no finding. It bounds our memory.
constexpr size_t kMostNoted = 50;

std::string description_of(const Observation& seen) { return title_of(seen.claim, seen.episode.moves.back()); }

bool explains(const Found& found, const Cause& cause) {
  return std::ranges::any_of(found.causes, [&](const Cause& known) { return is_same_cause(known, cause); });
}

void note_meeting(Found& found, const Move& move) {
  ++found.times_met;
  add_once(found.commands, command_name(move.operation, move.object));
}

}  // namespace

Found* Findings::finding_with(const Cause& cause) {
  const auto known = std::ranges::find_if(found_, [&](const Found& found) { return explains(found, cause); });
  return known != found_.end() ? &*known : nullptr;
}

// One requirement with so many causes is better kept before more of them are told apart.
bool Findings::sets_aside(const Observation& seen) {
  constexpr size_t kMostCauses = 8;
  const auto is_alike = [&](const Found& found) {
    const Claim& claim = found.causes.front().claim;
    return claim.because == seen.claim.because && claim.symptom == seen.claim.symptom;
  };
  if (std::cmp_less(std::ranges::count_if(found_, is_alike), kMostCauses)) return false;
  const Move& move = seen.episode.moves.back();
  add_once(set_aside_[seen.claim.because], command_name(move.operation, move.object));
  return true;
}

Found* Findings::likely_finding(const Observation& seen) {
  const std::vector<Move>& moves = seen.episode.moves;
  if (Found* known = finding_with(possible_cause(seen.claim, moves.back()))) return known;
  for (Found& found : found_) {
    const Cause& cause = found.causes.front();
    if (!cause.shows_later || cause.claim.because != seen.claim.because) continue;
    const auto is_earlier_cause = [&](const Move& move) {
      return move.on == seen.on && explains(found, possible_cause(seen.claim, move));
    };
    if (std::ranges::any_of(moves, is_earlier_cause)) return &found;
  }
  return nullptr;
}

bool Findings::take(Observation seen) {
  constexpr size_t kMostWaiting = 16;
  const Symptom symptom = seen.claim.symptom;
  if (Found* known = likely_finding(seen)) {
    note_meeting(*known, seen.episode.moves.back());
    return true;
  }
  if (sets_aside(seen)) return true;
  const auto is_waiting = [&](const Observation& one) {
    return one.claim.symptom == symptom && one.claim.because == seen.claim.because;
  };
  const bool has_room = suspects_.size() < kMostWaiting && std::ranges::none_of(suspects_, is_waiting);
  if (symptom == Symptom::broken || (has_room && is_worth_trying(seen))) {
    seen.requests = session_.transport.requests_sent() - requests_;
    suspects_.push_back(std::move(seen));
  }
  return symptom != Symptom::hang;
}

void Findings::investigate(const std::function<Setting(const Codec&)>& setting_for, size_t most_findings) {
  player_.is_replaying = true;
  for (const Observation& seen : std::exchange(suspects_, {})) {
    if (found_.size() >= most_findings) break;
    const size_t before = session_.transport.requests_sent();
    investigate(seen, setting_for(*seen.codec));
    requests_ += session_.transport.requests_sent() - before;
  }
  player_.is_replaying = false;
}

bool Findings::is_worth_trying(const Observation& seen) const {
  constexpr size_t kMostVainTries = 3;
  const auto tries = vain_tries_.find(description_of(seen));
  return tries == vain_tries_.end() || tries->second.count < kMostVainTries;
}

void Findings::note_vain_try(const Observation& seen, bool is_explained) {
  const std::string description = description_of(seen);
  if (!vain_tries_.contains(description) && vain_tries_.size() >= kMostNoted) return;
  VainTries& tries = vain_tries_[description];
  tries = {tries.count + 1, is_explained};
}

void Findings::leave_unexamined(const Observation& seen, std::string_view why) {
  if (unexamined_.size() < kMostNoted) unexamined_.insert(fmt::format("{}: {}", description_of(seen), why));
}

void Findings::investigate(const Observation& seen, const Setting& setting) {
  if (likely_finding(seen) != nullptr || sets_aside(seen)) return;
  const size_t left = budget_ - std::min(budget_, requests_);
  // Shrinking leaves room to confirm what is met later.
  Inquiry inquiry(session_, player_, settle_, seen, setting, std::min((left + 1) / 2, kRequestsPerFinding));
  if (!player_.why_lost().empty()) {
    // When the server has gone for good, only what took it away is still worth telling.
    if (seen.claim.symptom == Symptom::broken) add(seen, inquiry, setting);
    return;
  }
  if (is_interrupted()) return leave_unexamined(seen, "the run was interrupted");
  if (left == 0) return leave_unexamined(seen, "--shrink-requests was spent");
  if (!inquiry.passes_control()) return note_vain_try(seen, true);
  if (!inquiry.confirm()) return note_vain_try(seen, false);
  inquiry.shrink_down();
  if (!inquiry.passes_control()) return note_vain_try(seen, true);
  vain_tries_.erase(description_of(seen));
  add(seen, inquiry, setting);
}

// As a new finding, unless shrinking has shown it to be a known one.
void Findings::add(const Observation& seen, const Inquiry& inquiry, const Setting& setting) {
  const Observation& smallest = inquiry.smallest();
  const std::vector<Move>& moves = smallest.episode.moves;
  const bool is_lost = !player_.why_lost().empty();
  const bool is_last_to_blame = is_lost || smallest.claim.symptom == Symptom::broken;
  const Cause cause = is_last_to_blame ? cause_of_breakdown(smallest.claim, moves) : cause_of(smallest.claim, moves);
  if (Found* known = finding_with(cause)) {
    note_meeting(*known, cause.trigger);
    known->causes.push_back(cause);
    const Move& first_seen = seen.episode.moves.back();
    if (first_seen.is_mutated() && cause.trigger.is_mutated()) {
      known->causes.push_back(possible_cause(seen.claim, first_seen));
    }
    return;
  }
  Strings taken;
  for (const Found& found : found_) taken.push_back(found.written.name);
  auto attempt = write_up({session_, player_, settle_, setting}, smallest, cause.trigger, taken);
  WriteUp* written = std::get_if<WriteUp>(&attempt);
  if (written == nullptr) {
    note_vain_try(seen, true);
    // The tally reports an invariant without a case.
    if (seen.claim.symptom == Symptom::invariant) return;
    leave_unexamined(seen, "it came again, but " + std::get<std::string>(attempt));
    return;
  }
  if (!is_lost && !inquiry.can_go_on()) written->result.reason = "Shrinking stopped at its bound.";
  found_.push_back({.causes = {cause},
                    .commands = {command_name(cause.trigger.operation, cause.trigger.object)},
                    .requests_to_find = seen.requests,
                    .written = std::move(*written)});
}

bool Findings::is_muted(const Move& move) const {
  constexpr size_t kMostStalls = 3;
  return std::ranges::any_of(found_, [&](const Found& found) {
    const Cause& cause = found.causes.front();
    if (cause.claim.symptom != Symptom::hang && cause.claim.symptom != Symptom::broken) return false;
    const bool is_input_known = !cause.oddities.empty() || found.times_met >= kMostStalls;
    return is_input_known && explains(found, possible_cause(cause.claim, move));
  });
}

Strings Findings::fleeting() const {
  Strings all;
  for (const auto& [description, tries] : vain_tries_) {
    if (!tries.is_explained) all.push_back(description);
  }
  return all;
}

}  // namespace rppspec::fuzz
