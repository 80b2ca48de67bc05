// Turns a shrunk observation into a result for the report and a case file, and tries that file on the server.
#pragma once

#include <string>
#include <variant>

#include "runner/fuzz/inquiry.h"

namespace rppspec::fuzz {

struct WriteUp {
  CaseResult result;
  std::string name;  // of the file, without its ending
  std::string file_text;
  size_t steps = 0;
};

// What it takes to try a case.
struct Venue {
  Session& session;
  Player& player;
  const Inquiry::Settle& settle;
  const Setting& setting;
};

// Or else why the case does not fail. It is not tried on a server that is lost. `taken` has the names in use.
std::variant<WriteUp, std::string> write_up(const Venue& venue, const Observation& seen, const Move& trigger,
                                            const Strings& taken);

}  // namespace rppspec::fuzz
