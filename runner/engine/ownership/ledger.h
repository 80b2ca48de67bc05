// What a run owns on the registry: objects and poll messages. It learns from every exchange, and the guard in
// consent.h goes by it.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "runner/engine/ownership/journal.h"
#include "runner/engine/ownership/run_names.h"
#include "suite/base/time.h"
#include "suite/check/binding.h"

namespace rppspec {

enum class Existence : uint8_t {
  asked,     // a request that would make it is on its way
  refused,   // that request was refused. A faulty server may still have carried it out
  possible,  // its answer was lost or was a server error, or a later command may have removed the object
  certain,
};

struct Holding : JournalEntry {
  size_t scope = 0;  // the trail that made it, and that removes it
  Existence existence = Existence::asked;
  bool is_transferring = false;
  bool is_pushed = false;  // its sponsor started the latest transfer
  // Deleting it, or ending its transfer, got a server error or has no route. No repair on our side will change that.
  bool is_stuck = false;
  std::string problem;  // why it could not be removed
  // Of a domain: the run's own hosts and contacts that it uses, by field. Null when they are not known.
  Value links;
  // Of a domain: the last of create, renew, transfer and restore that it went through, each of which has its own grace
  // period.
  std::string grace = kCreate;
};

// What the run has found out about deleting domains on this registry.
struct DeleteHabits {
  std::map<std::string, bool> is_final;        // by Holding::grace: the domain is gone at once
  std::set<std::string> graces;                // of the domains that were deleted
  std::map<std::string, int> unlink_failures;  // by field; negative once one has worked
  size_t lingering = 0;                        // domains that were deleted, and that the registry still has
};

struct Mailbox {
  std::set<std::string> ours;  // ids of messages that the run caused and has not acknowledged
  bool is_blocked = false;     // by a message that it did not cause
  ExchangePtr blocker;         // the poll that showed that message
  double round_trip = 0;       // seconds, of the last poll that showed a message
};

class Ledger {
 public:
  Ledger(const Target& target, const Policy& policy, RunNames& names, Journal& journal)
      : target_(target), policy_(policy), names_(names), journal_(journal) {}

  // Notes what a write may make, before it is sent: its answer may be lost.
  void expect(const Call& call, size_t scope);
  void observe(const Exchange& exchange, size_t scope);

  bool owns(std::string_view id) const;
  // Whether the text holds the id of any object of the run.
  bool is_marked(std::string_view text) const { return names_.is_marked(text); }
  bool may_start_own_id(std::string_view text) const { return names_.may_start_id(text); }
  // Null unless it is a domain that the policy lends.
  const LentDomain* find_lent(std::string_view object, std::string_view id) const;
  // Whether a case has borrowed the domain in order to delete and restore it.
  bool is_borrowed(std::string_view object, std::string_view id) const;
  bool is_own_client(std::string_view client) const;
  bool may_acknowledge(const std::string& message, size_t account) const;

  void borrow(const std::string& domain, size_t scope);
  // For a lent domain whose delete was final.
  void lose(const std::string& domain);
  // For an entry of an earlier run's journal.
  void adopt(const JournalEntry& entry);
  Holding* find(std::string_view object, std::string_view id);
  void forget(std::string_view object, std::string_view id);
  // The account that sponsors one of the run's objects. For any other it is `otherwise`.
  size_t sponsor(std::string_view object, std::string_view id, size_t otherwise = 0) const;
  // Those of one scope, or with 0 all of them.
  std::vector<Holding> holdings(size_t scope = 0) const;

  // Also updates the journal, which leaves out objects whose create was refused.
  void set_existence(Holding& holding, Existence existence);

  const Mailbox& mailbox(size_t account) const { return mailboxes_.at(account); }
  void forget_message(size_t account, const std::string& id) { mailboxes_.at(account).ours.erase(id); }
  // The message that blocks the queue was left by an earlier run, so this one may acknowledge it.
  void adopt_blocker(size_t account);
  // Whether the run has done anything that makes a server queue a message.
  bool has_caused_messages() const { return has_caused_messages_; }
  // Lent domains that are now the second account's.
  const Strings& moved() const { return moved_; }
  const Strings& lost() const { return lost_; }

  DeleteHabits deletes;

 private:
  Holding& hold(const std::string& object, const std::string& id, size_t account, size_t scope);
  void expect_of_existing(const Call& call, size_t scope);
  void set_sponsor(Holding& holding, size_t account);
  // The hosts that a domain's create or update names and the run has not made, which a registry may make for it.
  Strings unknown_hosts(const Command& command) const;
  void observe_making(const Exchange& exchange, size_t scope);
  void observe_assigned_id(const Exchange& exchange, size_t scope);
  void observe_links(const Exchange& exchange, Holding& domain) const;
  Value links_after(const Value& before, const Value& stated) const;
  void observe_absence(const Exchange& exchange);
  void observe_info(const Exchange& exchange, Holding& holding);
  void observe_write(const Exchange& exchange, Holding& holding, size_t scope);
  void observe_message(const Exchange& exchange);
  void observe_object(const Exchange& exchange, size_t scope);
  void observe_transfer(const Exchange& exchange, Holding& holding);

  const Target& target_;
  const Policy& policy_;
  RunNames& names_;
  Journal& journal_;
  std::map<std::string, Holding> holdings_;
  std::set<std::string> assigned_;            // contact ids that the server gave us, in lower case
  std::map<std::string, Instant> requested_;  // when we first asked for or deleted each lent domain
  std::array<Mailbox, 2> mailboxes_;
  bool has_caused_messages_ = false;
  Strings moved_;
  Strings lost_;
};

}  // namespace rppspec
