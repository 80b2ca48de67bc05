// Chooses an episode's pool, and then one move after another from what the model holds.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "suite/fuzz/commands/workbench.h"
#include "suite/fuzz/episodes/coverage.h"

namespace rppspec::fuzz {

class Generator {
 public:
  // Set-up makes `most_made` objects at most.
  Generator(const Setting& setting, uint64_t seed, size_t most_made);

  const Pool& pool() const { return pool_; }
  // Nothing at the end of the episode. `is_muted` names moves that need not be tried again.
  std::optional<Move> next(const Model& model, const Coverage& coverage,
                           const std::function<bool(const Move&)>& is_muted);

 private:
  const Tracked& choose_object(const Model& model);
  std::optional<Move> queue_move(const Model& model);
  std::optional<Move> ordinary(const Workbench& bench, bool is_sensible, bool is_for_mutation);
  std::optional<Move> locking(const Workbench& bench);
  std::optional<Move> mutated(const Workbench& bench, size_t kind);
  std::optional<Move> last_look(const Model& model);

  const Setting& setting_;
  Random random_;
  Pool pool_;
  std::string focus_;   // the type of object that most moves are on
  std::string latest_;  // the slot of the last move
  size_t mutation_percent_;
  size_t queue_percent_;
  size_t locks_left_;  // an episode that has some keeps its objects under statuses
  size_t moves_left_;
  size_t looked_at_ = 0;  // slots that last_look() has passed
};

}  // namespace rppspec::fuzz
