#include "suite/fuzz/model/outlook.h"

#include <algorithm>

namespace rppspec::fuzz {

Outlook& outlook_for(Outlooks& outlooks, const Tracked& tracked) {
  const auto found = std::ranges::find(outlooks, tracked.slot.name, &Outlook::name);
  if (found != outlooks.end()) return *found;
  return outlooks.emplace_back(Outlook{.name = tracked.slot.name, .presence = tracked.presence});
}

bool is_all_known(const Inventory& inventory, const Outlooks& outlooks) {
  const auto is_unsure = [](const Tracked& tracked) { return tracked.presence == Presence::unsure; };
  return outlooks.empty() && std::ranges::none_of(inventory.all(), is_unsure);
}

}  // namespace rppspec::fuzz
