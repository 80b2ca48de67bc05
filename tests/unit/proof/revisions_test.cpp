// The suite of one revision against the server of another names what differs between them.
#include <gtest/gtest.h>

#include <map>

#include "tests/unit/proof/trial.h"

namespace rppspec {
namespace {

TEST(Revisions, NoSuitePassesAnotherRevisionsServer) {
  // By suite and server: differences that the drafts show.
  const std::map<std::pair<std::string, std::string>, Strings> differences{
      {{"repp-2023-12", "repp-2023-11"}, {"hello-endpoint", "check-header", "create-status", "not-acceptable"}},
      {{"repp-2023-12", "repp-json-2023-12"}, {"renew-endpoint"}},
      {{"repp-2023-12", "rpp-2025-07"}, {"hello-endpoint", "check-header", "create-status", "create-endpoint"}},
      {{"repp-2023-11", "repp-2023-12"},
       {"hello-endpoint", "check-header", "no-persistent-connections", "hosts-filter"}},
      {{"repp-json-2023-12", "repp-2023-12"},
       {"renew-endpoint", "update-location", "transfer-location", "transfer-request-by-header"}},
      {{"rpp-2025-07", "repp-2023-12"}, {"code-header", "check-header", "create-status", "create-endpoint"}}};
  std::vector<Trial> trials;
  for (const std::string& suite : chosen_profiles()) {
    for (const std::string& server : chosen_profiles()) {
      const Selection one_format{.formats = {catalog_of(suite).profile().format_names().front()}};
      if (suite != server) trials.push_back({{.profile = server}, {.selection = one_format}, suite});
    }
  }
  if (trials.empty()) GTEST_SKIP() << kNothingChosen;
  run_all(trials, [&](const Trial& trial, const TrialResult& outcome) {
    EXPECT_GT(outcome.count(Status::failed), 0) << trial.name() << " --profile " << trial.suite;
    const auto known = differences.find({trial.suite, trial.server.profile});
    for (const std::string& requirement : known != differences.end() ? known->second : Strings{}) {
      EXPECT_TRUE(outcome.broken().contains(requirement))
          << trial.name() << " --profile " << trial.suite << ": " << requirement;
    }
  });
}

}  // namespace
}  // namespace rppspec
