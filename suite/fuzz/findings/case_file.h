// Writes a transcript as a case of the case language.
#pragma once

#include <string>

#include "suite/fuzz/findings/transcript.h"

namespace rppspec::fuzz {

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
