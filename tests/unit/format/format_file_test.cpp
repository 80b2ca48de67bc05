#include "suite/format/file/format_file.h"

#include <gtest/gtest.h>

#include "suite/base/files.h"
#include "suite/base/json.h"
#include "suite/base/yaml.h"
#include "suite/vocabulary/vocabulary.h"
#include "tests/unit/message/rfc_schemas.h"

namespace rppspec {
namespace {

Value yaml(const std::string& text) { return parse_yaml(text, "f.yaml"); }

FormatFile described(const std::string& rest) {
  return read_format_file(yaml("version: 1\nrequest-type: a/b\n" + rest));
}

std::string filled(const std::string& key, const std::string& body, const std::string& fields) {
  const Strings words = split(key, ' ');
  return described("responses: {}\nrequests:\n  " + key + ": " + body)
      .format->write({words[0], words[1], yaml(fields)});
}

TEST(FormatFile, FillsJsonTemplates) {
  EXPECT_EQ(filled("create domain", "{n: $id, fixed: [1, true, $$5, {}]}", R"(id: "a\"\\\n")"),
            R"({"n":"a\"\\\n","fixed":[1,true,"$5",{}]})");
  EXPECT_EQ(filled("create domain", "{a: {kind: pw, value: $auth-info}, ns: $ns, keep!: $ns, r: $registrant}",
                   "registrant: ''"),
            R"({"keep":[],"r":""})");
  EXPECT_EQ(filled("create domain", "{ns: $ns, c: [{t: a, v: $admin, of: $id}, {t: t, v: $tech}]}",
                   "{id: d, ns: n, admin: [x, y]}"),
            R"({"ns":["n"],"c":[{"t":"a","v":"x","of":"d"},{"t":"a","v":"y","of":"d"}]})");
  EXPECT_EQ(filled("renew domain", "[$period, $period.count, $period.unit]", "period: 18m"), R"(["18m",18,"m"])");
  EXPECT_EQ(filled("create host", "{six: $addresses.v6, all: [{ip: $addresses.version, a: $addresses}]}",
                   "addresses: [1.2.3.4, '::1']"),
            R"({"six":["::1"],"all":[{"ip":"v4","a":"1.2.3.4"},{"ip":"v6","a":"::1"}]})");
  EXPECT_EQ(filled("create contact", "{s: $street.lines, p: $postcode.number}", "{street: [a, b], postcode: '12'}"),
            R"({"s":"a\nb","p":12})");
  EXPECT_EQ(filled("info host", "none", "id: a"), "");
}

TEST(FormatFile, FillsPlaceholdersInsideText) {
  const std::string period = R"({p: "P${period.count}${period.unit|upper}", years: "P${period.count}Y"})";
  EXPECT_EQ(filled("renew domain", period, "period: 18m"), R"({"p":"P18M","years":"P18Y"})");
  EXPECT_EQ(filled("renew domain", period, "id: a"), "{}");
  EXPECT_EQ(filled("create domain", R"({ns: "/hosts/${ns}", c: [{href: "${id}/${admin}"}], one: "${period.count}"})",
                   R"({id: 'a"', ns: n, admin: [x, y], period: 2y})"),
            R"({"ns":["/hosts/n"],"c":[{"href":"a\"/x"},{"href":"a\"/y"}],"one":2})");
  EXPECT_EQ(filled("create contact", R"({tel: "${voice}x${voice-extension}", n: "${name}"})",
                   "{voice: '+1.5', name: '${id}'}"),
            R"({"n":"${id}"})");
  EXPECT_EQ(filled("create host", R"(["$${id}", "a$${id}", "a$$b $id ${HOME}", "$$ ${id}"])", "id: h"),
            R"(["${id}","a${id}","a$$b $id ${HOME}","$ h"])");
  const FormatFile xml =
      described("syntax: xml\nresponses: {}\nrequests:\n  renew: <r for='P${period.count}Y'>/${id}</r>");
  EXPECT_EQ(split(xml.format->write({"renew", "domain", yaml("{id: '<', period: 2y}")}), '\n').at(1),
            R"(<r for="P2Y">/&lt;</r>)");
}

TEST(FormatFile, WritesAndReadsIdsAsNumbers) {
  EXPECT_EQ(filled("create domain", "{holder: $registrant.number, tech: $tech.number, c: [{id: $admin.number}]}",
                   "{registrant: '7', tech: ['8', not-one], admin: ['9', '10']}"),
            R"({"holder":7,"tech":[8,"not-one"],"c":[{"id":9},{"id":10}]})");
  const FormatFile file = described("requests: {}\nresponses: {info domain: {registrant: /holder, tech: /tech}}");
  const Value fields = file.format->read("info", "domain", R"({"holder": 7, "tech": [8, 9007199254740993]})").fields;
  EXPECT_EQ(fields["registrant"].text(), "7");
  EXPECT_EQ(fields["tech"].strings(), (Strings{"8", "9007199254740993"}));
}

TEST(FormatFile, CompletesAWholeObjectFromTheCurrentOne) {
  const FormatFile file = described(
      "responses: {}\nrequests:\n  update contact: {card: {(whole): true, id: $id, n: $name, e: $email}, pw: "
      "$auth-info}");
  const Command rename{"update", "contact", yaml("{id: c, name: New}"), yaml("{name: Old, email: e, auth-info: x}")};
  EXPECT_TRUE(file.format->needs_current(rename));
  EXPECT_EQ(file.format->write(rename), R"({"card":{"id":"c","n":"New","e":"e"}})");
  const Command rekey{"update", "contact", yaml("{id: c, auth-info: y}")};
  EXPECT_FALSE(file.format->needs_current(rekey));
  EXPECT_EQ(file.format->write(rekey), R"({"pw":"y"})");
}

TEST(FormatFile, WritesAndReadsXml) {
  const FormatFile file = described(R"(syntax: XML
requests:
  create domain: <d name="$id" by="$registrant"><ns><h>$ns</h></ns><auth><pw>$auth-info</pw></auth><fixed/></d>
responses:
  every: {result: /r/@code}
  create domain: {expiry: [//never, //until]})");
  EXPECT_EQ(file.name, "xml");
  EXPECT_EQ(split(file.format->write({"create", "domain", yaml("{id: '<\"', ns: [a&, b]}")}), '\n').at(1),
            R"(<d name="&lt;&quot;"><ns><h>a&amp;</h><h>b</h></ns><fixed/></d>)");
  EXPECT_EQ(write_json(file.format->read("create", "domain", "<r code='01000'><until> x </until></r>").fields),
            R"({"kind":"create","object":"domain","expiry":"x","result":"1000"})");
  EXPECT_EQ(file.format->read("create", "domain", "{}").problems.at(0).kind, "syntax");
}

TEST(FormatFile, SaysWhatItLacks) {
  const FormatFile file = load_format_file("py-rpp");
  EXPECT_EQ(file.response_types, (Strings{"application/rpp+json", "application/json"}));
  const Format& format = *file.format;
  EXPECT_TRUE(format.can_write("update", "domain", "add-ns"));
  EXPECT_FALSE(format.can_write("update", "contact", "fax"));
  EXPECT_TRUE(format.can_write("poll", "", ""));
  EXPECT_FALSE(format.can_write("transfer-request", "host", ""));
  EXPECT_TRUE(format.can_read("info", "host", "sponsor"));
  EXPECT_FALSE(format.can_read("info", "contact", "sponsor"));
  EXPECT_TRUE(format.can_read("delete", "host", "svtrid"));
}

TEST(FormatFile, NamesTheLineOfAMistake) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"responses: {}\nrequests:\n  crate domain: none",
       "f.yaml:5: unknown operation or object 'crate'; did you mean 'create'?"},
      {"responses: {}\nrequests:\n  renew host: none", "f.yaml:5: 'renew' does not apply to a host"},
      {"responses: {}\nrequests:\n  info: none\n  info host: none", "f.yaml:6: a second template for 'info host'"},
      {"responses: {}\nrequests:\n  create host:\n    a: $adresses",
       "f.yaml:6: unknown field 'adresses'; did you mean 'addresses'?"},
      {"responses: {}\nrequests:\n  renew: [$period.units]",
       "f.yaml:5: unknown part of $period 'units'; did you mean 'unit'?"},
      {"responses: {}\nrequests:\n  renew:\n    p: P${period.cont}Y", "f.yaml:6: unknown part of $period 'cont'"},
      {"responses: {}\nrequests:\n  renew:\n    p: P${perod}Y", "f.yaml:6: unknown field 'perod'"},
      {"responses: {}\nrequests:\n  renew:\n    p: P${period|uper}", "f.yaml:6: unknown filter 'uper'"},
      {"responses: {}\nrequests:\n  renew:\n    p: P${period", "f.yaml:6: '${' needs its '}'"},
      {"responses: {}\nrequests:\n  renew:\n    ${id}: 1", "f.yaml:6: a placeholder cannot stand in a key"},
      {"syntax: xml\nresponses: {}\nrequests:\n  renew: <a><b/>${id}</a>", "f.yaml:6: a placeholder cannot follow"},
      {"responses: {}\nrequests:\n  renew:", "f.yaml:5: a template is a map"},
      {"requests: {}\nresponses:\n  info host: {expiry: /a}", "f.yaml:5: unknown field 'expiry'"},
      {"requests: {}\nresponses:\n  every: {result: code}", "f.yaml:5: a JSON Pointer starts with '/'"},
      {"requests: {}\nresponses:\n  every:\n    result: /a[b=c]", "f.yaml:6: a filter follows '*'"},
      {"requests: {}\nresponses:\n  every:\n    result: /a/*[b]", "f.yaml:6: after '*' comes"},
      {"syntax: xml\nrequests: {}\nresponses:\n  every: {result: '/a['}", "f.yaml:6: not a valid XPath"},
      {"syntax: xml\nresponses: {}\nrequests:\n  renew: |\n    <a>\n    </b>\n",
       "f.yaml:8: the template is not well-formed"},
      {"response-types: [\"a/b\\r\\nX: y\"]", "f.yaml:3: 'a/b"}};
  for (const auto& [text, expected] : cases) {
    try {
      described(text);
      ADD_FAILURE() << "accepted: " << text;
    } catch (const InputError& error) {
      EXPECT_EQ(std::string(error.what()).substr(0, expected.size()), expected);
    }
  }
}

// The servers answer 422 to a body without one of these members, and that was blamed on them.
TEST(FormatFile, PyRppSendsTheMembersThatItsServerRequires) {
  const Value current = yaml("{registrant: old, auth-info: kept, name: Kept}");
  for (const std::string name : {"py-rpp", "py-rpp-2025-08"}) {
    const FormatFile file = load_format_file(name);
    const std::string card = name == "py-rpp" ? "/change/contact/0" : "/change/card";
    const std::vector<Strings> cases{{"create", "domain", "registrant: c", "/contact", "[]"},
                                     {"update", "domain", "remove-ns: n", "/remove/contact", "[]"},
                                     {"update", "domain", "auth-info: new", "/change/registrant", R"("old")"},
                                     {"update", "domain", "registrant: new", "/change/authInfo/value", R"("kept")"},
                                     {"update", "host", "add-status: s", "/add/addr", "[]"},
                                     {"update", "host", "remove-status: s", "/remove/addr", "[]"},
                                     {"update", "contact", "email: e", "/change/authInfo/value", R"("kept")"},
                                     {"update", "contact", "auth-info: new", card + "/name/full", R"("Kept")"},
                                     {"update", "contact", "add-status: s", "/change", "absent"}};
    for (const Strings& row : cases) {
      const std::string body = file.format->write({row[0], row[1], yaml("{id: a, " + row[2] + "}"), current});
      const Value document = parse_json(body).value.value_or(Value());
      const Value* member = json_pointer(document, row[3]);
      EXPECT_EQ(member != nullptr ? write_json(*member) : "absent", row[4]) << name << " " << body;
    }
  }
}

// The body of the request (0) or the response (1).
std::string captured(const std::string& name, size_t side) {
  const std::string exchange = read_text("../shared/captures/py-rpp/" + name + ".http");
  const size_t divide = exchange.find("\n###\n");
  const std::string message = side == 0 ? exchange.substr(0, divide) : exchange.substr(divide + 6);
  return std::string(trim(message.substr(message.find("\n\n"))));
}

TEST(FormatFile, PyRppWritesTheCapturedRequests) {
  SKIP_WITHOUT_SHARED();
  const FormatFile file = load_format_file("py-rpp");
  const std::string card =
      "id: RA-C1, org: Example Org, street: 1 Example Street, city: Exampletown, region: Utrecht, postcode: 1234AB, "
      "country: NL, voice: '+1.5555550100', email: alex@example.com, auth-info: Secret123a, name: ";
  const auto name_in = [](const std::string& capture, const char* pointer) {
    return json_pointer(parse_json(captured(capture, 0)).value.value_or(Value()), pointer)->text();
  };
  const std::vector<Strings> cases{
      {"05-contact-create", "create", "contact", card + name_in("05-contact-create", "/card/name/full")},
      {"10-contact-update", "update", "contact", card + name_in("10-contact-update", "/change/contact/0/name/full")},
      {"12-domain-create", "create", "domain",
       "id: alpha.example, period: 1y, registrant: RA-C1, admin: RA-C1, tech: RA-C1, auth-info: Secret123a"},
      {"15-host-create", "create", "host", "id: ns1.alpha.example, addresses: [192.0.2.1, '2001:db8::1']"},
      {"17-host-update", "update", "host", "id: ns1.alpha.example, add-addresses: 192.0.2.2"},
      {"18-domain-update", "update", "domain", "id: alpha.example, add-ns: ns1.alpha.example, add-billing: RA-C2"},
      {"26-renew-body", "renew", "domain", "id: alpha.example, current-expiry: 2027-12-20, period: 1y"},
      {"28-domain-update-status", "update", "domain", "id: beta.example, add-status: clientHold"},
      {"31-transfer-start", "transfer-request", "domain", "id: alpha.example, auth-info: Secret123a"}};
  for (const Strings& row : cases) {
    EXPECT_EQ(file.format->write({row[1], row[2], yaml("{" + row[3] + "}")}),
              write_json(parse_json(captured(row[0], 0)).value.value_or(Value())));
  }
}

TEST(FormatFile, PyRppReadsEveryFieldThatItClaims) {
  SKIP_WITHOUT_SHARED();
  const FormatFile file = load_format_file("py-rpp");
  const std::vector<Strings> cases{{"01-greeting", "hello", ""},
                                   {"05-contact-create", "create", "contact"},
                                   {"12-domain-create", "create", "domain"},
                                   {"15-host-create", "create", "host"},
                                   {"16-host-info", "info", "host"},
                                   {"09-contact-info-other-registrar", "info", "contact"},
                                   {"19-domain-info", "info", "domain"},
                                   {"26-renew-body", "renew", "domain"},
                                   {"33-poll", "poll", ""},
                                   {"31-transfer-start", "transfer-request", "domain"}};
  for (const Strings& row : cases) {
    const Value fields = file.format->read(row[1], row[2], captured(row[0], 1)).fields;
    for (const std::string& field : answer_fields(row[1], row[2])) {
      const bool is_envelope = row[1] == "hello" && file.format->can_read("delete", "host", field);
      // No recorded object had been updated or transferred.
      if (field == "updater" || field == "updated" || field == "transferred") continue;
      EXPECT_EQ(fields.has(field), file.format->can_read(row[1], row[2], field) && !is_envelope)
          << row[0] << " " << field;
    }
  }
  const Value domain = file.format->read("info", "domain", captured("19-domain-info", 1)).fields;
  EXPECT_EQ(domain["billing"].strings(), Strings{"RA-C2"});
  EXPECT_EQ(domain["result"].text(), "1000");
  EXPECT_EQ(file.format->read("info", "host", captured("16-host-info", 1)).fields["addresses"].size(), 2U);
  EXPECT_EQ(file.format->read("info", "contact", captured("08-contact-info", 1)).fields.size(), 0U);
}

}  // namespace
}  // namespace rppspec
