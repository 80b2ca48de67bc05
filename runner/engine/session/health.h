// Notices when a server has begun to fail every request, or has locked an account, so that the run stops soon.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "runner/engine/session/stop.h"

namespace rppspec {

class Health {
 public:
  // `answer` is to a query that should get the same answer at any time. Without one for an account, only a server that
  // falls silent is noticed.
  void set_baseline(const ExchangePtr& answer) { baselines_.at(answer->call.account) = answer; }
  // Takes each exchange, with the id of its case. When there is cause for doubt, it returns the query to ask again.
  const Call* note(const ExchangePtr& exchange, const std::string& case_id);
  // Whether that query got the answer that it got before. If so, the doubt is over.
  bool is_as_before(const Exchange& again);
  // Call it when that query keeps getting a different answer. `account` is the id of the account that asked.
  void give_up(const ExchangePtr& again, const std::string& account);
  // Gives a lost server another chance.
  void try_again();

  // Why nothing more is sent; nothing while the server answers.
  const std::optional<Stop>& loss() const { return loss_; }
  // Whether the exchange is among the failures that led to the loss, or that may yet lead to one.
  bool is_suspect(const ExchangePtr& exchange) const;

  size_t jobs = 1;  // for the advice
  size_t wrong_credentials_sent = 0;

 private:
  struct Event {
    ExchangePtr exchange;
    std::string case_id;
  };

  static std::string describe(const Event& event);
  // Whether the server still answers, but has failed so often in a row that the baseline should be asked again.
  bool note_failure(const Event& event);
  void lose(std::string_view what, const ExchangePtr& latest);

  std::array<ExchangePtr, 2> baselines_;
  Event last_good_;
  std::vector<Event> failures_;                      // since then
  std::array<std::vector<ExchangePtr>, 2> denials_;  // each account's 401s since it was last let in
  size_t silences_ = 0;                              // in a row
  size_t harmless_wrong_credentials_ = 0;            // those sent before the first account was last let in
  std::optional<Stop> loss_;
};

}  // namespace rppspec
