#include "suite/fuzz/moves/pool.h"

#include <algorithm>

#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {

bool Slot::is_external() const { return under.empty() && !object_type(object).under.empty(); }

Slot probe_slot(const Setting& setting) {
  const Strings& types = object_types();
  const auto type = std::ranges::find_if(types, [&](auto& one) { return setting.can_do(kInfo, one); });
  return {.name = kProbeSlot, .object = type != types.end() ? *type : types.front()};
}

Pool slots_named(const Pool& pool, Strings names) {
  for (const Slot& slot : pool) {
    if (contains(names, slot.name)) names.push_back(slot.under);
  }
  Pool named = pool;
  std::erase_if(named, [&](const Slot& slot) { return !contains(names, slot.name); });
  return named;
}

}  // namespace rppspec::fuzz
