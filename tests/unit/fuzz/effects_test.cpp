// What the model still knows after a command.
#include "suite/fuzz/model/effects.h"

#include <gtest/gtest.h>

#include "suite/fuzz/model/excuses.h"
#include "suite/fuzz/model/read_back.h"
#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

TEST(Effects, ATransferWhoseBodyNamesAnotherObjectMayHaveStartedOnThatOne) {
  Stock stock(kDefaultProfile, {{"in-url", kContact, true}, {"named", kContact, true}, {"apart", kContact, true}},
              "id");
  Inventory& inventory = stock.inventory;
  Move move = plain_move(kTransferRequest, &stock.pool.front(), 1);
  move.map_at("with").set("id", "${named.id}");
  Outlooks outlooks;
  const Exchange exchange;
  Effects(inventory, outlooks, move, move.step["with"], exchange).apply_unknown();
  EXPECT_EQ(inventory.find("named")->transfer, "");
  EXPECT_EQ(inventory.find("apart")->transfer, "none");
}

TEST(Effects, ACreateWithoutARequiredFieldMayBeRepairedInAnyWay) {
  Stock stock("rpp-2026-11", {{"f1", kContact}}, "id");
  Inventory& inventory = stock.inventory;
  const auto is_judged_without = [&](const char* field) {
    const Move move = plain_move(kCreate, &stock.pool.front(), 0);
    const Value with = Value::map({{field, Value()}, {"org", "Test"}});
    Outlooks outlooks;
    const Exchange exchange;
    inventory.find("f1")->presence = Presence::absent;
    return !Effects(inventory, outlooks, move, with, exchange).apply("step1").empty();
  };
  EXPECT_FALSE(is_judged_without("city"));
  EXPECT_FALSE(is_judged_without("name"));
  EXPECT_TRUE(is_judged_without("fax"));
}

TEST(Effects, AfterAChangedBodyOnlyAFormatWithAGrammarIsTrustedToReadAValue) {
  for (const std::string file : {"", "format-file: tests/benchmark/own-bodies.yaml\n"}) {
    Stock stock("rpp-2025-07", {{"c1", kContact, true}}, "id", file);
    Inventory& inventory = stock.inventory;
    Move move = plain_move(kUpdate, &stock.pool.front(), 0);
    move.is_opaque = true;
    Outlooks outlooks;
    const Exchange exchange;
    Effects(inventory, outlooks, move, move.step["with"], exchange).apply_unknown();
    Outlook next{.name = "c1"};
    expect_value(inventory, next, field_named("city"), Value::map({{"city", "Ede"}}), rules::kUpdateChanges);
    EXPECT_EQ(next.predictions.size(), file.empty() ? 1U : 0U);
  }
}

TEST(Excuses, AnAuthInfoThatWasOnlyReadBackMayBeRefused) {
  Stock stock(kDefaultProfile, {{"d1", kDomain, true}}, "secret");
  Inventory& inventory = stock.inventory;
  Tracked& domain = *inventory.find("d1");
  const Move move = plain_move(kTransferRequest, &stock.pool.front(), 1);
  Exchange refusal{.call = {.command = {kTransferRequest, kDomain, Value::map({{"auth-info", "secret"}})}}};
  refusal.reading.fields = Value::map({{"result", "2202"}});
  EXPECT_EQ(false_excuses(inventory, move, domain, refusal).size(), 1U);
  domain.auth_info = "${step2.auth-info}";
  EXPECT_EQ(false_excuses(inventory, move, domain, refusal).size(), 0U);
}

}  // namespace
}  // namespace rppspec::fuzz
