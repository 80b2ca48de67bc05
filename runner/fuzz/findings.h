// From observations to findings: each is confirmed, grouped by its cause, shrunk, and checked as a written case.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "runner/fuzz/inquiry.h"

namespace rppspec::fuzz {

struct Found {
  Observation smallest;
  std::vector<Move> triggers;  // the move that causes it, and others that turned out to do the same
  size_t times_met = 1;
  size_t requests_to_find = 0;
  size_t steps = 0;
  CaseResult result;
  std::string file_name;
  std::string file_text;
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
  Strings unconfirmed() const;

 private:
  Found* cause_of(const Observation& seen, bool is_shrunk);
  void investigate(const Observation& seen, const Setting& setting);
  bool is_worth_trying(const Observation& seen) const;
  void note_vain_try(const Observation& seen);
  void add(const Observation& seen, const Inquiry& inquiry, const Setting& setting, bool was_replayed);
  void write_up(Found& found, const Setting& setting, const std::string& remark);
  bool fails_as_written(const Value& file, const Setting& setting);

  Session& session_;
  Player& player_;
  size_t budget_;
  Inquiry::Settle settle_;
  std::vector<Observation> suspects_;
  std::vector<Found> found_;
  std::map<std::string, size_t> vain_tries_;  // by what was seen
  size_t requests_ = 0;
};

}  // namespace rppspec::fuzz
