#include "runner/engine/cleanup/cleanup.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "reports/wording.h"
#include "runner/engine/cleanup/restore.h"
#include "runner/engine/cleanup/unlink.h"

namespace rppspec {
namespace {

// The reverse of the order in which objects are made, but for a domain with nothing under it. That goes first, since it
// may use hosts. One with hosts under it has to wait for them.
std::vector<Holding> in_removal_order(std::vector<Holding> holdings) {
  std::set<std::string> parents;
  for (const Holding& holding : holdings) {
    if (object_type(holding.object).under.empty()) continue;
    const std::string name = lower(holding.id);
    for (size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1)) {
      parents.insert(name.substr(dot + 1));
    }
  }
  const auto rank = [&](const Holding& holding) -> ptrdiff_t {
    if (holding.object == kDomain && !parents.contains(lower(holding.id))) return 0;
    return creation_order().end() - std::ranges::find(creation_order(), holding.object);
  };
  std::stable_sort(holdings.begin(), holdings.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
  return holdings;
}

// Removes one object. It looks the holding up anew after each request, since any exchange may change it.
class Remover {
 public:
  Remover(Session& session, Trail& trail, const Holding& holding)
      : session_(session), trail_(trail), object_(holding.object), id_(holding.id) {}

  // With `repair`, it first takes away what stands in the way of a delete.
  void remove(bool repair) {
    try {
      if (repair && is_ours()) clear_obstacles();
      if (held() != nullptr && held()->is_transferring) end_transfer();
      if (is_ours() && object_ == kDomain) unlink_domain(session_, id_, trail_);
      if (is_ours()) send_delete(repair);
      if (held() != nullptr && held()->lent) give_back();
    } catch (const NotApplicable& error) {
      if (held() == nullptr) return;
      held()->problem = error.what();
      held()->is_stuck = held()->is_stuck || held()->is_deleted;
    }
  }

  void end_transfer() {
    if (std::exchange(has_tried_ending_, true)) return;
    // Reject rather than cancel. Each account then gets one message, and the two queues can be drained side by side.
    const bool is_pushed = held()->is_pushed;
    if (send(kTransferReject, is_pushed ? other() : sponsor())->succeeded()) return;
    ExchangePtr answer = send(kTransferCancel, is_pushed ? sponsor() : other());
    // A journal does not say who started the transfer.
    const bool may_be_pushed =
        held() != nullptr && held()->scope == 0 &&
        session_.binding.can_carry(*session_.offered().front(), kTransferRequest, object_, "recipient");
    if (!answer->succeeded() && may_be_pushed) answer = send(kTransferCancel, sponsor());
    if (held() == nullptr) return;
    held()->is_stuck = answer->outcome == Outcome::error;
    if (answer->outcome != Outcome::refused) return;
    // Most often none was pending. If one is, reading the object says so again.
    held()->is_transferring = false;
    if (held()->lent) send(kInfo, sponsor());
    // Or the registry approved it without saying so, and now hides the object from its old sponsor.
    if (is_certain() && other() != sponsor()) send(kInfo, other());
  }

 private:
  Holding* held() { return session_.ledger.find(object_, id_); }
  bool is_ours() { return held() != nullptr && !held()->lent; }
  bool is_certain() { return held() != nullptr && held()->existence == Existence::certain; }
  void forget() { session_.ledger.forget(object_, id_); }
  size_t sponsor() { return session_.ledger.sponsor(object_, id_); }
  size_t other() { return session_.target.accounts.size() > 1 ? 1 - sponsor() : 0; }

  ExchangePtr send(const std::string& operation, size_t account) {
    ExchangePtr answer = session_.perform(session_.call(operation, object_, id_, account), trail_);
    if (!answer->succeeded() && held() != nullptr) held()->problem = operation + " got " + answer->summary();
    return answer;
  }

  void give_back() {
    if (held()->is_deleted) restore_lent_domain(session_, id_, trail_);
    if (held() != nullptr && !held()->is_transferring && !held()->is_deleted) forget();
  }

  void send_delete(bool is_repaired) {
    const std::string grace = held()->grace;
    const bool was_refused = held()->existence == Existence::refused;
    ExchangePtr answer = send(kDelete, sponsor());
    // Where info is broken, nothing else shows that a transfer has moved it.
    const bool is_anothers = answer->result_means(Meaning::not_permitted) || answer->response.status == 403;
    if (is_anothers && is_repaired && other() != sponsor()) answer = send(kDelete, other());
    if (!answer->succeeded()) return note_failed_delete(*answer, was_refused);
    if (object_ == kDomain && !was_refused) learn_from_delete(session_, *answer, grace, trail_);
  }

  // `was_refused`: the server refused to create it, and the delete was only to make sure.
  void note_failed_delete(const Exchange& answer, bool was_refused) {
    if (held() == nullptr) return;
    if (answer.says_absent() || (was_refused && !answer.result_means(Meaning::shows_life))) return forget();
    // No object can have an id that the server finds malformed. White space around one is no part of it in a body.
    const bool is_malformed = answer.result_means(Meaning::bad_value)
                                  ? !answer.is_refused_by_policy()
                                  : answer.response.status == 400 && trim(id_) != id_;
    if (!is_certain() && is_malformed) return forget();
    if (was_refused) return session_.ledger.set_existence(*held(), Existence::possible);
    const bool is_broken = is_certain() && answer.outcome != Outcome::none && answer.is_out_of_order();
    held()->is_stuck = is_broken || (held()->is_stuck && held()->is_transferring);
  }

  // Null when no account can read it.
  ExchangePtr read() {
    if (!session_.can_send(kInfo, object_)) return nullptr;
    ExchangePtr answer = send(kInfo, sponsor());
    if (!answer->succeeded() && !answer->says_absent() && other() != sponsor()) answer = send(kInfo, other());
    return answer->says_absent() || (answer->is_usable()) ? answer : nullptr;
  }

  void clear_obstacles() {
    const std::string problem = held()->problem;
    const ExchangePtr shown = read();
    // If info failed, try the locks that could be in the way.
    Strings statuses = shown != nullptr ? shown->field("statuses").strings() : Strings{kUpdateLock, kDeleteLock};
    if (shown != nullptr ? shown->says_absent() || contains(statuses, "pendingDelete") : is_free()) return forget();
    if (held() == nullptr) return;
    held()->problem = problem;
    if (held()->is_transferring) end_transfer();
    lift(std::move(statuses));
    if (shown != nullptr) leave_own_kind(*shown);
    // Its own hosts have to go before it, and cannot while it uses them.
    if (object_ == kDomain) drop_links(session_, id_, {"ns"}, trail_);
  }

  // Every status that a client can set, since on a faulty server any of them may block a delete or an update.
  void lift(Strings statuses) {
    std::erase_if(statuses,
                  [&](const std::string& one) { return !contains(object_type(object_).client_statuses, one); });
    const auto is_lifted = [&](const std::string& status) { return update("remove-status", status); };
    if (std::erase(statuses, kUpdateLock) > 0 && !is_lifted(kUpdateLock)) statuses.push_back(kUpdateLock);
    if (statuses.size() > 1 && update("remove-status", Value::list_of(statuses))) return;
    // One that is lifted may have held another.
    while (std::erase_if(statuses, is_lifted) > 0) continue;
  }

  // Objects of one type may refer to each other in a loop, on a server that allows one. None could then be deleted.
  void leave_own_kind(const Exchange& shown) {
    for (const std::string& link : link_fields(object_)) {
      if (field_named(link).refers_to == object_ && !shown.field(link).is_null()) update(link, "");
    }
  }

  // A check that calls every name free must not make us forget an object that we know to be there.
  bool is_free() { return !is_certain() && session_.can_send(kCheck, object_) && send(kCheck, sponsor())->says_free(); }

  bool update(std::string_view field, const Value& value) {
    return update_as_sponsor(session_, object_, id_, Value::map({{field, value}}), trail_);
  }

  Session& session_;
  Trail& trail_;
  std::string object_;
  std::string id_;
  bool has_tried_ending_ = false;
};

// Objects of one type go at once, and the next type waits for them.
void delete_side_by_side(Session& session, Trail& trail, const std::vector<Holding>& holdings) {
  size_t running = 0;
  std::string object;
  for (const Holding& holding : holdings) {
    const size_t most = std::exchange(object, holding.object) == holding.object ? session.in_flight.width : 1;
    session.loop.wait_until([&] { return running < most; });
    if (!session.why_lost().empty()) break;
    ++running;
    session.loop.spawn([&, holding] {
      Remover(session, trail, holding).remove(false);
      --running;
    });
  }
  session.loop.wait_until([&] { return running == 0; });
}

// A plain delete comes first, since it mostly works. The last round is for what an earlier repair set free.
void remove_in_rounds(Session& session, Trail& trail, size_t scope) {
  constexpr int kRepairRound = 1;
  // A stuck object gets one try. At the end of the run that is the one with a repair, since some servers answer 500 to
  // a delete that a status forbids.
  const int round_for_stuck = scope == 0 ? kRepairRound : 0;
  for (int round = 0; round <= kRepairRound + 1; ++round) {
    std::vector<Holding> due = in_removal_order(session.ledger.holdings(scope));
    if (round != round_for_stuck) std::erase_if(due, [](const Holding& holding) { return holding.is_stuck; });
    if (round == 0 && scope == 0 && session.has_jobs_to_spare) {
      delete_side_by_side(session, trail, due);
      continue;
    }
    for (const Holding& holding : due) {
      if (session.why_lost().empty()) Remover(session, trail, holding).remove(round == kRepairRound);
    }
  }
}

void drain_all_queues(Session& session, Trail& trail, Strings& notes) {
  if (!can_drain_queues(session)) return;
  for (size_t account = 0; account < session.target.accounts.size(); ++account) {
    if (const auto stop = drain_queue(session, account, trail)) {
      notes.push_back(session.shown("Messages about this run's objects may be left in a queue: " + stop->reason + "."));
    }
  }
}

std::string describe_leftover(const Session& session, const Holding& holding) {
  const char* what = holding.is_deleted ? "a delete of the lent " : holding.lent ? "a transfer of the lent " : "";
  const char* doubt = holding.existence == Existence::certain ? "" : " (if it exists)";
  const std::string& cause = holding.problem.empty() ? session.why_lost() : holding.problem;
  return session.shown(fmt::format("{}{} {}{}: {}", what, holding.object, holding.id, doubt, cause));
}

}  // namespace

bool end_transfers(Session& session, Trail& trail) {
  const auto is_unsettled = [](const Holding& holding) { return holding.is_transferring || holding.lent; };
  try {
    for (const Holding& holding : session.ledger.holdings(trail.scope)) {
      if (holding.is_transferring && session.why_lost().empty()) Remover(session, trail, holding).end_transfer();
    }
  } catch (const NotApplicable&) {
    return false;  // remove_objects() meets it too, and notes the cause
  }
  return std::ranges::none_of(session.ledger.holdings(trail.scope), is_unsettled);
}

void remove_objects(Session& session, Trail& trail) { remove_in_rounds(session, trail, trail.scope); }

Strings remove_everything(Session& session, Strings& notes, bool always_drain) {
  Trail trail = session.new_trail("clean-up");
  session.health.try_again();
  remove_in_rounds(session, trail, 0);
  session.queues.wait_for_turn();
  if (always_drain || session.ledger.has_caused_messages()) drain_all_queues(session, trail, notes);
  for (const std::string& name : session.ledger.moved()) {
    notes.push_back(fmt::format("The lent domain {} now belongs to {}.", name, session.target.accounts.back().id));
  }
  for (const std::string& name : session.ledger.lost()) {
    notes.push_back(fmt::format("The lent domain {} is gone: its delete was final.", name));
  }
  if (const size_t count = session.ledger.deletes.lingering; count > 0) {
    notes.push_back(fmt::format("The registry keeps {} for a time after their delete, and will purge them itself.",
                                counted(count, kDomain)));
  }
  Strings leftovers;
  for (const Holding& holding : session.ledger.holdings()) {
    if (holding.existence != Existence::refused) leftovers.push_back(describe_leftover(session, holding));
  }
  if (leftovers.empty()) session.journal.discard();
  return leftovers;
}

}  // namespace rppspec
