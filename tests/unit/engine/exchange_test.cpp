// From a call to a request, and from a response to a verdict, with no network.
#include <gtest/gtest.h>

#include "suite/language/judge.h"
#include "suite/vocabulary/vocabulary.h"
#include "tests/unit/engine/helpers.h"

namespace rppspec {
namespace {

struct Bound {
  explicit Bound(const std::string& name) : profile(load_profile(name)), binding(profile, offline_target(), {}) {}

  Exchange prepare(const std::string& operation, const std::string& fields = "{}", const std::string& changes = "{}") {
    Value all = yaml("{id: a.example, cltrid: T-1}");
    all.merge(yaml(fields));
    return binding.prepare({.command = {operation, "domain", all},
                            .id = "a.example",
                            .codec = &binding.codecs.front(),
                            .changes = yaml(changes)});
  }

  Exchange answered(int status, const Headers& headers, const std::string& body = "") {
    Exchange exchange = prepare("info");
    binding.interpret(exchange, {.status = status, .headers = headers, .body = body});
    return exchange;
  }

  Profile profile;
  Binding binding;
};

std::string message(const std::string& code, const std::string& data = "") {
  return "<epp xmlns='urn:ietf:params:xml:ns:epp-1.0'><response><result code='" + code + "'><msg>M</msg></result>" +
         data + "<trID><svTRID>S-1</svTRID></trID></response></epp>";
}

TEST(Binding, EachRevisionSpellsTheSameCallItsOwnWay) {
  const auto line = [](const char* profile, const char* operation, const char* fields) {
    const Request request = Bound(profile).prepare(operation, fields).request;
    return request.method + " " + request.target + (request.body.empty() ? "" : " with a body");
  };
  const char* renewal = "{current-expiry: 2030-01-31, period: 2y}";
  EXPECT_EQ(line("repp-2023-12", "renew", renewal), "PUT /repp/v1/domains/a.example/period with a body");
  EXPECT_EQ(line("repp-json-2023-12", "renew", renewal), "POST /repp/v1/domains/a.example/renewals with a body");
  EXPECT_EQ(line("rpp-2025-07", "renew", renewal),
            "POST /repp/v1/domains/a.example/renewal?current-date=2030-01-31&unit=y&value=2");
  EXPECT_EQ(line("repp-2023-12", "info", "{hosts: del}"), "GET /repp/v1/domains/a.example?hosts=del");
  EXPECT_EQ(line("repp-2023-11", "info", "{hosts: del}"), "GET /repp/v1/domains/a.example/hosts/del");
  EXPECT_EQ(line("repp-2023-12", "info", "{auth-info: x}"), "POST /repp/v1/domains/a.example with a body");
  EXPECT_EQ(line("rpp-2025-07", "info", "{auth-info: x}"), "GET /repp/v1/domains/a.example");
  EXPECT_THROW(line("rpp-2025-07", "info", "{hosts: del}"), NotApplicable);
}

TEST(Binding, ClientHeadersGoOnlyWithoutABody) {
  Bound bound("repp-2023-12");
  const Headers bare = bound.prepare("delete").request.headers;
  EXPECT_EQ(bare.get("REPP-cltrid"), "T-1");
  EXPECT_EQ(bare.get("REPP-svcs"), "urn:ietf:params:xml:ns:domain-1.0");
  EXPECT_EQ(bare.find("Content-Type"), nullptr);
  const Headers full = bound.prepare("update", "{add-status: clientHold}").request.headers;
  EXPECT_EQ(full.find("REPP-cltrid"), nullptr);
  EXPECT_EQ(full.find("REPP-svcs"), nullptr);
  EXPECT_EQ(full.get("Content-Type"), "application/epp+xml");
}

TEST(Binding, ASlashGoesBeforeTheQuery) {
  EXPECT_EQ(Bound("repp-2023-12").prepare("info", "{hosts: all}", "{slash: true}").request.target,
            "/repp/v1/domains/a.example/?hosts=all");
}

TEST(Binding, TextNeverBecomesAHeaderOrAPath) {
  Bound bound("rpp-2025-07");
  EXPECT_THROW(bound.prepare("info", R"({auth-info: "x\r\nEvil: 1"})"), NotApplicable);
  EXPECT_THROW(bound.prepare("info", "{}", "{path: '/a b'}"), NotApplicable);
  const Call ack{
      .command = {"ack", "", yaml("{id: '../x?y'}")}, .id = "../x?y", .codec = &bound.binding.codecs.front()};
  EXPECT_EQ(bound.binding.prepare(ack).request.target, "/repp/v1/messages/..%2Fx%3Fy");
}

TEST(Binding, TheResultCodeDecidesTheOutcomeBeforeTheStatusDoes) {
  Bound bound("repp-2023-12");
  const Headers xml = {{"content-type", "Application/EPP+XML; charset=utf-8"}};
  EXPECT_EQ(bound.answered(200, xml, message("2303")).outcome, Outcome::refused);
  EXPECT_EQ(bound.answered(200, {{"repp-eppcode", "2303"}}).outcome, Outcome::refused);
  EXPECT_EQ(bound.answered(404, {}).outcome, Outcome::refused);
  EXPECT_EQ(bound.answered(501, xml, message("2101")).outcome, Outcome::refused);
  EXPECT_EQ(bound.answered(500, xml, message("2400")).outcome, Outcome::error);
  EXPECT_EQ(bound.answered(307, {}).outcome, Outcome::redirected);
  EXPECT_EQ(bound.answered(200, xml, message("1000")).outcome, Outcome::success);
}

TEST(Binding, AnErrorPageIsNoMessageAndAMislabelledMessageIsStillRead) {
  Bound bound("repp-2023-12");
  const Exchange page = bound.answered(404, {{"Content-Type", "text/html"}}, "<html><p>Not found</html>");
  EXPECT_EQ(page.codec, nullptr);
  EXPECT_TRUE(page.reading.problems.empty());
  const Exchange mislabelled = bound.answered(404, {{"Content-Type", "application/epp+json"}}, message("2303"));
  EXPECT_EQ(mislabelled.result(), "2303");
  EXPECT_FALSE(mislabelled.is_labelled);
  EXPECT_TRUE(mislabelled.reading.problems.empty());
}

TEST(Binding, XmlIsReadInTheCharsetOfItsLabel) {
  const Exchange exchange = Bound("repp-2023-12")
                                .answered(404, {{"Content-Type", "application/epp+xml; Charset=\"ISO-8859-1\""}},
                                          replace_all(message("2303"), ">M<", ">D\xe9sol\xe9<"));
  EXPECT_EQ(exchange.field("message").text(), "D\xc3\xa9sol\xc3\xa9");
  EXPECT_TRUE(exchange.reading.problems.empty());
}

TEST(Judge, HoldsFactsToTestsAndExplainsTheDifference) {
  Bound bound("repp-2023-12");
  const Exchange exchange = bound.answered(
      200, {{"Content-Type", "application/epp+xml"}, {"Location", "../domains/A.example/"}},
      message("1000",
              "<resData><d:infData xmlns:d='urn:ietf:params:xml:ns:domain-1.0'><d:name>A.EXAMPLE</d:name>"
              "<d:roid>D1-X</d:roid><d:status s='inactive'/><d:status s='clientHold'/><d:clID>alpha</d:clID>"
              "<d:exDate>2030-01-31T00:00:00.0Z</d:exDate></d:infData></resData>"));
  const Lookup none = [](const Reference&) { return Value(); };
  Judge judge(bound.binding, exchange, none);
  for (const char* text : {"id: a.example", "id: $this.sent.id", "status: [200, 201]",
                           "statuses: [clientHold, inactive]", "statuses: {has: inactive, lacks: [ok], count: 2}",
                           "expiry: '2030-01-31T01:00:00+01:00'", "expiry: {near: 2030-02-01, within: 86400}",
                           "registrant: {if-present: x}", "ns: {present: false}", "location: /domains/a.example",
                           "xpath(//domain:clID): alpha", "any: [{status: 404}, {roid: {matches: '^D'}}]"}) {
    EXPECT_EQ(judge.holds(read_conditions(yaml(text))), Truth::yes) << text;
  }
  for (const char* text :
       {"roid: d1-x", "statuses: [inactive]", "statuses: {one-of: [inactive]}", "statuses: {lacks: [ok, clientHold]}",
        "expiry: {near: 2030-02-01, within: 86399}", "registrant: x", "status: {below: 200}", "id: {not: a.example}",
        "refused: true", "header.svtrid: {present: true}", "any: [{status: 404}, {status: 410}]"}) {
    EXPECT_EQ(judge.holds(read_conditions(yaml(text))), Truth::no) << text;
  }
  EXPECT_EQ(judge.holds(read_conditions(yaml("id: {not: $b.id}"))), Truth::unknown);

  const Mismatch mismatch = judge.explain(read_conditions(yaml("{refused: [2302, 2303], roid: X}")));
  EXPECT_EQ(mismatch.expected, "outcome refused; result 2302 or 2303, if there is one");
  EXPECT_EQ(mismatch.actual, "status 200, result 1000");
}

}  // namespace
}  // namespace rppspec
