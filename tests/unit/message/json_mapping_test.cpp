#include "suite/message/json_mapping.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "suite/base/files.h"
#include "suite/base/json.h"
#include "suite/message/xml.h"
#include "tests/unit/message/generator.h"
#include "tests/unit/message/rfc_schemas.h"

namespace rppspec {
namespace {

struct Example {
  std::string section;
  std::string xml;
  std::string json;
};

// The draft's figures: each XML one, with the JSON one that follows it.
std::vector<Example> draft_examples() {
  std::vector<Example> examples;
  std::string section;
  std::string* figure = nullptr;
  for (const std::string& line : split(read_text("../shared/specs/xml-to-json-2024-01.txt"), '\n')) {
    if (line.find("[Page ") != std::string::npos || line.find("Internet-Draft") != std::string::npos || line == "\f")
      continue;
    if (line.starts_with("4.") || line.starts_with("5.")) section = line.substr(0, line.find(". "));
    const bool is_caption = line.ends_with(':') && (line.starts_with("Example") || line.size() <= 5);
    if (is_caption && line.find("XML") != std::string::npos) {
      figure = &examples.emplace_back(Example{section}).xml;
    } else if (is_caption && !examples.empty()) {
      figure = &examples.back().json;
    } else if (figure != nullptr && (!figure->empty() || line[0] == '<' || line[0] == '{')) {
      *figure += line + "\n";
      if (parse_xml(*figure).root || parse_json(*figure).value) figure = nullptr;
    }
  }
  return examples;
}

void differences(const Value& ours, const Value& theirs, const std::string& name, std::set<std::string>& found) {
  if (!ours.is_map() || !theirs.is_map()) {
    if (!(ours == theirs)) found.insert(name);
    return;
  }
  for (const Value* side : {&ours, &theirs}) {
    for (const std::string& key : side->keys()) {
      ours.has(key) && theirs.has(key) ? differences(ours[key], theirs[key], key, found) : (void)found.insert(key);
    }
  }
}

TEST(JsonMapping, MatchesTheDraftsExamples) {
  SKIP_WITHOUT_SHARED();
  const std::vector<Example> examples = draft_examples();
  ASSERT_EQ(examples.size(), 21U);
  Strings slips;
  for (const Example& example : examples) {
    SCOPED_TRACE(example.section);
    const Element xml = parse_xml(example.xml).root.value_or(Element());
    const MappedJson mapped = from_json(example.json);
    if (!xml || !mapped.root) FAIL() << example.xml << example.json;
    std::set<std::string> differing;
    differences(to_json(xml), parse_json(example.json).value.value_or(Value()), "", differing);
    if (differing.empty()) {
      EXPECT_TRUE(*mapped.root == xml) << write_xml(*mapped.root);
    } else {
      slips.push_back(example.section + ": " + join({differing.begin(), differing.end()}, " "));
    }
    for (const MessageFault& fault : mapped.faults) EXPECT_EQ(example.section + name_of(fault.kind), "4.7json-number");
  }
  // Here the draft's two figures hold different values.
  EXPECT_EQ(slips, (Strings{"4.7: bal limit", "4.7: #text bal limit", "5.1: objURI svID svcExtension", "5.6: qDate"}));
}

// The mapping gathers the children of one name, wherever they stood.
void gather_names(Element& element) {
  std::vector<Element>& children = element.children;
  for (auto next = children.begin(); next != children.end();) {
    const std::string label = next->label();
    next = std::stable_partition(next, children.end(), [&](const Element& child) { return child.label() == label; });
  }
  for (Element& child : children) gather_names(child);
}

TEST(JsonMapping, RoundTrips) {
  MessageGenerator generator(3);
  for (int i = 0; i < 1500; ++i) {
    Element message = generator.valid();
    gather_names(message);
    const std::string json = write_json(to_json(message));
    const MappedJson mapped = from_json(json);
    if (!mapped.root) FAIL() << mapped.error;
    ASSERT_TRUE(mapped.faults.empty()) << mapped.faults[0].str() << "\n" << json;
    ASSERT_TRUE(*mapped.root == message) << write_xml(*mapped.root) << "\n" << write_xml(message);
  }
}

Value reversed(const Value& value) {
  Value out = value.is_map() ? Value::map() : value;
  for (size_t i = value.keys().size(); i-- > 0;) out.append(value.keys()[i], reversed(value.items()[i]));
  if (value.is_list()) std::transform(value.items().begin(), value.items().end(), out.items().begin(), reversed);
  return out;
}

TEST(JsonMapping, NeedsNeitherOrderNorDeclarations) {
  MessageGenerator generator(4);
  for (int i = 0; i < 500; ++i) {
    const std::string json = write_json(reversed(to_json(generator.valid(), i % 2 == 0)));
    const MappedJson mapped = from_json(json);
    const auto faults = Grammar::epp().validate(mapped.root.value_or(Element()), {.known_namespaces_only = true});
    ASSERT_TRUE(faults.empty() && mapped.faults.empty()) << json;
  }
}

std::string data_label(const std::string& data, std::string_view object) {
  const Element root =
      from_json(R"({"epp":{"@xmlns":"urn:ietf:params:xml:ns:epp-1.0","response":{)" + data + "}}}", object)
          .root.value_or(Element());
  return root["response/*/*"].label() + " " + root["response/*/*/*"].label();
}

TEST(JsonMapping, FindsTheObjectWithoutPrefixes) {
  const std::string created = R"("resData":{"creData":{"name":"a","crDate":"b"}})";
  EXPECT_EQ(data_label(created, "host"), "host:creData host:name");
  EXPECT_EQ(data_label(created, "domain"), "domain:creData domain:name");
  EXPECT_EQ(data_label(R"("resData":{"c:trnData":{"c:id":"a"}})", ""), "contact:trnData contact:id");
  EXPECT_EQ(data_label(R"("resData":{"chkData":{"cd":{"id":"a"}}})", ""), "contact:chkData contact:cd");
  EXPECT_EQ(data_label(R"("extension":{"rgp:infData":{"rgp:name":"a"}})", "domain"), "rgp:infData rgp:name");
  EXPECT_EQ(data_label(R"("extension":{"infData":{"name":"a"}})", "domain"), "infData name");
}

TEST(JsonMapping, TellsAHostFromADomainByItsValuesWhereNothingElseDoes) {
  const auto object_with = [](const std::string& status, const char* object) {
    const std::string data = R"({"name":"a.example","roid":"A-X","status":{"@s":")" + status +
                             R"("},"clID":"abc","crID":"abc","crDate":"2030-01-31T12:00:00Z"})";
    const std::string body = R"({"epp":{"response":{"result":{"@code":"1000","msg":"Done"},"resData":{"infData":)" +
                             data + R"(},"trID":{"svTRID":"abc"}}}})";
    const Element root = from_json(body, object).root.value_or(Element());
    return root["response"]["resData"]["infData"].ns;
  };
  EXPECT_EQ(object_with("linked", ""), namespace_of("host"));
  EXPECT_EQ(object_with("clientHold", ""), namespace_of("domain"));
  EXPECT_EQ(object_with("linked", "domain"), namespace_of("domain"));
}

TEST(JsonMapping, RefusesWhatIsNoElement) {
  for (const char* json : {"[]", "null", "{}", R"({"a":1,"b":2})", R"({"a b":null})", R"({"epp":[null,null]})"}) {
    const MappedJson mapped = from_json(json);
    EXPECT_TRUE(!mapped.root && mapped.well_formed) << json;
  }
  const MappedJson broken = from_json("{\n\"epp\": {\n,}}");
  EXPECT_FALSE(broken.well_formed);
  EXPECT_EQ(broken.line, 3);
  EXPECT_FALSE(from_json(std::string(100'000, '[')).root);
}

}  // namespace
}  // namespace rppspec
