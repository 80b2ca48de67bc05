// The main() of every test program. Unlike GoogleTest's own, it refuses a filter that selects nothing.
#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>

#include "suite/base/text.h"

namespace rppspec {
namespace {

Strings test_names() {
  const testing::UnitTest& program = *testing::UnitTest::GetInstance();
  Strings names;
  for (int s = 0; s < program.total_test_suite_count(); ++s) {
    const testing::TestSuite& suite = *program.GetTestSuite(s);
    for (int t = 0; t < suite.total_test_count(); ++t) {
      names.push_back(std::string(suite.name()) + "." + suite.GetTestInfo(t)->name());
    }
  }
  return names;
}

// A filter is WANTED[-UNWANTED], each being globs between colons. Returns the wanted globs that select no test.
Strings idle_globs(std::string_view filter) {
  const size_t dash = filter.find('-');
  Strings names = test_names();
  if (dash != std::string_view::npos) {
    for (const std::string& glob : split(filter.substr(dash + 1), ':')) {
      std::erase_if(names, [&](const std::string& name) { return glob_match(glob, name); });
    }
  }
  Strings wanted = split(dash == 0 ? "*" : filter.substr(0, dash), ':');
  if (wanted.empty()) return {std::string(filter)};
  std::erase_if(wanted, [&](const std::string& glob) {
    return std::ranges::any_of(names, [&](const std::string& name) { return glob_match(glob, name); });
  });
  return wanted;
}

}  // namespace
}  // namespace rppspec

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  const std::string filter = testing::GTEST_FLAG(filter);
  const rppspec::Strings idle = rppspec::idle_globs(filter);
  for (const std::string& glob : idle) {
    std::cerr << "'" << glob << "' selects no test in the filter '" << filter << "'; see --gtest_list_tests\n";
  }
  return idle.empty() ? RUN_ALL_TESTS() : 2;
}
