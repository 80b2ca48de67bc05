// What the registry should hold, and what each answer should therefore be. Its claims are expectations of the case
// language, so the same text judges a response while fuzzing and in the written finding.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "suite/fuzz/moves/move.h"
#include "suite/spec/template.h"

namespace rppspec::fuzz {

enum class Symptom : uint8_t {
  server_error,
  hang,
  dropped,
  invariant,
  accepted,  // an invalid command
  changed,   // by a refused command
  state,
  trespass,  // on another account's object or authInfo
  broken,    // the server stays so
};

std::string_view symptom_name(Symptom symptom);

struct Claim {
  Symptom symptom = Symptom::state;
  std::string about;  // a field or a rule; claims with the same symptom, subject and requirement are one kind
  std::string because;
  Value conditions;
};

using Claims = std::vector<Claim>;

enum class Presence : uint8_t { absent, present, unsure };

// One slot of the pool, as last seen.
struct Tracked {
  Slot slot;
  Presence presence = Presence::absent;
  size_t sponsor = 0;
  Value fields;                    // as its sponsor last read them
  std::string reading;             // the name under which that step was saved
  Value former;                    // the fields of a deleted object of this name
  std::string auth_info;           // a template; empty when it is not known
  Strings old_auth_info;           //
  std::string transfer = "none";   // the status of its latest transfer; empty when it is not known
  std::string transfer_period;     //
  std::array<std::string, 2> did;  // the latest commands that changed it, the newest first
  bool is_used = false;

  bool has_status(std::string_view status) const { return contains(fields["statuses"].strings(), status); }
  bool is_transferring() const { return transfer == "pending" || has_status("pendingTransfer"); }
  // "absent", or "present" and what stands in the way of commands.
  std::string state() const;
};

// The optional fields that a server has shown at some time, as "contact fax". It need not show the others.
using Habits = std::set<std::string, std::less<>>;

class Model {
 public:
  // `variables` gives those of the case that the pool is set up in.
  Model(const Setting& setting, const Pool& pool, Lookup variables, Habits& habits);

  // The move's step, with ${last.FIELD} replaced.
  Value bind(const Move& move) const;
  // What the answer to a move should be. `saved` is the name by which later claims can refer to it.
  Claims judge(const Move& move, const Exchange& exchange, const std::string& saved);

  // The read that has to come before the next move, if there is one. Its answer goes to judge_follow_up().
  std::optional<Move> follow_up() const;
  Claims judge_follow_up(const Exchange& exchange, const std::string& saved);

  // Whether it has lost track of an object, so that the episode has to end.
  bool is_lost() const { return is_lost_; }
  const std::vector<Tracked>& entries() const { return entries_; }
  const Tracked* find(std::string_view name) const;
  bool has_message(size_t account) const { return !queues_.at(account).head.empty(); }
  // The fields of an tracked as templates.
  Value symbolic_fields(const Tracked& tracked) const;
  const Lookup& variables() const { return variables_; }

 private:
  // What the next reading of an tracked should show. Fields that it says nothing of stay as they were.
  struct Outlook {
    std::string name;  // empty for a poll
    size_t account = 0;
    Presence presence = Presence::unsure;
    Symptom symptom = Symptom::state;
    std::string because = "update-keeps";
    Claims claims;
    Strings free;  // fields that may change; "*" for all
    bool may_have_moved = false;
  };
  struct Queue {
    std::string head;  // the id of the message that was last shown
    std::string poll;  // the step that showed it
    std::string acknowledged;
    std::optional<int64_t> count;
    bool may_have_grown = true;
  };

  Tracked* entry_named(std::string_view name);
  const Tracked* entry_with_id(std::string_view object, std::string_view id) const;
  std::string id_of(const Tracked& tracked) const;
  std::string concrete(const std::string& text) const;
  Outlook& expect(const Tracked& tracked);
  Strings subordinates(const Tracked& domain) const;
  Strings users(const Tracked& tracked) const;
  bool is_all_known() const;
  bool is_made_on_demand(const Tracked& tracked) const;
  void expect_hosts_on_demand(const Move& move);

  // rules.cpp: whether a command must fail or should succeed.
  std::string meaning(const Move& move, const Tracked& tracked) const;
  std::optional<bool> has_right_auth_info(const Tracked& tracked, const Exchange& exchange) const;
  std::optional<Claim> prohibition(const Move& move, const Exchange& exchange) const;
  std::optional<Claim> state_prohibition(const Move& move, const Tracked& tracked, const Exchange& exchange) const;
  std::optional<Claim> transfer_prohibition(const Move& move, const Tracked& tracked, const Exchange& exchange) const;
  std::optional<Claim> reference_prohibition(const Tracked& tracked, const Command& command) const;
  void add_excuses(const Move& move, const Tracked& tracked, const Exchange& exchange, Claims& claims) const;
  void add_privacy(const Move& move, const Exchange& exchange, Claims& claims) const;

  // effects.cpp: what a command that succeeded has done.
  void apply(const Move& move, Tracked& tracked, const Exchange& exchange, const std::string& saved, Claims& claims);
  void apply_unknown(const Move& move, Tracked& tracked);
  void apply_create(const Value& with, Tracked& tracked, const Exchange& exchange);
  void apply_update(const Value& with, Tracked& tracked, const Exchange& exchange);
  void apply_rename(Tracked& tracked, const std::string& new_id);
  void apply_delete(Tracked& tracked);
  void apply_transfer(const std::string& operation, Tracked& tracked, const Exchange& exchange, Claims& claims);
  void expect_value(Outlook& outlook, const std::string& field, const Value& with, const std::string& because) const;
  void expect_list(Outlook& outlook, const std::string& field, const Value& added, const Value& removed) const;
  void expect_neighbours(const Tracked& tracked, const Strings& free);

  // readings.cpp: what a query should show.
  void judge_query(const Move& move, Tracked& tracked, const Exchange& exchange, const std::string& saved,
                   Claims& claims);
  void judge_view(const Move& move, const Tracked& tracked, const Exchange& exchange, Claims& claims) const;
  Claims judge_reading(const Outlook& outlook, Tracked& tracked, const Exchange& exchange, const std::string& saved);
  void add_unchanged(const Outlook& outlook, const Tracked& tracked, Claims& claims) const;
  void add_links(const Tracked& tracked, Claims& claims) const;
  void judge_queue(const Move& move, const Exchange& exchange, const std::string& saved, Claims& claims);

  const Setting& setting_;
  Lookup variables_;
  Habits& habits_;
  std::vector<Tracked> entries_;
  std::deque<Outlook> outlooks_;
  std::array<Queue, 2> queues_;
  bool is_lost_ = false;
};

// {fact: {test: operand}}
Value condition(std::string_view fact, std::string_view test, Value operand);
// {any: [...]}
Value any_of(std::vector<Value> choices);

}  // namespace rppspec::fuzz
