// Why a line of work ends before it is judged.
#pragma once

#include <string>

#include "reports/result.h"
#include "suite/check/exchange.h"
#include "suite/spec/policy.h"

namespace rppspec {

// Thrown to end a line of work early, as skipped or inconclusive.
struct Stop {
  Status status;
  std::string reason;
  ExchangePtr exchange;      // the answer that stopped it, if one did
  bool is_declared = false;  // the target file or the greeting says so
  Value to_declare;          // the policy keys that would say so
};

Stop declared_skip(std::string reason);
Stop skip_for(const NotApplicable& error);

// For a command that did not succeed, and that the work relies on. A refusal by policy skips the work, unless the
// command is `essential` and the target file does not declare the refusal.
Stop not_done(const Policy& policy, const ExchangePtr& exchange, bool essential);
// For a refusal that is known to be the registry's choice, whatever its code.
Stop lawful_refusal(const Policy& policy, const ExchangePtr& exchange, bool essential);

}  // namespace rppspec
