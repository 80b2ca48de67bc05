// The replays for one observation: first to see it again, then to make it smaller.
#pragma once

#include <functional>
#include <vector>

#include "runner/fuzz/player.h"

namespace rppspec::fuzz {

class Inquiry {
 public:
  // Empties the poll queues after a replay.
  using Settle = std::function<void(const EpisodeResult&)>;

  // No replay begins once `budget` requests have been sent.
  Inquiry(Session& session, Player& player, const Settle& settle, const Observation& seen, const Setting& setting,
          size_t budget);

  // Whether it happens again on new objects.
  bool confirm();
  // Whether the claim has no control, or the server accepts that.
  bool passes_control();
  void shrink_down();

  bool can_go_on() const;
  const Observation& smallest() const { return smallest_; }

 private:
  // Whether some move could be left to set-up.
  bool shorten_by_set_up(std::vector<Move>& moves);
  Pool pool_for(const std::vector<Move>& moves) const;
  bool replay(const std::vector<Move>& moves);

  Session& session_;
  Player& player_;
  const Settle& settle_;
  const Observation& seen_;
  const Setting& setting_;
  Observation smallest_;
  Pool pool_;            // that the replays take their slots from
  size_t last_request_;  // the count of the session's requests at which the budget is spent
  Strings extra_;        // slots that are set up though no move names them
};

}  // namespace rppspec::fuzz
