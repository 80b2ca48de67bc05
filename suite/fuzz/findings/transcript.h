// What was sent in an episode, and what was wrong with it.
#pragma once

#include <string>
#include <vector>

#include "suite/fuzz/model/claim.h"
#include "suite/fuzz/moves/pool.h"

namespace rppspec::fuzz {

struct Played {
  Value step;        // as it was sent, with its variables
  std::string name;  // by which later steps refer to it
  bool is_follow_up = false;
  bool is_doubtful = false;  // another server may lawfully end it otherwise
  bool is_suspect = false;   // it may be what broke the server, so the case keeps it
  Outcome outcome = Outcome::none;
  Claims broken;  // the claims that the case is to make of it

  // Empty for a raw request.
  const std::string& operation() const { return step["do"].text(); }
  bool succeeded() const { return outcome == Outcome::success; }
};

struct Transcript {
  Pool pool;
  std::vector<Played> steps;
};

}  // namespace rppspec::fuzz
