#include "suite/fuzz/findings/shrink.h"

#include <algorithm>
#include <utility>

#include "suite/fuzz/findings/simpler_moves.h"
#include "suite/fuzz/moves/traits.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

std::vector<Move> without(const std::vector<Move>& moves, size_t from, size_t count) {
  std::vector<Move> rest = moves;
  const auto start = rest.begin() + static_cast<ptrdiff_t>(from);
  rest.erase(start, start + static_cast<ptrdiff_t>(std::min(count, rest.size() - from)));
  return rest;
}

void drop_moves(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  for (size_t count = std::max<size_t>(moves.size() / 2, 1); count > 0; count /= 2) {
    for (size_t from = 0; from < moves.size() && moves.size() > 1;) {
      // The last move shows the fault, so it is never dropped as part of a block.
      std::vector<Move> fewer = without(moves, from, count == 1 ? 1 : std::min(count, moves.size() - 1 - from));
      if (fewer.size() < moves.size() && shows_fault(fewer)) {
        moves = std::move(fewer);
      } else {
        from += count;
      }
    }
  }
}

// Most faults need only the last move, or only the writes on its object. Trying those first saves most of the search.
void try_guesses(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  const Move last = moves.back();
  const std::vector<std::function<bool(const Move&)>> keepers = {
      [](const Move&) { return false; },
      [&](const Move& move) { return move.on == last.on && move.operation == kCreate; },
      [&](const Move& move) { return move.on == last.on && !move.was_idle; },
      [](const Move& move) { return !move.was_idle; },
      [&](const Move& move) { return move.on == last.on; },
      [](const Move& move) { return !move.is_mutated(); }};
  size_t tried = 0;
  for (const auto& keeps : keepers) {
    std::vector<Move> fewer;
    std::copy_if(moves.begin(), moves.end() - 1, std::back_inserter(fewer), keeps);
    fewer.push_back(last);
    if (fewer.size() == moves.size() || std::exchange(tried, fewer.size()) == fewer.size()) continue;
    if (shows_fault(fewer)) moves = std::move(fewer);
  }
}

// A finding is named for its mutation, so one that does not matter has to go before the budget is spent on details.
void drop_earlier_mutations(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  for (size_t i = 0; i + 1 < moves.size(); ++i) {
    if (moves[i].origin.is_null()) continue;
    std::vector<Move> plainer = moves;
    plainer[i] = moves[i].as_ordinary();
    if (shows_fault(plainer)) moves = std::move(plainer);
  }
}

// A transfer cannot be dropped by itself when the moves around it are by different accounts.
bool try_one_account(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  const auto is_of_transfer = [](const Move& move) { return !move.operation.empty() && is_transfer(move.operation); };
  if (is_of_transfer(moves.back()) || std::ranges::none_of(moves, is_of_transfer)) return false;
  std::vector<Move> plain = moves;
  std::erase_if(plain, is_of_transfer);
  for (Move& move : plain) {
    move.step.erase("as");
    if (move.origin.is_map()) move.origin.erase("as");
  }
  if (!shows_fault(plain)) return false;
  moves = std::move(plain);
  return true;
}

}  // namespace

std::vector<Move> shrink(std::vector<Move> moves, const Strings& lent, const ShowsFault& shows_fault) {
  try_guesses(moves, shows_fault);
  drop_moves(moves, shows_fault);
  drop_earlier_mutations(moves, shows_fault);
  bool is_simpler = try_one_account(moves, shows_fault);
  for (size_t i = moves.size(); i-- > 0;) {
    // After a success the search goes on from the same place in the new list, and starts over once at the end.
    for (bool again = true; again;) {
      again = false;
      std::vector<Move> choices = simpler_moves(moves[i], lent);
      for (size_t next = 0; next < choices.size();) {
        std::vector<Move> changed = moves;
        changed[i] = choices[next];
        if (!shows_fault(changed)) {
          ++next;
          continue;
        }
        moves = std::move(changed);
        choices = simpler_moves(moves[i], lent);
        again = is_simpler = true;
      }
    }
  }
  if (is_simpler) drop_moves(moves, shows_fault);
  return moves;
}

std::optional<Episode> with_head_start(Episode episode, const std::string& slot_name) {
  Pool& pool = episode.pool;
  const auto found = std::ranges::find(pool, slot_name, &Slot::name);
  if (found == pool.end()) return std::nullopt;
  Slot& slot = *found;
  const auto turns_it = [&](const Move& move) {
    if (move.on == slot.name) return move.operation == (slot.is_made ? kDelete : kCreate);
    return !slot.is_made && new_id_in(move.step["with"]).text() == slot.id();
  };
  const auto last = episode.moves.end() - 1;
  const auto turn = std::find_if(episode.moves.begin(), last, turns_it);
  if (turn == last || slot.is_scratch) return std::nullopt;
  slot.is_made = !slot.is_made;
  slot.account = turn->account();
  episode.moves.erase(turn);
  const auto is_orphan = [&](const Slot& one) {
    const auto parent = std::ranges::find(pool, one.under, &Slot::name);
    return one.is_made && parent != pool.end() && (!parent->is_made || parent->account != one.account);
  };
  return std::ranges::any_of(pool, is_orphan) ? std::nullopt : std::optional(std::move(episode));
}

}  // namespace rppspec::fuzz
