// The objects of an episode's pool as they were last seen, and how they depend on one another.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/fuzz/model/habits.h"
#include "suite/fuzz/moves/move.h"
#include "suite/fuzz/moves/traits.h"
#include "suite/spec/template.h"

namespace rppspec::fuzz {

enum class Presence : uint8_t { absent, present, unsure };

// One slot of the pool.
struct Tracked {
  Slot slot;
  std::string id;  // the value of the slot's variable
  Presence presence = Presence::absent;
  size_t sponsor = 0;
  Value fields;                    // as its sponsor last read them
  std::string reading;             // the name under which that step was saved
  Value former;                    // the fields of a deleted object of this name
  std::string auth_info;           // a template; empty when it is not known
  Strings old_auth_info;           // those that it had before
  std::string transfer = "none";   // the status of its latest transfer; empty when it is not known
  std::string transfer_period;     // that this transfer asked for
  std::array<std::string, 2> did;  // the latest commands that changed it, the newest first
  bool is_used = false;
  bool is_older = false;     // it may have been renewed or transferred
  bool is_given_up = false;  // a fault has left it in a state that the model cannot know
  // A changed body may have given it a part, such as a second address, that a format file reads as one with the first.
  bool may_be_misread = false;

  bool is_present() const { return presence == Presence::present; }
  bool is_absent() const { return presence == Presence::absent; }
  bool is_deleted() const { return is_absent() && !former.is_null(); }
  bool has_status(std::string_view status) const { return contains(fields[kStatuses].strings(), status); }
  bool is_transferring() const { return transfer == "pending" || has_status(kPendingTransfer); }
  // Whether an object has ever had this name. A registry may hold such a name back after a delete.
  bool has_lived() const { return slot.is_made || !is_absent() || !did[0].empty(); }
  // Those of its statuses that a client sets.
  Strings locks() const;
  // "absent", "unsure", "present", or else the statuses that may stand in the way of commands.
  std::string state() const;
  // Whether it exists, and has no such status.
  bool is_unhindered() const { return state() == "present"; }
  // The variable for a field as it was last read.
  std::string last(const std::string& field) const { return "$" + reading + "." + field; }
};

class Inventory {
 public:
  // `lookup` gives the variables of the case that the pool is set up in.
  Inventory(const Setting& server, const Pool& pool, Lookup lookup, Habits& learnt);

  const std::vector<Tracked>& all() const { return all_; }
  std::vector<Tracked>& all() { return all_; }
  // By the name of its slot, or null.
  const Tracked* find(std::string_view name) const;
  Tracked* find(std::string_view name);
  const Tracked* with_id(std::string_view object, std::string_view id) const;

  // A create may have given the slot another id.
  void refresh_id(Tracked& tracked) const;

  // The slots of the objects that lie under it, and of those that refer to it.
  Strings subordinates(const Tracked& parent) const;
  Strings users(const Tracked& used) const;
  // Whether the registry may keep it for a time after its delete.
  bool may_linger(const Tracked& tracked) const;
  // Whether the registry makes it when a domain first names it.
  bool is_made_on_demand(const Tracked& tracked) const;

  // A template with its variables replaced. Empty when one has no value.
  std::string concrete(const std::string& text) const;
  // Its fields as templates, without the names that are not the run's.
  Value symbolic_fields(const Tracked& tracked) const;
  // The same for the items of one field.
  Strings symbolic_items(const Tracked& tracked, const std::string& field) const;

  const Setting& setting;
  const Lookup variables;
  Habits& habits;

 private:
  std::string prefix_;
  std::vector<Tracked> all_;
};

}  // namespace rppspec::fuzz
