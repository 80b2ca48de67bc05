// Chooses the objects and free names of an episode.
#pragma once

#include <string>

#include "suite/fuzz/moves/pool.h"
#include "suite/fuzz/moves/random.h"

namespace rppspec::fuzz {

// The type of object that most of an episode's moves are on.
std::string choose_focus(const Setting& setting, Random& random);

struct PoolSize {
  size_t most_made = 0;  // by set-up
  size_t spares = 0;     // free names of the type in focus
};

Pool choose_pool(const Setting& setting, const std::string& focus, PoolSize size, Random& random);

}  // namespace rppspec::fuzz
