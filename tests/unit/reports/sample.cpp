#include "tests/unit/reports/sample.h"

#include "suite/base/text.h"

namespace rppspec {
namespace {

Evidence sample_exchange(const std::string& method, int status) {
  return {.account = "alpha",
          .method = method,
          .target = "/repp/v1/hosts/ns1.rs-k3f9-a.example",
          .request_headers = {{"Accept", "application/epp+xml"}},
          .request_body = "<epp><command/></epp>",
          .status = status,
          .response_headers = {{"REPP-eppcode", "1000"}},
          .response_body = "<epp>\r\n<response/>\r\n</epp>",
          .curl = "curl -X " + method + " https://registry.example/repp/v1/hosts/ns1.rs-k3f9-a.example"};
}

CaseResult placed(CaseResult result, const char* operation, const char* object) {
  result.operation = operation;
  result.object = object;
  result.format = "xml";
  return result;
}

void add_to_exchange(Evidence& evidence, const std::string& text) {
  evidence.response_headers.push_back({text, text});
  for (std::string* field : {&evidence.account, &evidence.method, &evidence.target, &evidence.request_body,
                             &evidence.response_body, &evidence.error, &evidence.curl}) {
    *field += text;
  }
}

}  // namespace

CaseResult sample_case(const std::string& id, Status status, const std::string& requirement) {
  CaseResult result{.id = id,
                    .title = "Title of " + id.substr(0, id.find('[')),
                    .source = "cases/sample.yaml:3",
                    .status = status,
                    .requirements = {requirement},
                    .seconds = 0.25};
  if (status == Status::passed) {
    result.held = {requirement};
  } else if (status == Status::skipped) {
    result.reason = "the target has one account";
    result.is_declared = true;
  } else if (status == Status::inconclusive) {
    result.reason = "set-up failed: status 500";
    result.rests_on = "host create";
    result.said = "The database is away";
    result.evidence = {sample_exchange("POST", 500)};
  } else {
    result.findings = {{.requirement = requirement,
                        .is_warning = status == Status::warned,
                        .expected = "status 412",
                        .actual = "status 200, result 1000",
                        .source = "cases/sample.yaml:9",
                        .rerun = "rppspec run --target sandbox.yaml --only '" + id + "'",
                        .evidence = sample_exchange("PUT", 200),
                        .before = {sample_exchange("POST", 200)}}};
  }
  return result;
}

CaseResult sample_invariant(const std::string& id, size_t violations, size_t responses) {
  CaseResult result = sample_case(id, violations > 0 ? Status::failed : Status::passed, "svtrid-header");
  result.is_invariant = true;
  result.responses = responses;
  result.violations = violations;
  if (violations == 0) return result;
  Finding finding = result.findings[0];
  finding.expected = "a REPP-svtrid header";
  finding.actual = "none";
  finding.met_in = "info/basic[domain,xml]";
  finding.before.clear();
  result.findings.assign(std::min<size_t>(violations, 3), finding);
  return result;
}

CaseResult sample_refused(const std::string& id, const std::string& command, const std::string& requirement) {
  CaseResult result = sample_case(id, Status::skipped, requirement);
  result.reason = command + " was refused by policy: status 400, result 2306";
  result.rests_on = command;
  result.said = "Not under this zone";
  result.is_declared = false;
  result.to_declare = Value::map({{"refusals", Value::list({command})}});
  return result;
}

Report report_of(std::vector<CaseResult> cases) {
  return {.tool_version = "1.2.3",
          .target = "https://registry.example/repp/v1",
          .profile = "repp-2023-12",
          .profile_title = "RESTful EPP, December 2023",
          .started = "2030-01-31T12:00:00Z",
          .seconds = 75.5,
          .requests = 940,
          .formats = {"xml"},
          .cases = std::move(cases)};
}

Report varied_report() {
  Report report = report_of({
      placed(sample_case("info/basic[domain,xml]", Status::passed, "info-works"), "info", "domain"),
      placed(sample_case("identifiers/mismatch[domain,xml]", Status::failed, "id-mismatch"), "update", "domain"),
      placed(sample_case("identifiers/mismatch[host,xml]", Status::failed, "id-mismatch"), "update", "host"),
      placed(sample_case("hello/language[xml]", Status::warned, "language"), "hello", ""),
      placed(sample_case("transfer/approve[domain,xml]", Status::skipped, "approve"), "transfer-approve", "domain"),
      placed(sample_case("renew/period[domain,xml]", Status::inconclusive, "period"), "renew", "domain"),
      placed(sample_case("delete/linked[host,xml]", Status::failed, "linked"), "delete", "host"),
      sample_invariant("invariants/svtrid", 212, 940),
  });
  report.cases[6].findings[0].said = "Deleted, though in use";
  report.requirements = {
      {"info-works", "MUST", "repp-2023-12", "Info", "Info returns the object"},
      {"id-mismatch", "MUST", "repp-2023-12", "Naming", "A body that names another object than the URL gets 412"},
      {"language", "MUST", "repp-2023-12", "Headers", "Accept-Language is honoured", "", "two sections disagree"},
      {"approve", "MUST", "repp-2023-12", "Transfer", "Approval changes the sponsor"},
      {"period", "MUST", "RFC 5731", "3.2.3", "Renewal adds the period", "", "", false},
      {"linked", "SHOULD", "RFC 5732", "3.2.2", "A linked host is not deleted"},
      {"svtrid-header", "MUST", "repp-2023-12", "Headers", "Each response has a REPP-svtrid header"},
      {"logging", "SHOULD", "repp-2023-12", "Security", "Transactions are logged", "a client cannot see the log"},
      {"poll-order", "MUST", "RFC 5730", "2.9.2.3", "The oldest message comes first"},
  };
  report.overrides = {"the route of transfer-cancel is /cancellation"};
  report.notes = {"The server offers no JSON."};
  report.leftovers = {"host ns1.rs-k3f9-a.example: status 500"};
  report.baseline = {"baseline.yaml", {{"delete/linked", "Mended in the next release", {}, "baseline.yaml:3"}}};
  return report;
}

Report report_holding(const std::string& text) {
  Report report = varied_report();
  report.cases.push_back(placed(sample_refused("poll/order[xml]", "poll", "poll-order"), "poll", ""));
  report.cases[0].unjudged = {"period"};
  report.cases[0].rests_on = "host create";
  for (std::string* field :
       {&report.target, &report.profile_title, &report.selection, &report.abort_reason, &report.overrides[0],
        &report.notes[0], &report.leftovers[0], &report.baseline.known[0].reason, &report.requirements[1].summary}) {
    *field += text;
  }
  // Policy keys are read from YAML and meant for it, so they are always UTF-8.
  const std::string value = text.substr(0, find_invalid_utf8(text));
  report.declarations.set("contact-id", value);
  for (CaseResult& result : report.cases) {
    for (std::string* field : {&result.id, &result.title, &result.reason, &result.object, &result.said}) {
      *field += text;
    }
    if (!result.to_declare.is_null()) result.to_declare = Value::map({{"refusals", Value::list({value})}});
    for (Evidence& evidence : result.evidence) add_to_exchange(evidence, text);
    for (Finding& finding : result.findings) {
      for (std::string* field : {&finding.expected, &finding.actual, &finding.rerun, &finding.met_in, &finding.said}) {
        *field += text;
      }
      add_to_exchange(finding.evidence, text);
      for (Evidence& evidence : finding.before) add_to_exchange(evidence, text);
    }
  }
  return report;
}

std::string every_byte() {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte);
  return bytes;
}

}  // namespace rppspec
