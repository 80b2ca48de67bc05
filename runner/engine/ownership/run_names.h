// The names, transaction ids and authInfo that one run uses.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "suite/spec/policy.h"
#include "suite/spec/target.h"

namespace rppspec {

class RunNames {
 public:
  // Draws a new prefix unless one is given.
  RunNames(Target& target, const Policy& policy, std::string prefix = {});

  // "rs" and six letters or digits. Every object of the run has it in its name, unless the policy has a pattern for its
  // id.
  const std::string& prefix() const { return prefix_; }
  static bool is_prefix(std::string_view text);
  // Whether the text holds the prefix, or a contact id that claim() was given.
  bool is_marked(std::string_view text) const;
  // Whether an id that the run makes can start with this text, which ends before the prefix does.
  bool may_start_id(std::string_view text) const;

  // PREFIX-01a: new each time, and valid both as a domain label and as a contact id. Early ones are as long as late
  // ones, so that a case which is run again alone meets the same limits of length.
  std::string next_label();
  // The id for an object with this label. A host lies under `parent`, or with none outside the zone. A contact id that
  // follows the policy's pattern is random, and may be another's.
  std::string id_for(const std::string& object, const std::string& label, size_t account,
                     const std::string& parent = {}) const;
  // Makes such an id the run's, once it is known to be free. False when it is the run's already, or fits no pattern.
  bool claim(const std::string& id);
  // New each time, and of one length too. It does not hold the prefix, so a response that echoes it does not look like
  // one about our objects.
  std::string next_cltrid();
  // `use` is a type of object, new or wrong. The value is added to the secrets.
  std::string auth_info(std::string_view use) const;

 private:
  std::string contact_id(const std::string& label, size_t account) const;

  Target& target_;
  const Policy& policy_;
  std::string prefix_;
  std::string transaction_mark_;   // never the same twice, though `cleanup` takes the prefix of an earlier run
  std::set<std::string> claimed_;  // in lower case
  std::string auth_secret_;
  uint64_t labels_ = 0;
  uint64_t cltrids_ = 0;
};

}  // namespace rppspec
