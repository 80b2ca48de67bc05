// What the model still knows after a command.
#include "suite/fuzz/model/effects.h"

#include <gtest/gtest.h>

#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

TEST(Effects, ATransferWhoseBodyNamesAnotherObjectMayHaveStartedOnThatOne) {
  const Offline offline{kDefaultProfile};
  const Setting setting{offline.binding, offline.policy, offline.binding.codecs.front()};
  const Pool pool = {{"in-url", kContact, true}, {"named", kContact, true}, {"apart", kContact, true}};
  Habits habits;
  Inventory inventory(
      setting, pool, [](const Reference&) { return Value("id"); }, habits);
  Move move = plain_move(kTransferRequest, &pool.front(), 1);
  move.map_at("with").set("id", "${named.id}");
  Outlooks outlooks;
  const Exchange exchange;
  Effects(inventory, outlooks, move, move.step["with"], exchange).apply_unknown();
  EXPECT_EQ(inventory.find("named")->transfer, "");
  EXPECT_EQ(inventory.find("apart")->transfer, "none");
}

}  // namespace
}  // namespace rppspec::fuzz
