// The fuzzer's data files: what they must cover, and the mistakes that they cannot hide.
#include <gtest/gtest.h>

#include <algorithm>

#include "suite/base/yaml.h"
#include "suite/fuzz/commands/odds.h"
#include "suite/fuzz/moves/rules.h"
#include "suite/vocabulary/vocabulary.h"
#include "tests/unit/input_error.h"

namespace rppspec::fuzz {
namespace {

template <typename Read>
std::string error_of(const Read& read, const Value& document) {
  return input_error([&] { read(document); });
}

TEST(Rules, InEachProfileARuleHasEitherARequirementOrAReason) {
  for (const std::string& name : profile_names()) {
    const Profile profile = load_profile(name);
    for (const auto& [rule, sources] : rule_book()) {
      EXPECT_NE(requirement_for({rule}, profile) != nullptr, sources.not_binding.contains(name))
          << rule << " in " << name;
    }
  }
}

TEST(Rules, TheFirstRequirementThatTheProfileHasIsCited) {
  EXPECT_EQ(requirement_for(rules::kBodyFitsGrammar, load_profile("repp-2023-12"))->id, "syntax-error");
  EXPECT_EQ(requirement_for(rules::kBodyFitsGrammar, load_profile("rpp-2026-11"))->id, "content-validated");
  EXPECT_EQ(requirement_for(rules::kBodyParses, load_profile("rpp-2026-11"))->id, "malformed-content");
}

TEST(Rules, AnUnknownOrMissingNameIsAnError) {
  const auto error_with = [](const char* rule, const char* entry) {
    Value document = load_embedded_yaml("fixtures/fuzz/rules.yaml");
    Value& entries = *document.find("rules");
    entry != nullptr ? void(entries.set(rule, parse_yaml(entry, "entry"))) : entries.erase(rule);
    return error_of(read_rule_book, document);
  };
  EXPECT_EQ(error_with("rename", "host-rename"), "no error");
  EXPECT_PRED2(icontains, error_with("renam", "host-rename"), "'renam'");
  EXPECT_PRED2(icontains, error_with("rename", "[host-rename, host-renamed]"), "'host-renamed'");
  EXPECT_PRED2(icontains, error_with("rename", "{stated-by: host-rename, not-binding: {rpp-2030: x}}"), "'rpp-2030'");
  EXPECT_PRED2(icontains, error_with("rename", "[]"), "rename");
  EXPECT_PRED2(icontains, error_with("rename", nullptr), "rename");
  EXPECT_PRED2(icontains, error_with("renew-works", nullptr), "renew-works");
}

TEST(Odds, WhatTheFileLeavesOutIsStillChosen) {
  const Odds usual = read_odds(parse_yaml("{version: 1, pool: {}}", ""));
  for (const std::string& object : object_types()) {
    EXPECT_EQ(std::ranges::count(usual.focus, object, &Weights::value_type::first), 1) << object;
    const auto slot = std::ranges::find(usual.pool, object, &SlotOdds::object);
    ASSERT_NE(slot, usual.pool.end()) << object;
    EXPECT_EQ(slot->percent_made(object), 100U);
    EXPECT_EQ(slot->under.empty(), object_type(object).under.empty());
  }
  EXPECT_EQ(usual.operations.size(), odds().operations.size());
  EXPECT_GT(usual.percent_in_create("fax"), 0U);
  EXPECT_GT(usual.weight_in_update("fax"), 0U);
}

TEST(Odds, AnUnknownNameIsAnError) {
  for (const char* part : {"pool: {}, focus: {nosuch: 1}", "pool: {}, operations: {nosuch: 1}",
                           "pool: {}, in-create: {nosuch: 1}", "pool: {}, in-update: {nosuch: 1}",
                           "pool: {a: {object: nosuch}}", "pool: {a: {object: host, under: nosuch}}"}) {
    EXPECT_PRED2(icontains, error_of(read_odds, parse_yaml(std::string("{version: 1, ") + part + "}", "")), "'nosuch'");
  }
}

}  // namespace
}  // namespace rppspec::fuzz
