// A run seen by the MUSTs of its profile: what a certificate can say, and what it has to leave open.
#pragma once

#include <string>
#include <vector>

#include "reports/result.h"

namespace rppspec {

struct MustCounts {
  size_t held = 0;
  size_t broke = 0;
  size_t warned = 0;    // broken in a way that the texts or deployed registries leave in dispute
  size_t declared = 0;  // the target file or the greeting says that they do not apply
  size_t not_judged = 0;
  size_t untested = 0;  // of those not judged: no case tests them
};

MustCounts count_musts(const Report& report);
// "140 MUSTs: 120 held, 0 broke, 4 declared not to apply, 16 not judged (11 have no test)"
std::string describe_musts(const MustCounts& counts);

// For each case, the MUSTs that neither it nor any other case judged for its type of object. Two kinds of case can
// have some: one that was skipped for a refusal or a blocked queue that the target file does not declare, and one that
// passed though it left out a read. An inconclusive case has none, because it leaves the run undecided anyway.
std::vector<Strings> open_musts(const Report& report);

// The commands in a domain's life that no case has judged.
Strings unjudged_life(const Report& report);

}  // namespace rppspec
