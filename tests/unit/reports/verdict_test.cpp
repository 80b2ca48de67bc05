// The verdict, with and without a baseline; what it makes of requirements; merging and comparing runs.
#include "reports/verdict.h"

#include <gtest/gtest.h>

#include "reports/baseline.h"
#include "reports/diff.h"
#include "reports/merge.h"
#include "reports/requirement_results.h"
#include "reports/writers.h"
#include "tests/unit/reports/sample.h"

namespace rppspec {
namespace {

using enum Status;

// Also holds junit.xml to the exit status, for every verdict that these tests reach.
std::string outcome(const Report& report) {
  const Verdict verdict = judge(report);
  const std::string junit = junit_report(report, verdict);
  EXPECT_EQ(icontains(junit, "<failure") ? 1 : icontains(junit, "<error") ? 3 : 0, verdict.exit_status);
  return verdict.name + " " + std::to_string(verdict.exit_status);
}

Report run_of(std::initializer_list<Status> statuses) {
  Report report = report_of({});
  for (const Status status : statuses) {
    report.cases.push_back(sample_case("area/" + std::to_string(report.cases.size()) + "[xml]", status));
  }
  return report;
}

Report with_life(Report report, std::string_view but = "") {
  for (const std::string operation : {"check", "create", "info", "update", "renew", "transfer-request", "delete"}) {
    CaseResult& result =
        report.cases.emplace_back(sample_case("life/" + operation, operation == but ? skipped : passed));
    result.operation = operation;
    result.object = "domain";
  }
  return report;
}

// The life of a domain, and a case about the MUST "rename" that a refusal skipped.
Report with_refusal() {
  Report report = with_life(report_of({sample_refused("update/rename[host,xml]", "host update", "rename")}));
  report.cases[0].object = "host";
  report.requirements = {{"rule", "MUST"}, {"rename", "MUST"}};
  return report;
}

Report with_baseline(Report report, std::vector<KnownFailure> known, const Strings& suite = {}) {
  apply_baseline(report, {"baseline.yaml", std::move(known)}, suite);
  return report;
}

TEST(Verdict, FollowsTheWorstCase) {
  EXPECT_EQ(outcome(with_life(run_of({passed, skipped, warned}))), "conforms 0");
  EXPECT_EQ(outcome(run_of({passed, inconclusive})), "inconclusive 3");
  EXPECT_EQ(outcome(run_of({passed, inconclusive, failed})), "failed 1");
}

TEST(Verdict, ConformsOnlyWithTheWholeLifeOfADomain) {
  for (const std::string operation : {"check", "create", "info", "update", "renew", "transfer-request", "delete"}) {
    const Report report = with_life(run_of({passed}), operation);
    EXPECT_EQ(outcome(report), "passed 0");
    EXPECT_TRUE(icontains(judge(report).reasons.back(), "a domain's " + operation + ", so")) << operation;
  }
}

TEST(Verdict, AMustThatAnUndeclaredRefusalLeavesOpenIsInconclusive) {
  Report report = with_refusal();
  EXPECT_EQ(outcome(report), "inconclusive 3");
  EXPECT_EQ(describe_musts(judge(report).musts), "2 MUSTs: 1 held, 0 broke, 0 declared not to apply, 1 not judged");
  EXPECT_EQ(outcome(with_baseline(report, {{.pattern = "update/rename", .inconclusive = true}})), "accepted 0");
  report.cases[0].to_declare = {};
  report.cases[0].is_declared = true;
  EXPECT_EQ(outcome(report), "conforms 0");
  EXPECT_EQ(describe_musts(judge(report).musts), "2 MUSTs: 1 held, 0 broke, 1 declared not to apply, 0 not judged");
}

TEST(Verdict, AMustIsOpenUntilItIsJudgedForTheSameObject) {
  Report report = with_refusal();
  report.cases.push_back(sample_case("update/other", passed, "rename"));
  report.cases.back().object = "contact";
  EXPECT_EQ(outcome(report), "inconclusive 3");
  report.cases.back().object = "host";
  EXPECT_EQ(outcome(report), "conforms 0");
}

TEST(Verdict, OnlyARuleThatCanFailARunIsMissed) {
  Report should = with_refusal();
  should.requirements[1].level = "SHOULD";
  EXPECT_EQ(outcome(should), "conforms 0");
  Report disputed = with_refusal();
  disputed.requirements[1].disputed = "two sections disagree";
  EXPECT_EQ(outcome(disputed), "conforms 0");
}

TEST(Verdict, TheLinesToPasteKeepWhatIsDeclaredAlready) {
  Report report = with_refusal();
  report.declarations = Value::map({{"refusals", "domain renew"}});
  EXPECT_EQ(judge(report).to_declare["refusals"].strings(), (Strings{"domain renew", "host update"}));
}

TEST(Verdict, StrictFailsOnWarnings) {
  Report report = run_of({passed, warned});
  report.strict = true;
  EXPECT_EQ(outcome(report), "failed 1");
}

TEST(Verdict, NothingJudgedIsNoSuccess) {
  EXPECT_EQ(outcome(run_of({})), "inconclusive 3");
  Report report = run_of({skipped, skipped});
  report.cases.push_back(sample_invariant("invariants/svtrid", 0, 1));
  EXPECT_EQ(outcome(report), "inconclusive 3");
}

TEST(Verdict, AnEarlyEndIsInconclusiveUnlessSomethingFailed) {
  for (const auto& [status, expected] : {std::pair(passed, "inconclusive 3"), std::pair(failed, "failed 1")}) {
    Report interrupted = run_of({status});
    interrupted.interrupted = true;
    EXPECT_EQ(outcome(interrupted), expected);
    Report stopped = run_of({status});
    stopped.abort_reason = "connection refused";
    EXPECT_EQ(outcome(stopped), expected);
  }
}

TEST(Verdict, OverridesNeverConform) {
  Report report = run_of({passed});
  report.overrides = {"a route"};
  EXPECT_EQ(outcome(report), "failed 1");
  report.baseline = {.file = "baseline.yaml", .overrides = "agreed"};
  EXPECT_EQ(outcome(report), "accepted 0");
  report = run_of({});
  report.overrides = {"a route"};
  report.abort_reason = "connection refused";
  EXPECT_EQ(outcome(report), "inconclusive 3");
}

TEST(Verdict, PartOfTheSuiteIsNotACertification) {
  Report selected = run_of({passed});
  selected.selection = "--only 'area/*'";
  Report shard = run_of({passed});
  shard.shards = 2;
  for (const Report& report : {selected, shard}) {
    EXPECT_EQ(outcome(report), "passed 0");
    EXPECT_TRUE(icontains(judge(report).reasons.back(), "not a certification"));
  }
}

TEST(Verdict, FuzzingPassesOnlyWhenItSentSomething) {
  Report report = run_of({});
  report.command = "fuzz";
  EXPECT_EQ(outcome(report), "passed 0");
  report.requests = 0;
  EXPECT_EQ(outcome(report), "inconclusive 3");
}

TEST(Baseline, AcceptsKnownFailuresAndNothingElse) {
  for (const char* pattern : {"area/0[xml]", "area/0", "*/0[*]"}) {
    EXPECT_EQ(outcome(with_baseline(run_of({failed, passed}), {{pattern}})), "accepted 0") << pattern;
    EXPECT_EQ(outcome(with_baseline(run_of({failed, failed}), {{pattern}})), "failed 1") << pattern;
    EXPECT_EQ(outcome(with_baseline(run_of({failed, inconclusive}), {{pattern}})), "inconclusive 3") << pattern;
  }
}

TEST(Baseline, EveryCaseThatAnEntryNamesMustStillFail) {
  EXPECT_EQ(outcome(with_baseline(run_of({passed}), {{"area/0"}})), "failed 1");
  EXPECT_EQ(outcome(with_baseline(run_of({failed, passed}), {{"area/*"}})), "failed 1");
  EXPECT_EQ(outcome(with_baseline(run_of({failed, skipped, warned}), {{"area/*"}})), "accepted 0");
  EXPECT_EQ(outcome(with_baseline(run_of({inconclusive}), {{"area/0"}})), "inconclusive 3");
}

TEST(Baseline, CanAcceptThatACaseIsInconclusive) {
  const KnownFailure entry{.pattern = "area/1", .inconclusive = true};
  EXPECT_EQ(outcome(with_baseline(run_of({passed, inconclusive}), {entry})), "accepted 0");
  EXPECT_EQ(outcome(with_baseline(run_of({passed, failed}), {entry})), "failed 1");
  EXPECT_EQ(outcome(with_baseline(run_of({passed, passed}), {entry})), "failed 1");
}

TEST(Baseline, AnotherRequirementIsANewFailure) {
  Report report = run_of({failed});
  EXPECT_EQ(outcome(with_baseline(report, {{"area/0", "why", {"rule"}}})), "accepted 0");
  report.cases[0].findings.push_back({.requirement = "other", .is_warning = true});
  EXPECT_EQ(outcome(with_baseline(report, {{"area/0", "why", {"rule"}}})), "accepted 0");
  report.cases[0].findings.back().is_warning = false;
  EXPECT_EQ(outcome(with_baseline(report, {{"area/0", "why", {"rule"}}})), "failed 1");
  EXPECT_EQ(outcome(with_baseline(report, {{"area/0", "why", {"rule"}}, {"area/*", "why", {"other"}}})), "accepted 0");
}

TEST(Baseline, AnEntryMustMatchACaseOfTheSuiteButNotOfTheRun) {
  Report report = run_of({passed});
  report.selection = "--only area/0";
  EXPECT_EQ(outcome(with_baseline(report, {{"poll/order"}}, {"poll/order[xml]"})), "passed 0");
  EXPECT_EQ(outcome(with_baseline(report, {{"poll/odrer"}}, {"poll/order[xml]"})), "failed 1");
}

TEST(Baseline, AnInvariantIsFixedOnlyWhenEveryRequestWasSent) {
  Report report = run_of({passed});
  report.cases.push_back(sample_invariant("invariants/svtrid", 0, 10));
  report = with_baseline(report, {{"invariants/svtrid"}});
  EXPECT_EQ(outcome(report), "failed 1");
  report.shards = 2;
  EXPECT_EQ(outcome(report), "passed 0");
}

TEST(Requirements, TakeTheirStatusFromTheCases) {
  const Report report = varied_report();
  Strings statuses;
  for (const RequirementResult& result : requirement_results(report)) statuses.emplace_back(result.status);
  EXPECT_EQ(join(statuses, " "), "passed failed warned skipped inconclusive failed failed untested not-run");
}

TEST(Requirements, AreNotPassedOnPartOfTheEvidence) {
  const auto status_after = [](Report report) {
    report.requirements = {{"rule"}};
    return requirement_results(report)[0].status;
  };
  EXPECT_EQ(status_after(run_of({passed, skipped})), "passed");
  EXPECT_EQ(status_after(run_of({passed, inconclusive})), "inconclusive");
  EXPECT_EQ(status_after(run_of({passed, warned, inconclusive})), "warned");
  Report cited_only = run_of({passed});
  cited_only.cases[0].held.clear();
  EXPECT_EQ(status_after(cited_only), "not-run");
}

std::vector<Shard> three_shards() {
  std::vector<Shard> shards;
  for (const int number : {3, 1, 2}) {
    Report report = report_of({sample_case("area/" + std::to_string(number), passed),
                               sample_invariant("invariants/svtrid", number == 1 ? 0 : 2, 100)});
    report.shard = number;
    report.shards = 3;
    report.selected = 3;
    report.started = "2030-01-31T12:00:0" + std::to_string(number) + "Z";
    shards.push_back({"shard-" + std::to_string(number), report});
  }
  return shards;
}

std::string refusal(void (*damage)(std::vector<Shard>&)) {
  std::vector<Shard> shards = three_shards();
  damage(shards);
  try {
    merge_shards(shards);
  } catch (const InputError& error) {
    return error.what();
  }
  return "merged";
}

TEST(Merge, SumsRequestsAndInvariants) {
  const Report whole = merge_shards(three_shards());
  ASSERT_EQ(whole.cases.size(), 4U);
  EXPECT_EQ(whole.requests, 3 * 940U);
  EXPECT_EQ(whole.shards, 1);
  EXPECT_EQ(whole.started, "2030-01-31T12:00:01Z");
  EXPECT_EQ(whole.seconds, 77.5);
  const CaseResult& invariant = whole.cases.back();
  EXPECT_EQ(invariant.status, failed);
  EXPECT_EQ(invariant.violations, 4U);
  EXPECT_EQ(invariant.responses, 300U);
  EXPECT_EQ(invariant.findings.size(), 3U);
  EXPECT_TRUE(invariant.held.empty());
}

TEST(Merge, RefusesShardsThatAreNotOneWholeRun) {
  EXPECT_EQ(refusal([](auto& shards) { shards.pop_back(); }), "shard 2 of 3 is missing; only 2 given");
  EXPECT_EQ(refusal([](auto& shards) { shards[2].report.shard = 1; }), "shard-1 and shard-2 are both shard 1 of 3");
  EXPECT_EQ(refusal([](auto& shards) { shards[0].report.cases.clear(); }), "the shards hold 2 of the run's 3 cases");
  EXPECT_EQ(refusal([](auto& shards) { shards[0].report.cases[0].id = "area/1"; }),
            "shard-3: the case area/1 is in another shard too");
  EXPECT_TRUE(icontains(refusal([](auto& shards) { shards[0].report.profile = "other"; }), "differ in profile"));
  EXPECT_TRUE(icontains(refusal([](auto& shards) { shards[0].report.target += "2"; }), "differ in target"));
  EXPECT_TRUE(icontains(refusal([](auto& shards) { shards[0].report.strict = true; }), "differ in --strict"));
  EXPECT_TRUE(icontains(refusal([](auto& shards) { shards[0].report.baseline.known = {{"a"}}; }), "in baseline"));
}

TEST(Merge, AShardThatCouldNotRunLeavesTheWholeInconclusive) {
  std::vector<Shard> shards = three_shards();
  for (Shard& shard : shards) shard.report.cases.pop_back();
  Report& first = shards[1].report;
  first.abort_reason = "connection refused";
  first.cases.clear();
  first.formats.clear();
  first.selected = 0;
  EXPECT_EQ(outcome(merge_shards(shards)), "inconclusive 3");
}

TEST(Diff, CountsOnlyNewFailuresAsRegressions) {
  const Report before = run_of({passed, failed, failed, passed, passed});
  Report after = run_of({failed, passed, failed, warned, skipped, failed});
  EXPECT_EQ(compare_reports(before, before).regressions, 0U);
  EXPECT_TRUE(compare_reports(before, after).text.ends_with("\n2 regressions, 1 fixed, 2 other changes\n"));
  after.cases[2].findings[0].requirement = "other";
  EXPECT_TRUE(icontains(compare_reports(before, after).text, "area/2[xml]: failed -> failed, now breaks other"));
  after.strict = true;
  EXPECT_EQ(compare_reports(before, after).regressions, 4U);
}

}  // namespace
}  // namespace rppspec
