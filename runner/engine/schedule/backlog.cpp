#include "runner/engine/schedule/backlog.h"

#include "runner/engine/cleanup/queue.h"

namespace rppspec {
namespace {

// False when a message has to stay. That is reported at the end of the run, when the queues are read once more.
bool drain_once(Session& session, size_t account, bool overlap) {
  Trail trail = session.new_trail("clean-up");
  trail.is_urgent = true;
  // To win its two slots anew for each message would slow it by a quarter.
  std::deque<Gate::Ticket> slots;
  while (overlap && slots.size() < 2) slots.emplace_back(session.in_flight, true).enter();
  trail.has_own_slots = overlap;
  return !drain_queue(session, account, trail, overlap);
}

// Empties the account's queue each time that a case which fills it has ended.
void keep_draining(Session& session, size_t account, const Lane& filling, bool overlap) {
  while (true) {
    const size_t left = filling.unfinished();
    const bool is_empty = !session.ledger.has_caused_messages() || drain_once(session, account, overlap);
    if (!is_empty || left == 0) return;
    session.loop.wait_until([&] { return filling.unfinished() < left; });
  }
}

}  // namespace

void drain_backlog(Session& session, const std::shared_ptr<const Lane>& filling, bool overlap) {
  if (!can_drain_queues(session)) return;
  const auto turn = std::make_shared<Gate::Ticket>(session.queues);
  turn->enter();
  for (size_t account = 0; account < session.target.accounts.size(); ++account) {
    auto drain = [&session, account, filling, overlap, share = turn]() mutable {
      const std::shared_ptr<Gate::Ticket> held = std::move(share);
      keep_draining(session, account, *filling, overlap);
    };
    session.in_flight.width > 1 ? session.loop.spawn(std::move(drain)) : drain();
  }
}

}  // namespace rppspec
