// What a run owns on the registry: objects and poll messages. It learns from every exchange, and no write is sent
// without its consent.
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
  bool is_stuck = false;  // its delete, or the end of its transfer, broke the server or has no route, which no repair
                          // on our side will change
  std::string problem;    // why it could not be removed
  // Of a domain: the run's own hosts and contacts that it uses, by field. Null when they are not known.
  Value links;
  // Of a domain: the last of create, renew and transfer that it went through, each of which has its own grace period.
  std::string stage = kCreate;
};

// What the run has found out about deleting domains on this registry.
struct DeleteHabits {
  std::map<std::string, bool> is_final;        // by Holding::stage: the domain is gone at once, and holds on to nothing
  std::set<std::string> stages;                // of the domains that were deleted
  std::map<std::string, int> unlink_failures;  // by field; negative once one has worked
  size_t lingering = 0;                        // domains that were deleted, and that the registry still has
};

struct Mailbox {
  std::set<std::string> ours;  // ids of messages that the run caused and has not acknowledged
  bool is_blocked = false;     // by a message that it did not cause
};

class Ledger {
 public:
  Ledger(const Target& target, const Policy& policy, RunNames& names, Journal& journal)
      : target_(target), policy_(policy), names_(names), journal_(journal) {}

  // Throws NotApplicable for a request that could change what the run does not own. Otherwise notes, before it is sent,
  // what it may make.
  void permit(const Binding& binding, const Exchange& exchange, size_t scope);
  void observe(const Exchange& exchange, size_t scope);

  // For an entry of an earlier run's journal.
  void adopt(const JournalEntry& entry);
  Holding* find(std::string_view object, std::string_view id);
  void forget(std::string_view object, std::string_view id);
  // Those of one scope, or with 0 all of them.
  std::vector<Holding> holdings(size_t scope = 0) const;

  // Writes to the journal when that changes whether the object belongs there.
  void set_existence(Holding& holding, Existence existence);

  const Mailbox& mailbox(size_t account) const { return mailboxes_.at(account); }
  void forget_message(size_t account, const std::string& id) { mailboxes_.at(account).ours.erase(id); }
  // Whether the run has done anything that makes a server queue a message.
  bool has_caused_messages() const { return has_caused_messages_; }
  // Lent domains that are now the second account's.
  const Strings& moved() const { return moved_; }

  DeleteHabits deletes;

 private:
  bool owns(std::string_view id) const;
  bool is_lent(std::string_view id) const;
  void permit_ack(const std::string& id, size_t account) const;
  void permit_altered(const Binding& binding, const Exchange& exchange) const;
  Holding& hold(const std::string& object, const std::string& id, size_t account, size_t scope);
  void set_sponsor(Holding& holding, size_t account);
  // The hosts that a domain's create or update names and the run has not made, which a registry may make for it.
  Strings unknown_hosts(const Command& command) const;
  void observe_making(const Exchange& exchange, size_t scope);
  void observe_assigned_id(const Exchange& exchange, size_t scope);
  void observe_links(const Exchange& exchange, Holding& domain) const;
  void observe_message(const Exchange& exchange);
  void observe_object(const Exchange& exchange, size_t scope);
  void observe_transfer(const Exchange& exchange, Holding& holding);

  const Target& target_;
  const Policy& policy_;
  RunNames& names_;
  Journal& journal_;
  std::map<std::string, Holding> holdings_;
  std::set<std::string> assigned_;            // contact ids that the server gave us, in lower case
  std::map<std::string, Instant> requested_;  // when we first asked for each lent domain, by the server's clock
  std::array<Mailbox, 2> mailboxes_;
  bool has_caused_messages_ = false;
  Strings moved_;
};

}  // namespace rppspec
