// What stands between a server and a good verdict, in the order in which to fix it.
#pragma once

#include <string>
#include <vector>

#include "reports/verdict.h"

namespace rppspec {

struct Cause {
  std::string title;
  std::string request;  // one that shows it
  std::string answer;   // what came back, with the server's own words
  size_t blocked = 0;   // cases that it kept from being judged, in whole or in part
  size_t failed = 0;
  const CaseResult* example = nullptr;

  // "blocks 80 cases, fails 1"
  std::string weight() const;
};

// Those that block the most cases come first. What the baseline accepts is left out.
std::vector<Cause> find_causes(const Report& report, const Verdict& verdict);

}  // namespace rppspec
