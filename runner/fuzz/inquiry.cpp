#include "runner/fuzz/inquiry.h"

#include "runner/engine/session/interrupt.h"
#include "suite/fuzz/findings/shrink.h"
#include "suite/fuzz/moves/templates.h"

namespace rppspec::fuzz {
namespace {

// A raw request counts as the command that it was made from.
std::string command_of(const Observation& seen) {
  const std::vector<Move>& moves = seen.episode.moves;
  const bool is_raw = seen.exchange->call.command.operation.empty() && !moves.empty();
  return is_raw ? command_name(moves.back().operation, moves.back().object) : seen.exchange->command();
}

// While shrinking, the same claim must break on the same kind of request, or one fault could turn into another.
bool is_same_sign(const Observation& a, const Observation& b) {
  return a.claim.symptom == b.claim.symptom && a.claim.about == b.claim.about && a.claim.because == b.claim.because &&
         (a.claim.symptom == Symptom::broken || command_of(a) == command_of(b));
}

}  // namespace

Inquiry::Inquiry(Session& session, Player& player, const Settle& settle, const Observation& seen,
                 const Setting& setting, size_t budget)
    : session_(session),
      player_(player),
      settle_(settle),
      seen_(seen),
      setting_(setting),
      smallest_(seen),
      pool_(seen.episode.pool),
      last_request_(session.transport.requests_sent() + budget),
      extra_{seen.on} {}

bool Inquiry::confirm() {
  if (replay(seen_.episode.moves)) return true;
  for (const Slot& slot : pool_) extra_.push_back(slot.name);
  return replay(seen_.episode.moves);
}

bool Inquiry::passes_control() {
  const std::vector<Move>& control = smallest_.claim.control;
  if (control.empty()) return true;
  std::vector<Move> moves = smallest_.episode.moves;
  moves.pop_back();
  moves.insert(moves.end(), control.begin(), control.end());
  size_t played = 0;
  bool is_accepted = false;
  const Script script{
      .pool = pool_for(moves),
      .next = [&](const Model&) { return played < moves.size() ? std::optional(moves[played++]) : std::nullopt; },
      .on_observation = [](const Observation&) { return true; },
      .on_move = [&](const Move&,
                     const Exchange& answer) { is_accepted = played == moves.size() && answer.succeeded(); }};
  settle_(player_.play(setting_, script));
  return is_accepted;
}

void Inquiry::shrink_down() {
  const ShowsFault shows_fault = [&](auto& fewer) { return can_go_on() && replay(fewer); };
  std::vector<Move> moves = shrink(smallest_.episode.moves, setting_.lent_names(), shows_fault);
  if (shorten_by_set_up(moves)) moves = shrink(moves, setting_.lent_names(), shows_fault);
  for (const Slot& slot : Pool(smallest_.episode.pool)) {
    if (!slot.is_made || !contains(extra_, slot.name) || !can_go_on()) continue;
    const Strings kept = extra_;
    std::erase(extra_, slot.name);
    if (pool_for(moves).size() < smallest_.episode.pool.size() && !replay(moves)) extra_ = kept;
  }
}

bool Inquiry::shorten_by_set_up(std::vector<Move>& moves) {
  const size_t count = moves.size();
  for (const Slot& slot : pool_for(moves)) {
    std::optional<Episode> shorter = with_head_start({pool_for(moves), moves}, slot.name);
    if (!shorter || !can_go_on()) continue;
    std::swap(pool_, shorter->pool);
    if (replay(shorter->moves)) {
      moves = std::move(shorter->moves);
    } else {
      pool_ = std::move(shorter->pool);
    }
  }
  return moves.size() < count;
}

bool Inquiry::can_go_on() const {
  return session_.transport.requests_sent() < last_request_ && !is_interrupted() && player_.why_lost().empty();
}

Pool Inquiry::pool_for(const std::vector<Move>& moves) const {
  Strings names = extra_;
  names.emplace_back(kProbeSlot);
  for (const Move& move : moves) {
    names.push_back(move.on);
    add_variables(move.step, names);
  }
  return slots_named(pool_, names);
}

bool Inquiry::replay(const std::vector<Move>& moves) {
  size_t played = 0;
  std::optional<Observation> again;
  const Script script{
      .pool = pool_for(moves),
      .next = [&](const Model&) { return played < moves.size() ? std::optional(moves[played++]) : std::nullopt; },
      .on_observation =
          [&](Observation one) {
            if (!again && is_same_sign(one, seen_)) again = std::move(one);
            return !again;
          },
      .probes_after_each_step = seen_.claim.symptom == Symptom::broken};
  settle_(player_.play(setting_, script));
  if (again) smallest_ = std::move(*again);
  return again.has_value();
}

}  // namespace rppspec::fuzz
