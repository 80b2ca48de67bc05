// When the model holds that one account has reached what is another's.
#include <gtest/gtest.h>

#include "suite/fuzz/model/effects.h"
#include "suite/fuzz/model/privacy.h"
#include "suite/fuzz/model/prohibitions.h"
#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

// The first account has the contact `own`, and the second has `theirs` and `also-theirs`.
class Trespass : public testing::Test {
 protected:
  Trespass() { theirs().sponsor = inventory_.find("also-theirs")->sponsor = 1; }

  Inventory& inventory() { return inventory_; }
  Tracked& theirs() { return *inventory_.find("theirs"); }

  Move update_of_theirs(const std::string& in_body) const {
    Move move = plain_move(kUpdate, &pool_.at(1), 0);
    move.map_at("with").set("id", "${" + in_body + ".id}");
    move.is_opaque = true;
    return move;
  }

 private:
  Offline offline_{"rpp-2025-07"};
  Setting setting_{offline_.binding, offline_.policy, offline_.binding.codecs.front()};
  Pool pool_ = {{"own", kContact, true}, {"theirs", kContact, true}, {"also-theirs", kContact, true}};
  Habits habits_;
  Inventory inventory_{setting_, pool_, [](const Reference& one) { return Value(one.name + "-value"); }, habits_};
};

TEST_F(Trespass, AnUpdateWhoseBodyNamesAnOwnObjectMaySucceedOnThatOne) {
  const auto grounds = [&](const std::string& in_body) {
    const Exchange exchange{.call = {.command = {kUpdate, kContact, Value::map({{"id", in_body + "-value"}})}}};
    return prohibitions(inventory(), update_of_theirs(in_body), exchange).size();
  };
  EXPECT_EQ(grounds("own"), 0U);
  EXPECT_EQ(grounds("also-theirs"), 1U);
  EXPECT_EQ(grounds("theirs"), 1U);
}

TEST_F(Trespass, TheOthersObjectInTheUrlMustThenStayAsItWas) {
  const Move move = update_of_theirs("own");
  Outlooks outlooks;
  const Exchange exchange;
  Effects(inventory(), outlooks, move, move.step["with"], exchange).apply_unknown();
  const Outlook& untouched = outlook_for(outlooks, theirs());
  EXPECT_EQ(untouched.may_change, Strings());
  EXPECT_EQ(untouched.rule, rules::kSponsorOnly);
  EXPECT_EQ(outlook_for(outlooks, *inventory().find("own")).may_change, kEveryField);
}

TEST_F(Trespass, OnlyARandomAuthInfoInAnAnswerIsALeak) {
  const auto leaks_with = [&](const std::string& auth_info) {
    theirs().auth_info = auth_info;
    Exchange exchange;
    exchange.response.body = "<city>" + inventory().concrete(auth_info) + "</city>";
    return leaks(inventory(), plain_move(kInfo, &inventory().find("own")->slot, 0), exchange).size();
  };
  EXPECT_EQ(leaks_with("${secret.new}"), 1U);
  EXPECT_EQ(leaks_with("aaaaaaaaaaaa"), 0U);
  EXPECT_EQ(leaks_with("${step4.auth-info}"), 0U);
}

}  // namespace
}  // namespace rppspec::fuzz
