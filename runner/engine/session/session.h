// A visit to one server. Cases, the fuzzer and clean-up all send through it, so that every write passes the ownership
// guard and every response meets the invariants.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "reports/result.h"
#include "runner/engine/ownership/ledger.h"
#include "runner/engine/session/gate.h"
#include "runner/engine/session/health.h"
#include "runner/engine/session/route_log.h"
#include "runner/http/transport.h"
#include "suite/language/case.h"
#include "suite/language/judge.h"
#include "suite/language/surroundings.h"

namespace rppspec {

// One line of work, such as a case: the exchanges so far, and the scope of the objects that it makes.
struct Trail {
  std::string id;
  size_t scope = 0;
  std::vector<ExchangePtr> exchanges;  // bounded: the first few and the latest
  bool is_urgent = false;              // other work waits for it, so its requests go first
  bool has_own_slots = false;          // in Session::in_flight, so its requests never wait there

  void add(const ExchangePtr& exchange);
};

// An invariant that an exchange applied to. `mismatch` is set when it was broken.
using InvariantListener =
    std::function<void(const Invariant&, const ExchangePtr&, const Trail&, const std::optional<Mismatch>& mismatch)>;

class Session {
 public:
  // A journal is kept in `folder`, unless that is empty. Sends nothing. Throws InputError.
  Session(Loop& jobs, Target& server, const Profile& profile, Policy choices, const std::string& folder,
          const std::string& prefix = {});

  Trail new_trail(std::string id);
  // A call with a new clTRID, the id, the policy's extensions and, where one is due, the usual report. `codec` is by
  // default the first that is offered.
  Call call(const std::string& operation, const std::string& object = {}, const std::string& id = {},
            size_t account = 0, const Codec* codec = nullptr);

  // Whether the policy, the profile and the format all have the plain command.
  bool can_send(const std::string& operation, const std::string& object, const Codec* codec = nullptr) const;
  // These throw NotApplicable. perform() first reads the object when the format needs its current state.
  ExchangePtr perform(Call call, Trail& trail);
  Exchange prepare(Call call, Trail& trail);
  // The body that prepare() would give the call, before a step changes it.
  std::string body(Call call, Trail& trail);
  ExchangePtr finish(Exchange exchange, Response response, Trail& trail);

  // Asks `is_done` until it says yes, for the policy's pending-wait at most. Once a `kind` of wait has run out, it is
  // asked only once.
  bool wait_for(const std::string& kind, const std::function<bool()>& is_done);
  // Waits out a create, update or renewal that was answered with 1001. Throws Stop when it stays pending.
  void settle(const Exchange& exchange, const std::string& id, Trail& trail);

  // For the needs and variables of a case in this format.
  Surroundings surroundings(const Codec& codec) const;
  // Those that the server offers, the preferred one first.
  std::vector<const Codec*> offered() const;
  // Why the invariant does not bind this server; empty when it does.
  const std::string& why_unfit(const Invariant& invariant) const;
  // Empty while the server answers.
  const std::string& why_lost() const;
  // For trying whether the registry has a policy that the target file does not state.
  void set_policy(Policy choices);
  // Whether the profile defines no bodies, the target file describes none, and the server has never sent one of EPP's.
  bool may_have_own_bodies() const { return may_have_own_bodies_; }

  // Fit for a report: no secrets, one short line.
  std::string shown(std::string_view text) const;
  Evidence evidence(const Exchange& exchange) const;
  // Why the server did not carry out the command, in its own words. Empty when it gave none.
  std::string said(const Exchange& exchange) const;
  // `trail` gives what led up to the exchange.
  Finding finding(const Expectation& expectation, const Mismatch& mismatch, const ExchangePtr& exchange,
                  const Trail& trail) const;

  Loop& loop;
  Target& target;
  Policy policy;
  RunNames names;
  Journal journal;
  Binding binding;
  Ledger ledger;
  Transport transport;
  RouteLog routes;
  Health health;
  Gate in_flight{loop};               // for requests
  Gate queues{loop, 1};               // for the cases that read a poll queue
  bool has_jobs_to_spare = false;     // so that steps which could go one by one overlap
  double ack_head_start = 1.0 / 256;  // on the poll that is sent beside it, in round trips

  std::string preferred_format;
  Value greeting;  // its fields
  std::vector<const Invariant*> invariants;
  InvariantListener listener;
  std::function<void(const Exchange&)> on_exchange;

 private:
  const Codec& usual_codec() const;
  ExchangePtr send(Call call, Trail& trail);
  void read_current(Call& sent, Trail& trail);
  bool repeats_svtrid(const Exchange& exchange);
  void check_invariants(const ExchangePtr& exchange, const Trail& trail);
  void hold_to_invariants(const ExchangePtr& exchange, const Trail& trail);
  void check_health(Call query);

  size_t scopes_ = 0;
  std::set<std::string> exhausted_waits_;
  // From the hash of each svTRID to that of its request. Two generations keep memory flat over any number of requests.
  std::array<std::unordered_map<size_t, size_t>, 2> svtrids_;
  // By route: the first answers that look as if it were missing.
  std::map<std::string, std::vector<std::pair<ExchangePtr, Trail>>> deferred_;
  bool may_have_own_bodies_ = false;
  bool is_checking_health_ = false;
};

}  // namespace rppspec
