#include "runner/engine/session/gate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <string>

namespace rppspec {
namespace {

TEST(Gate, AdmitsItsWidthInOrderAndTheUrgentFirst) {
  Loop loop;
  Gate gate(loop, 2);
  std::string order;
  int inside = 0;
  int most_inside = 0;
  for (const char name : std::string("abcdEfG")) {
    loop.spawn([&, name] {
      Gate::Ticket ticket(gate, std::isupper(name) != 0);
      ticket.enter();
      order += name;
      most_inside = std::max(most_inside, ++inside);
      loop.sleep(0.002);
      --inside;
    });
  }
  loop.run();
  EXPECT_EQ(order, "abEGcdf");
  EXPECT_EQ(most_inside, 2);
}

TEST(Gate, KeepsAPlaceInLineUntilItIsGivenUp) {
  Loop loop;
  Gate gate(loop, 1);
  std::string order;
  loop.spawn([&] {
    const Gate::Ticket never_used(gate);
    loop.sleep(0.002);
    order += "gave up, ";
  });
  loop.spawn([&] {
    gate.wait_for_turn();
    order += "entered";
  });
  loop.run();
  EXPECT_EQ(order, "gave up, entered");
  EXPECT_FALSE(gate.has_line());
}

}  // namespace
}  // namespace rppspec
