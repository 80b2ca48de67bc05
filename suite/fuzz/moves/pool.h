// The objects and free names that one episode works on.
#pragma once

#include <string>
#include <vector>

#include "suite/fuzz/moves/setting.h"

namespace rppspec::fuzz {

// One of a case's `given`.
struct Slot {
  std::string name;
  std::string object;
  bool is_made = false;  // by set-up; otherwise it starts as a free name
  size_t account = 0;
  std::string under;        // the slot of its parent, if it has one
  bool is_scratch = false;  // its create may give it an odd name, so it is used for that once

  std::string id() const { return "${" + name + ".id}"; }
  // Whether its type lies under a parent, and it does not: a host outside the registry's zone.
  bool is_external() const;
};

using Pool = std::vector<Slot>;

// The free name that every pool has, for asking whether the server still works.
constexpr const char* kProbeSlot = "probe";
Slot probe_slot(const Setting& setting);

// The slots that `names` has, and their parents.
Pool slots_named(const Pool& pool, Strings names);

}  // namespace rppspec::fuzz
