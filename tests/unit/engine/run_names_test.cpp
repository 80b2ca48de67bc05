// The names that a run gives its objects.
#include "runner/engine/ownership/run_names.h"

#include <gtest/gtest.h>

#include <set>

#include "tests/unit/engine/helpers.h"

namespace rppspec {
namespace {

TEST(RunNames, LateLabelsAreAsLongAsEarlyOnes) {
  constexpr size_t kLabels = 20000;
  Target target = offline_target();
  const Policy policy;
  RunNames names(target, policy, "rsabc123");
  std::set<std::string> labels;
  std::set<size_t> lengths;
  for (size_t count = 0; count < kLabels; ++count) lengths.insert(labels.insert(names.next_label()).first->size());
  EXPECT_EQ(*labels.begin(), "rsabc123-001");
  EXPECT_EQ(labels.size(), kLabels);
  EXPECT_EQ(lengths, std::set<size_t>{12});
}

}  // namespace
}  // namespace rppspec
