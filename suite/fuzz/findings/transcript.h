// What was sent in an episode and what was wrong with it, and the case file that says so.
#pragma once

#include <string>
#include <vector>

#include "suite/fuzz/model/model.h"
#include "suite/language/case.h"

namespace rppspec::fuzz {

struct Played {
  Value step;        // as it was sent, with its variables
  std::string name;  // by which later steps refer to it
  bool is_follow_up = false;
  bool is_doubtful = false;  // another server may lawfully end it otherwise
  bool is_suspect = false;   // it may be what broke the server, so the case keeps it
  Outcome outcome = Outcome::none;
  Claims broken;  // the claims that the case is to make of it
};

struct Transcript {
  Pool pool;
  std::vector<Played> steps;
};

// The `given` of a case.
Value given_of(const Pool& pool);

// A claim that holds whenever the invariant does not apply or is kept.
Claim claim_of(const Invariant& invariant);

struct CaseHeading {
  std::string id;
  std::string title;
  std::string profile;
  std::string format;
  double timeout = 0;  // for a step that claims an answer in time
};

// A case file that fails where the transcript's claims are broken, and passes on a server that keeps them. Reads that
// nothing refers to are left out unless `keeps_reads` is set.
Value case_file(const Transcript& transcript, const CaseHeading& heading, bool keeps_reads);

}  // namespace rppspec::fuzz
