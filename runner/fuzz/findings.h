// From observations to findings: each is confirmed, grouped by its cause, shrunk, and checked as a written case.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "runner/fuzz/inquiry.h"
#include "runner/fuzz/write_up.h"
#include "suite/fuzz/findings/cause.h"

namespace rppspec::fuzz {

struct Found {
  std::vector<Cause> causes;  // its own, and others that turned out to be the same
  Strings commands;           // that it was met with
  size_t times_met = 1;
  size_t requests_to_find = 0;
  WriteUp written;
};

class Findings {
 public:
  // What confirming and shrinking may send for one finding. A replay that has begun is finished.
  static constexpr size_t kRequestsPerFinding = 2000;

  // `budget` is for all findings together.
  Findings(Session& session, Player& player, size_t budget, Inquiry::Settle settle)
      : session_(session), player_(player), budget_(budget), settle_(std::move(settle)) {}

  // Takes an observation for investigate(). Says whether its episode can go on.
  bool take(Observation seen);
  // Call it while no episode runs.
  void investigate(const std::function<Setting(const Codec&)>& setting_for, size_t most_findings);

  // Whether the move is known to stall or break the server, so that trying it again only costs time.
  bool is_muted(const Move& move) const;
  const std::vector<Found>& all() const { return found_; }
  size_t requests() const { return requests_; }
  // What was seen, but did not happen again.
  Strings fleeting() const;
  // What was seen, and is neither confirmed nor refuted, each with the reason.
  const std::set<std::string>& unexamined() const { return unexamined_; }
  // By requirement, the commands that broke it after it had the most findings that one gets.
  const std::map<std::string, Strings>& set_aside() const { return set_aside_; }

 private:
  // The known finding that the observation is likely to be, before it is shrunk.
  Found* likely_finding(const Observation& seen);
  Found* finding_with(const Cause& cause);
  bool sets_aside(const Observation& seen);
  void investigate(const Observation& seen, const Setting& setting);
  bool is_worth_trying(const Observation& seen) const;
  void note_vain_try(const Observation& seen, bool is_explained);
  void leave_unexamined(const Observation& seen, std::string_view why);
  void add(const Observation& seen, const Inquiry& inquiry, const Setting& setting);

  struct VainTries {
    size_t count = 0;
    bool is_explained = false;  // and so needs no note, as when a control shows it to be the registry's policy
  };

  Session& session_;
  Player& player_;
  size_t budget_;
  Inquiry::Settle settle_;
  std::vector<Observation> suspects_;
  std::vector<Found> found_;
  std::map<std::string, VainTries> vain_tries_;  // by what was seen
  std::set<std::string> unexamined_;
  std::map<std::string, Strings> set_aside_;
  size_t requests_ = 0;
};

}  // namespace rppspec::fuzz
