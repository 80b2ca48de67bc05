// The ways to name an object that are peculiar to one format.
#include <gtest/gtest.h>

#include "suite/base/yaml.h"
#include "suite/format/file/format_file.h"

namespace rppspec {
namespace {

std::string ids(const Format& format, std::string_view body, const char* operation = "", const char* object = "") {
  const std::optional<Strings> found = format.acted_on(operation, object, body);
  return found ? join(*found, " ") : "cannot tell";
}

std::string in_xml(const std::string& command, const std::string& before = "") {
  return ids(*make_format("epp-xml"), before + "<epp><command>" + command + "</command></epp>");
}

std::string in_rpp(std::string_view body) { return ids(*make_format("rpp-json"), body, "update", "host"); }

TEST(ActedOn, EppLeavesOutWhatACommandRefersTo) {
  EXPECT_EQ(
      in_xml("<update><d:update><d:name>a</d:name><d:add><d:ns><d:hostAttr><d:hostName>n</d:hostName></d:hostAttr>"
             "</d:ns></d:add><d:chg><d:registrant>r</d:registrant></d:chg></d:update></update>"),
      "a");
  EXPECT_EQ(in_xml("<update><update><id>c</id><chg><postalInfo><name>N</name></postalInfo></chg></update></update>"),
            "c");
}

TEST(ActedOn, EppCountsEachTextThatAServerCouldTake) {
  EXPECT_EQ(in_xml("<delete><delete><name>a<!-- -->b</name></delete></delete>"), "ab a b");
  EXPECT_EQ(in_xml("<delete><delete><name><x>a</x></name></delete></delete>"), "a");
  EXPECT_EQ(in_xml("<erase><erase><NAME>a</NAME></erase></erase>"), "a");
  EXPECT_EQ(in_xml("<!-- <delete><delete><name>a</name></delete></delete> -->"), "");
  EXPECT_EQ(in_xml("<!-- <delete><delete><name>a</name></delete></delete>"), "a");
  EXPECT_EQ(in_xml("<delete x='<!--'><delete><name>a</name></delete></delete><!-- -->"), "a");
  EXPECT_EQ(in_xml(std::string("<delete><name>a") + '\0' + "b</name></delete>"), std::string("a\0b a", 5));
}

TEST(ActedOn, EppCannotTellWhatADoctypeOrAnEncodingHides) {
  const std::string doctype = "<!DOCTYPE epp [<!ENTITY e 'b'>]>";
  EXPECT_EQ(in_xml("<delete><name>a</name></delete>", doctype), "a");
  EXPECT_EQ(in_xml("<delete>&e;</delete>", doctype), "cannot tell");
  EXPECT_EQ(in_xml("<poll/>", "<!DOCTYPE epp [<!ATTLIST poll msgID CDATA '7'>]>"), "cannot tell");
  EXPECT_EQ(in_xml("+ADw-", "<?xml version='1.0' encoding='UTF-7'?>"), "cannot tell");
}

TEST(ActedOn, DepthIsNoLimit) {
  std::string opening;
  for (int i = 0; i < 20'000; ++i) opening += "<a>";
  EXPECT_EQ(in_xml(opening + "<delete><name>a</name>"), "a");
  EXPECT_EQ(in_rpp(R"({"x":)" + std::string(20'000, '[') + std::string(20'000, ']') + R"(,"name":"a"})"), "a");
}

TEST(ActedOn, AMessageIsNotAnObject) {
  for (const char* codec : {"epp-xml", "epp-json"}) {
    const auto format = make_format(codec);
    const std::string body = format->write({"ack", "", Value::map({{"id", "7"}})});
    EXPECT_EQ(ids(*format, body), "");
    EXPECT_EQ(format->acknowledged(body), Strings{"7"});
  }
}

TEST(ActedOn, APatchNamesWhatItRenamesTo) {
  EXPECT_EQ(in_rpp(R"([{"op": "add", "path": "/nameservers", "value": {"hostName": "n"}}])"), "");
  EXPECT_EQ(in_rpp(R"([{"value": "b", "op": "add", "path": "\/hostName"}])"), "b");
  EXPECT_EQ(in_rpp(R"([{"path": "/dns", "path": "$.name", "value": "b"}])"), "b");
  EXPECT_EQ(in_rpp(R"([{"op": "replace", "path": "", "value": {"id": "b", "registrant": {"id": "r"}}}])"), "b");
  EXPECT_EQ(in_rpp(R"([{"op": "copy", "path": "/hostName", "from": "/dns/records/0/name"}])"), "cannot tell");
  EXPECT_EQ(in_rpp(R"({uName: b, id: 7, name: null})"), "b 7");
  EXPECT_EQ(in_rpp(R"({"count:5,"dns":{},"name":"b"})"), "b");
}

FormatFile described(const std::string& requests) {
  return read_format_file(parse_yaml("version: 1\nrequest-type: a/b\nresponses: {}\n" + requests, "f.yaml"));
}

TEST(ActedOn, AFormatFileGoesByItsTemplates) {
  const FormatFile file = described(R"(requests:
  create domain: {thing: {href: "/domains/${id}"}}
  create contact: {handle!: $id, name: $name}
  update domain: {both: "${id}/${registrant}"}
  ack: {seen: $id})");
  const Format& format = *file.format;
  EXPECT_EQ(ids(format, R"({"thing": {"href": "/domains/a"}, "handle": "c"})", "create", "domain"), "a c");
  EXPECT_EQ(ids(format, R"({"handle": "c", "name": "N"})", "create", "contact"), "c");
  EXPECT_EQ(ids(format, R"({"handle": "c", "name": "N"})"), "N c");
  EXPECT_EQ(ids(format, R"({"both": "a/r"})", "update", "domain"), "cannot tell");
  EXPECT_EQ(ids(format, R"({"seen": "7"})", "ack"), "");
  EXPECT_EQ(format.acknowledged(R"({"seen": "7"})"), Strings{"7"});

  const FormatFile xml = described("syntax: xml\nrequests:\n  update host: <h key='$id'><to>$new-id</to></h>");
  EXPECT_EQ(ids(*xml.format, "<x:h key=\"a\"><x:to>b", "update", "host"), "a b");
}

}  // namespace
}  // namespace rppspec
