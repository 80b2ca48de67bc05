// The names that a run gives its objects.
#include "runner/engine/ownership/run_names.h"

#include <gtest/gtest.h>

#include <set>

#include "tests/unit/engine/helpers.h"

namespace rppspec {
namespace {

TEST(RunNames, LateNamesAreAsLongAsEarlyOnes) {
  constexpr size_t kCount = 20000;
  Target target = offline_target();
  const Policy policy;
  RunNames names(target, policy, "rsabc123");
  for (const auto next : {&RunNames::next_label, &RunNames::next_cltrid}) {
    std::set<std::string> given;
    std::set<size_t> lengths;
    for (size_t count = 0; count < kCount; ++count) lengths.insert(given.insert((names.*next)()).first->size());
    EXPECT_EQ(given.size(), kCount);
    EXPECT_EQ(lengths.size(), 1U);
  }
}

}  // namespace
}  // namespace rppspec
