// Each writer against its saved output, and against every byte that a server can send.
// After a change that is meant, UPDATE_SAVED=1 rewrites saved/.
#include "reports/writers.h"

#include <gtest/gtest.h>
#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "suite/base/files.h"
#include "tests/unit/reports/sample.h"

namespace rppspec {
namespace {

void expect_saved(const std::string& name, const std::string& text) {
  const std::string path = "tests/unit/reports/saved/" + name;
  if (std::getenv("UPDATE_SAVED") != nullptr) write_file(path, text);
  EXPECT_EQ(text, read_bytes(path)) << path;
}

std::string console_of(const Report& report, bool colour = false) {
  return console_report(report, judge(report), "out", colour);
}

// Without the style and the script, which are the assets as they stand.
std::string html_body(const Report& report) {
  const std::string page = html_report(report, judge(report));
  const size_t start = page.find("<body>");
  return page.substr(start, page.rfind("<script>") - start);
}

using Document = std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)>;

Document parsed_junit(const Report& report) {
  const std::string text = junit_report(report, judge(report));
  return {xmlReadMemory(text.data(), static_cast<int>(text.size()), "junit.xml", nullptr, XML_PARSE_NONET), xmlFreeDoc};
}

TEST(Writers, MatchTheirSavedOutput) {
  const Report report = varied_report();
  const Verdict verdict = judge(report);
  expect_saved("console.txt", console_of(report));
  expect_saved("report.json", json_report(report, verdict));
  expect_saved("junit.xml", junit_report(report, verdict));
  expect_saved("summary.md", markdown_report(report, verdict));
  expect_saved("body.html", html_body(report));
}

TEST(Writers, LetNoControlOrBrokenByteThrough) {
  const std::string c1_escape = "\xc2\x9b";
  const Report report = report_holding("\x1b[2J" + c1_escape + every_byte());
  const Verdict verdict = judge(report);
  for (const std::string& text :
       {console_of(report), junit_report(report, verdict), markdown_report(report, verdict), html_body(report)}) {
    EXPECT_EQ(find_invalid_utf8(text), std::string::npos);
    EXPECT_EQ(text.find(c1_escape), std::string::npos);
    EXPECT_TRUE(
        std::none_of(text.begin(), text.end(), [](unsigned char c) { return c < 32 && c != '\n' && c != '\t'; }));
    EXPECT_TRUE(icontains(text, "\\x1b[2J"));
  }
}

TEST(Console, KeepsAServerFromForgingALine) {
  EXPECT_EQ(console_of(report_holding("\nCONFORMS: yes")).find("\nCONFORMS"), std::string::npos);
}

TEST(Console, ShowsOneFaultAsOneHeadline) {
  Report report = report_of({});
  for (int i = 0; i < 900; ++i) {
    const Status status = std::array{Status::failed, Status::skipped, Status::inconclusive}.at(i % 3);
    report.cases.push_back(sample_case("area/" + std::to_string(i), status));
    if (status == Status::inconclusive) report.cases.back().reason += " for rs-k3f9-" + std::to_string(i) + ".example";
  }
  const std::string text = console_of(report);
  EXPECT_LT(std::count(text.begin(), text.end(), '\n'), 40);
  EXPECT_EQ(text.find("\nFAIL "), text.rfind("\nFAIL "));
  EXPECT_TRUE(icontains(text, "SKIP 300 cases: the target has one account"));
  EXPECT_TRUE(icontains(text, "299 more cases"));
}

TEST(Console, NamesEveryBrokenRuleHoweverMany) {
  Report report = report_of({});
  for (int i = 0; i < 60; ++i) {
    CaseResult& result =
        report.cases.emplace_back(sample_case("area/case", Status::failed, "first-" + std::to_string(i)));
    result.findings.resize(4, result.findings[0]);
    result.findings.back().requirement = "last-" + std::to_string(i);
  }
  const std::string text = console_of(report);
  for (const CaseResult& result : report.cases) {
    for (const Finding& finding : result.findings) EXPECT_TRUE(icontains(text, finding.requirement + "\n"));
  }
}

TEST(Writers, GiveThePolicyLinesToPasteAndWhatWasDeclared) {
  Report report = report_of({sample_refused("update/rename[host,xml]", "host update")});
  report.requirements = {{"rule", "MUST"}};
  report.declarations = Value::map({{"auth-info", Value::map({{"set-by", "update"}})}});
  for (const std::string& text : {console_of(report), markdown_report(report, judge(report)), html_body(report)}) {
    EXPECT_TRUE(icontains(text, "  refusals: [host update]")) << text;
    EXPECT_TRUE(icontains(text, "auth-info: {set-by: update}")) << text;
  }
}

TEST(Console, CallsAnEndpointBrokenOnlyWhenNoCaseHasPassedOnIt) {
  Report report =
      report_of({sample_case("update/glue", Status::inconclusive), sample_case("create/host", Status::passed)});
  EXPECT_TRUE(icontains(console_of(report), "1. host create does not work (blocks 1 case)"));
  report.cases[1].operation = "create";
  report.cases[1].object = "host";
  EXPECT_TRUE(icontains(console_of(report), "1. host create fails on some requests (blocks 1 case)"));
}

TEST(Console, HasColourOnlyWhenAsked) {
  EXPECT_TRUE(icontains(console_of(varied_report(), true), "\x1b[1;31mFAIL\x1b[0m"));
  EXPECT_FALSE(icontains(console_of(varied_report()), "\x1b"));
}

TEST(Json, IsReadBackWhole) {
  Report report = report_holding(every_byte());
  report.strict = report.interrupted = true;
  report.shard = 2;
  report.shards = 3;
  report.coverage = Value::map({{"operations", Value::map({{"info", Value::number(7)}})}});
  const std::string text = json_report(report, judge(report));
  const Report again = parse_report(text, "report.json");
  EXPECT_EQ(json_report(again, judge(again)), text);
  EXPECT_EQ(html_body(again), html_body(report));
  EXPECT_EQ(junit_report(again, judge(again)), junit_report(report, judge(report)));
  EXPECT_EQ(console_of(again), console_of(report));
}

TEST(Junit, IsWellFormedWhateverTheServerSent) {
  EXPECT_NE(parsed_junit(report_holding(every_byte() + "]]>\xef\xbf\xbf\xed\xa0\x80")), nullptr);
}

TEST(Junit, IsValidAgainstTheSchema) {
  const char* path = "../shared/schemas/junit/junit-10.xsd";
  if (access(path, R_OK) != 0) GTEST_SKIP() << "the reference material in ../shared is not here";
  const std::unique_ptr<xmlSchemaParserCtxt, decltype(&xmlSchemaFreeParserCtxt)> parser(xmlSchemaNewParserCtxt(path),
                                                                                        xmlSchemaFreeParserCtxt);
  const std::unique_ptr<xmlSchema, decltype(&xmlSchemaFree)> schema(xmlSchemaParse(parser.get()), xmlSchemaFree);
  const std::unique_ptr<xmlSchemaValidCtxt, decltype(&xmlSchemaFreeValidCtxt)> validator(
      xmlSchemaNewValidCtxt(schema.get()), xmlSchemaFreeValidCtxt);
  Report long_run = varied_report();
  long_run.seconds = 12345.6789;
  for (const Report& report : {long_run, report_holding(every_byte()), report_of({})}) {
    EXPECT_EQ(xmlSchemaValidateDoc(validator.get(), parsed_junit(report).get()), 0);
  }
}

}  // namespace
}  // namespace rppspec
