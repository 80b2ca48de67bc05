#include "runner/engine/judging/queue_turn.h"

#include <algorithm>

#include "runner/engine/cleanup/cleanup.h"

namespace rppspec {

QueueTurn::QueueTurn(Session& session, const Case& source, Trail& trail, bool overlap)
    : session_(session), case_(source), trail_(trail), overlap_(overlap) {
  if (!source.needs_queue()) return;
  ticket_.emplace(session.queues);
  trail.is_urgent = true;
}

void QueueTurn::begin() {
  const double start = steady_seconds();
  if (ticket_) ticket_->enter();
  seconds_waited_ += steady_seconds() - start;
}

// Two runs that took turns at a queue would miscount each other's messages, so a run that has met one stays out.
void QueueTurn::refuse_blocked_queues() const {
  for (size_t account = 0; account < (case_.needs_second_account() ? 2 : 1); ++account) {
    if (session_.ledger.mailbox(account).is_blocked) throw blocked_queue(session_, account);
  }
}

void QueueTurn::before_set_up() {
  if (!ticket_) return;
  // Set-up then borrows a domain, or deletes one to see what happens.
  if (std::ranges::any_of(case_.given, &Given::is_for_restore)) begin();
  refuse_blocked_queues();
}

void QueueTurn::before_steps() {
  if (!ticket_) return;
  begin();
  refuse_blocked_queues();
  if (auto stop = drain_queues(session_, case_.reads_second_queue() ? 2 : 1, trail_.id, overlap_)) throw Stop(*stop);
}

bool QueueTurn::can_clean_up_later() const {
  // A sandbox may approve a transfer by itself within minutes, and so may one that names no date.
  const std::optional<Instant> tomorrow = add_period(now(), "1d");
  const auto is_request = [](const ExchangePtr& one) { return one->call.command.operation == kTransferRequest; };
  const auto may_end_soon = [&](const ExchangePtr& one) {
    return is_request(one) && parse_instant(one->field("action-date").text()) < tomorrow;
  };
  const std::vector<Holding> holdings = session_.ledger.holdings(trail_.scope);
  return ticket_ && session_.queues.has_line() && std::ranges::any_of(holdings, &Holding::is_transferring) &&
         std::ranges::none_of(holdings, &Holding::lent) && std::ranges::any_of(trail_.exchanges, is_request) &&
         std::ranges::none_of(trail_.exchanges, may_end_soon);
}

void QueueTurn::before_clean_up() {
  if (ticket_ && session_.queues.has_line() && end_transfers(session_, trail_)) ticket_.reset();
}

}  // namespace rppspec
