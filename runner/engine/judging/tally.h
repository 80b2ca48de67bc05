// Counts the responses that each invariant applied to and was broken by, so that it is reported once.
#pragma once

#include <map>
#include <vector>

#include "reports/result.h"
#include "runner/engine/session/session.h"

namespace rppspec {

class Tally {
 public:
  explicit Tally(const Session& session) : session_(session) {}

  // Fits Session::listener.
  void count(const Invariant& invariant, const ExchangePtr& exchange, const Trail& trail,
             const std::optional<Mismatch>& mismatch);
  // One for each of the session's invariants.
  std::vector<CaseResult> results() const;

 private:
  struct Count {
    CaseResult result;
    std::map<std::string, size_t> by_endpoint;  // violations
    size_t distinct = 0;                        // the findings that come first, each from another endpoint
  };

  const Session& session_;
  std::map<const Invariant*, Count> counts_;
};

}  // namespace rppspec
