#include "runner/engine/cleanup/queue.h"

#include <fmt/format.h>

#include <algorithm>

#include "runner/engine/cleanup/other_runs.h"

namespace rppspec {
namespace {

bool shows_empty_queue(const Exchange& poll) { return poll.succeeded() && poll.field("message-id").text().empty(); }

class Drain {
 public:
  Drain(Session& session, size_t account, Trail& trail, bool overlap)
      : session_(session),
        account_(account),
        trail_(trail),
        overlap_(overlap && can_drain_queues(session)),
        name_(session.target.accounts[account].id),
        mailbox_(session.ledger.mailbox(account)) {}

  std::optional<Stop> run() {
    constexpr size_t kMostMessages = 5000;
    while (acknowledged_.size() < kMostMessages) {
      // Some servers hide a message once it has been read, so those that we know of go first.
      if (!mailbox_.ours.empty()) {
        if (std::optional<Stop> stuck = take_off(*mailbox_.ours.begin())) return stuck;
      } else if (mailbox_.is_blocked) {
        if (!adopt_leftover()) return blocked_queue(session_, account_);
        last_poll_ = nullptr;  // its own run may be taking it too
      } else if (last_poll_ != nullptr && shows_empty_queue(*last_poll_)) {
        return std::nullopt;
      } else {
        last_poll_ = send(kPoll);
        if (!last_poll_->succeeded()) return not_done(session_.policy, last_poll_, true);
      }
    }
    return Stop{Status::inconclusive, fmt::format("the queue of {} holds more than {} messages", name_, kMostMessages)};
  }

 private:
  // A message that an earlier step has read may be gone already, but not one that we have just been shown.
  std::optional<Stop> take_off(std::string id) {
    const bool is_fresh = last_poll_ != nullptr;
    const ExchangePtr answer = overlap_ && mailbox_.ours.size() == 1 ? acknowledge_and_poll(id) : send(kAck, id);
    const bool is_stuck = is_fresh && (!answer->succeeded() || !acknowledged_.insert(std::move(id)).second);
    if (is_stuck && answer->is_refused_by_policy()) return not_done(session_.policy, answer, true);
    if (!is_stuck && answer->outcome != Outcome::none) return std::nullopt;
    return Stop{Status::inconclusive, "a message cannot be taken off the queue of " + name_, answer};
  }

  // False when the message that blocks the queue has to stay.
  bool adopt_leftover() {
    const ExchangePtr poll = mailbox_.blocker;
    const std::optional<RunObject> about = run_object_in(session_, *poll);
    const std::string& message = poll->field("message-id").text();
    // One that shows again after its acknowledgement cannot be taken off.
    if (!about || session_.policy.read_only || !adopted_.insert(message).second) return false;
    if (!gone_.contains(about->id) && !is_left_over(session_, *poll, *about, trail_)) return false;
    gone_.insert(about->id);
    // Another job may have adopted it while we read its object.
    if (mailbox_.blocker == poll) session_.ledger.adopt_blocker(account_);
    return true;
  }

  ExchangePtr send(const std::string& operation, const std::string& id = {}) {
    return session_.perform(session_.call(operation, "", id, account_), trail_);
  }

  // The acknowledgement gets a head start. If the poll overtakes it all the same and shows that message again, it costs
  // one more poll, and the head start grows to what this server needs.
  ExchangePtr acknowledge_and_poll(const std::string& id) {
    ExchangePtr poll;
    session_.loop.spawn([&] {
      session_.loop.sleep(mailbox_.round_trip * session_.ack_head_start);
      poll = send(kPoll);
    });
    ExchangePtr answer = send(kAck, id);
    session_.loop.wait_until([&] { return poll != nullptr; });
    if (poll->field("message-id").text() == id) session_.ack_head_start = std::min(1.0, session_.ack_head_start * 2);
    last_poll_ = poll;
    session_.ledger.forget_message(account_, id);
    return answer;
  }

  Session& session_;
  size_t account_;
  Trail& trail_;
  bool overlap_;
  std::string name_;
  const Mailbox& mailbox_;
  ExchangePtr last_poll_;
  std::set<std::string> acknowledged_;
  std::set<std::string> adopted_;
  std::set<std::string> gone_;  // ids of other runs' objects
};

}  // namespace

Stop blocked_queue(const Session& session, size_t account) {
  const std::optional<RunObject> about = run_object_in(session, *session.ledger.mailbox(account).blocker);
  // Not a skip: it passes, and until then a broken queue must not look like a working one.
  if (about && !session.policy.read_only) {
    return {Status::inconclusive,
            fmt::format("the poll queue of {} holds a message of the rppspec run {}, which may still be going; run one "
                        "at a time, or 'rppspec cleanup' if that run was killed",
                        session.target.accounts[account].id, about->prefix)};
  }
  Stop stop{Status::skipped, fmt::format("the poll queue of {} holds a message that this run did not cause; empty it, "
                                         "or let the run acknowledge such messages",
                                         session.target.accounts[account].id)};
  stop.is_declared = session.policy.read_only;
  if (!stop.is_declared) stop.to_declare.set("drain-queue", Value::boolean(true));
  return stop;
}

bool can_drain_queues(const Session& session) {
  return !session.policy.read_only && session.can_send(kPoll, "") && session.can_send(kAck, "");
}

std::optional<Stop> drain_queue(Session& session, size_t account, Trail& trail, bool overlap) {
  try {
    return Drain(session, account, trail, overlap).run();
  } catch (const NotApplicable& error) {
    return skip_for(error);
  }
}

std::optional<Stop> drain_queues(Session& session, size_t accounts, const std::string& id, bool overlap) {
  std::optional<Stop> first;
  size_t done = 0;
  for (size_t account = 0; account < accounts; ++account) {
    const auto drain = [&, account] {
      Trail trail = session.new_trail(id);
      trail.is_urgent = true;
      std::optional<Stop> stop = drain_queue(session, account, trail, overlap);
      if (stop && (!first || account == 0)) first = std::move(stop);
      ++done;
    };
    overlap ? session.loop.spawn(drain) : drain();
  }
  session.loop.wait_until([&] { return done == accounts; });
  return first;
}

}  // namespace rppspec
