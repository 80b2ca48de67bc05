// What the model expects of a written value goes by the field's declaration, so it holds for fields that it has not
// met.
#include "suite/fuzz/model/read_back.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "suite/base/yaml.h"
#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

class ReadBack : public testing::Test {
 protected:
  // The test that info has to pass, where it shows the field. Null when the model expects nothing.
  Value test_after(const Field& field, const char* written) {
    Outlook outlook{.name = "c1"};
    const Value with = Value::map({{field.name, parse_yaml(written, "")}});
    expect_value(inventory_, outlook, field, with, rules::kUpdateChanges);
    EXPECT_TRUE(contains(outlook.may_change, field.name));
    return outlook.predictions.empty() ? Value() : outlook.predictions.front().conditions[field.name]["if-present"];
  }

  const Offline offline_{kDefaultProfile};
  const Setting setting_{offline_.binding, offline_.policy, offline_.binding.codecs.front()};
  Habits habits_;
  const Inventory inventory_{
      setting_, {{"c1", kContact, true}, {"h1", kHost, true}}, [](const Reference&) { return Value("c1"); }, habits_};
};

TEST_F(ReadBack, TextMayChangeItsCaseAndWhiteSpace) {
  const Field motto{.name = "motto"};
  EXPECT_EQ(test_after(motto, "'Go  on'"), parse_yaml("one-of: ['Go  on', Go on, GO ON, go on]", ""));
  EXPECT_EQ(test_after(motto, "a\u200Bb"), Value());
}

TEST_F(ReadBack, AListHoldsItsItems) {
  EXPECT_EQ(test_after({.name = "tags", .is_list = true}, "[a, b]"), parse_yaml("has: [a, b]", ""));
  EXPECT_EQ(test_after({.name = "lines", .is_list = true, .is_ordered = true}, "[a, b]"),
            parse_yaml("{count: 2, contains: [a, b]}", ""));
}

TEST_F(ReadBack, ANumberOrTruthValueCountsOnlyInItsPlainSpelling) {
  const Field life{.name = "life", .type = FieldType::number, .samples = {"60"}};
  EXPECT_EQ(test_after(life, "'60'"), parse_yaml("one-of: ['60']", ""));
  EXPECT_EQ(test_after(life, "'060'"), Value());
  EXPECT_EQ(test_after({.name = "flag", .type = FieldType::boolean}, "'1'"), Value());
}

TEST_F(ReadBack, ALocalizedValueThatEqualsThePlainOneMayBeLeftOut) {
  habits_.note_fields(inventory_.find("c1")->slot, Value::map({{"local-name", "Shown"}}));
  for (const auto& [plain, may_be_left_out] : {std::pair("Same", true), {"Other", false}}) {
    Outlook outlook{.name = "c1"};
    const Value with = Value::map({{"name", plain}, {"local-name", "Same"}});
    expect_value(inventory_, outlook, field_named("local-name"), with, rules::kUpdateChanges);
    EXPECT_EQ(outlook.predictions.at(0).conditions["local-name"].has("if-present"), may_be_left_out) << plain;
  }
}

TEST_F(ReadBack, AnExtensionWithPunctuationMayBeLostInATelUri) {
  for (const auto& [extension, predictions] : {std::pair("42", 1U), {".", 0U}}) {
    Outlook outlook{.name = "c1"};
    const Value with = Value::map({{"voice", "+1.2025550100"}, {"voice-extension", extension}});
    expect_value(inventory_, outlook, field_named("voice-extension"), with, rules::kUpdateChanges);
    EXPECT_EQ(outlook.predictions.size(), predictions) << extension;
  }
}

TEST_F(ReadBack, APhoneNumberThatOurReaderMayTakeApartIsNotCompared) {
  EXPECT_EQ(test_after(field_named("voice"), "x"), Value());
  EXPECT_EQ(test_after(field_named("voice"), "'+1.202-555-0100'"), Value());
  EXPECT_EQ(test_after(field_named("voice"), "'+1.2025550100'"), parse_yaml("one-of: ['+1.2025550100']", ""));
}

TEST_F(ReadBack, RemovingAnAddressUnderTheWrongVersionNeedNotRemoveIt) {
  for (const auto& [address, removals] : {std::pair("v4 192.0.2.10", 1), {"v6 192.0.2.10", 0}}) {
    Outlook outlook{.name = "h1"};
    expect_edited_list(inventory_, outlook, field_named("addresses"), {}, address);
    EXPECT_EQ(std::ranges::count(outlook.predictions, rules::kUpdateRemoves, &Prediction::rule), removals) << address;
  }
}

TEST_F(ReadBack, EachSampleOfTheVocabularyIsChecked) {
  for (const std::string& name : state_fields()) {
    const Field& field = field_named(name);
    const Field* head = head_of_group(field);
    if (field.samples.empty() || (head != nullptr && head != &field) || !field.feature.empty()) continue;
    EXPECT_NE(test_after(field, write_yaml(field.samples.front()).c_str()), Value()) << name;
  }
}

}  // namespace
}  // namespace rppspec::fuzz
