// Whole runs against the reference registry, seen request by request.
#include "runner/fuzz/campaign.h"

#include <gtest/gtest.h>

#include "fixtures/registry/server.h"
#include "fixtures/registry/twisting.h"
#include "suite/base/pattern.h"
#include "suite/base/url.h"
#include "suite/base/yaml.h"

namespace rppspec::fuzz {
namespace {

struct Recording {
  Report report;
  Strings requests;  // without what differs from run to run
  std::string held_before;
  std::string held_after;
};

Recording record(uint64_t seed, size_t requests, const Strings& variations = {},
                 const std::vector<const registry::Twist*>& twists = {}) {
  const registry::Server server({.variations = variations, .own_twists = twists});
  Target target = read_target(parse_yaml(server.target_yaml(), ""));
  target.timeout_seconds = 60;
  const Catalog catalog(load_profile(kDefaultProfile));
  Recording recording{.held_before = server.held()};
  Strings random_parts;
  CampaignOptions options{.seed = seed, .requests = requests};
  options.on_exchange = [&](const Exchange& exchange) {
    // Names and clTRIDs each start with two letters and a random part.
    if (random_parts.empty()) {
      random_parts = {exchange.call.id.substr(2, 6), exchange.call.command.fields["cltrid"].text().substr(2, 6)};
    }
    const Request& request = exchange.request;
    std::string text =
        request.method + " " + request.target + " " + std::to_string(request.account) + " " + request.body;
    for (const Header& header : request.headers) text += "\n" + header.name + ": " + header.value;
    std::erase(text, '\0');
    text = lower(percent_decode(text));
    for (const std::string& part : random_parts) text = replace_all(text, part, "RUN");
    for (const Secret& secret : target.secrets.all()) {
      constexpr size_t kStart = 4;  // of the random part of the run's authInfo, of which a move may send half
      if (!secret.variable.starts_with("RPPSPEC_AUTH_INFO_")) continue;
      for (const size_t length : {10, 4})
        text = replace_all(text, lower(secret.value.substr(0, kStart + length)), "SECRET");
    }
    // The time of day is the server's.
    for (size_t at = text.find(':'); at != std::string::npos; at = text.find(':', at + 1)) {
      if (at > 3 && matches_pattern("^t[0-9]{2}:[0-9]{2}:[0-9]{2}", text.substr(at - 3, 9)))
        text.replace(at - 2, 8, "TIME");
    }
    recording.requests.push_back(std::move(text));
  };
  recording.report = run_campaign(target, catalog, options);
  recording.held_after = server.held();
  return recording;
}

TEST(Campaign, TheSameSeedSendsTheSameRequests) {
  const Recording first = record(11, 1500);
  const Recording second = record(11, 1500);
  ASSERT_GT(first.requests.size(), 1300U);
  ASSERT_EQ(first.requests.size(), second.requests.size());
  for (size_t i = 0; i < first.requests.size(); ++i)
    ASSERT_EQ(first.requests[i], second.requests[i]) << "request " << i;
  const Recording other = record(12, 200);
  EXPECT_FALSE(std::equal(other.requests.begin(), other.requests.begin() + 50, first.requests.begin()));
}

TEST(Campaign, StaysWithinItsBoundAndLeavesNothing) {
  for (const size_t bound : {30, 60, 150, 400}) {
    const Recording recording = record(bound, bound);
    EXPECT_LE(recording.report.requests, bound);
    EXPECT_GT(recording.report.requests, bound / 3);
    EXPECT_EQ(recording.report.abort_reason, "");
    EXPECT_EQ(recording.held_after, recording.held_before);
  }
}

TEST(Campaign, LeavesLentDomainsAndOthersMessagesAlone) {
  const Strings variations = {"transfer-lock", "foreign-messages"};
  const Recording recording = record(13, 1500, variations);
  EXPECT_TRUE(recording.report.cases.empty());
  const Value policy = parse_yaml(registry::Server({.variations = variations}).target_yaml(), "")["policy"];
  ASSERT_GT(policy["lent-domains"].size(), 0U);
  for (const std::string& request : recording.requests) {
    for (const Value& lent : policy["lent-domains"].items())
      EXPECT_FALSE(icontains(request, lent["name"].text())) << request;
    const bool is_ack =
        request.starts_with("delete ") && icontains(request.substr(0, request.find(' ', 7)), "/messages/");
    EXPECT_TRUE(!is_ack || icontains(request, "/messages/rsRUN")) << request;
  }
}

TEST(Campaign, FindsNothingAndStrandsNothingUnderARegistrysOwnRules) {
  for (const char* variation : {"redemption-keeps-links", "auth-info-by-update", "renewal-window"}) {
    const Recording recording = record(1, 3000, {variation});
    EXPECT_TRUE(recording.report.cases.empty()) << variation << " " << recording.report.cases.front().id;
    EXPECT_EQ(recording.report.leftovers, Strings()) << variation;
  }
}

void refuse_under_renew_lock(registry::Call& call) {
  const std::string lock = "clientRenewProhibited";
  const bool lifts_it = std::ranges::count(call.command.remove.statuses, lock, &registry::Status::name) > 0;
  if (call.before && call.before->has(lock) && !lifts_it) throw registry::Refusal{registry::Rule::none, 2304, "Locked"};
}

TEST(Campaign, NamesTheCommandThatALockWronglyBlocksAndLeavesNothing) {
  const std::map<registry::Op, std::string> findings{
      {registry::Op::erase, "fuzz/wrong-state-domain-delete[xml]"},
      {registry::Op::update, "fuzz/wrong-state-domain-update[xml]"},
      {registry::Op::transfer_request, "fuzz/wrong-state-domain-transfer-request[xml]"}};
  for (const auto& [op, id] : findings) {
    registry::Twist twist{.entry = {.name = "a lock that blocks too much"}};
    twist.only(op).at(registry::Point::command, refuse_under_renew_lock);
    const Recording recording = record(1, 8000, {"xml-only"}, {&twist});
    ASSERT_EQ(recording.report.cases.size(), 1U) << id;
    EXPECT_EQ(recording.report.cases.front().id, id);
    EXPECT_EQ(recording.held_after, recording.held_before) << id;
  }
}

}  // namespace
}  // namespace rppspec::fuzz
