// Which findings count as one, and which move each is named for.
#include "suite/fuzz/findings/cause.h"

#include <gtest/gtest.h>

#include "suite/fuzz/findings/oddities.h"
#include "suite/fuzz/findings/shrink.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

const Claim kCrash{Symptom::server_error, "answer", "no-server-error"};

Move plain(const std::string& operation, const std::string& object = "contact") {
  const Slot slot{"a", object};
  return plain_move(operation, &slot, 0);
}

Move odd(const std::string& operation, const std::string& mutation, const std::string& field, const Value& value) {
  Move move = plain(operation);
  move.map_at("with").set(field, value);
  move.mutation = mutation;
  move.place = field;
  return move;
}

Move with_body(const std::string& mutation, const std::string& body) {
  Move move = plain("update");
  move.map_at("request").set("body", body);
  move.mutation = mutation;
  return move;
}

bool are_one(const Claim& a, const std::vector<Move>& first, const Claim& b, const std::vector<Move>& second) {
  return is_same_cause(cause_of(a, first), cause_of(b, second));
}

TEST(Oddities, AreReadFromTheBytes) {
  EXPECT_EQ(oddities_of(with_body("optional-element", "<a><b>1</b><b>1</b></a>")), Strings{"repeated-item"});
  EXPECT_EQ(oddities_of(with_body("optional-element", R"({"a":[1,2]})")), Strings());
  EXPECT_EQ(oddities_of(with_body("trailing-bytes", "<a/>\xff")), (Strings{"bad-utf8", "trailing-bytes"}));
  Move in_url = plain("info");
  in_url.map_at("request").set("path", "/contacts/a%ff");
  in_url.mutation = "percent";
  EXPECT_EQ(oddities_of(in_url), (Strings{"bad-utf8", "percent"}));
}

TEST(Oddities, CountARepeatInAnotherSpelling) {
  const auto repeats = [](const Move& move) { return contains(oddities_of(move), "repeated-item"); };
  EXPECT_TRUE(repeats(odd("update", "upper-case", "add-ns", Value::list({"${b.id}", "${b.id|upper}"}))));
  EXPECT_TRUE(repeats(with_body("white-space", "<a><b> x</b><b>X</b></a>")));
  EXPECT_TRUE(repeats(with_body("optional-element", R"(<a><b s="hold" lang="nl"/><b s="hold"/></a>)")));
  EXPECT_FALSE(repeats(with_body("optional-element", R"(<a><b type="admin">x</b><b type="tech">x</b></a>)")));
}

TEST(Cause, OneCheckOfReferencesServesCreateAndUpdate) {
  const Claim linked{Symptom::accepted, "reference-exists", "unknown-reference"};
  const Claim missing{Symptom::accepted, "object-exists", "missing-object"};
  const std::vector<Move> update = {plain("delete", "host"), plain("update", "domain")};
  EXPECT_TRUE(are_one(linked, {plain("create", "domain")}, linked, update));
  EXPECT_FALSE(are_one(missing, {plain("renew", "domain")}, missing, update));
}

TEST(Cause, TheSameTextInAnotherFieldIsOneCauseAndAnotherTextElsewhereIsNot) {
  const Move astral = odd("update", "astral", "name", "\U0001F600");
  EXPECT_TRUE(are_one(kCrash, {astral}, kCrash, {odd("create", "shortest", "city", "\U0001F600")}));
  EXPECT_FALSE(are_one(kCrash, {astral}, kCrash, {odd("update", "long", "city", std::string(300, 'a'))}));
  EXPECT_FALSE(is_same_cause(cause_of(kCrash, {astral}), possible_cause(kCrash, plain("update"))));
}

TEST(Cause, AnOrdinaryCommandExplainsItsMutationsAndItsKin) {
  EXPECT_TRUE(are_one(kCrash, {plain("update")}, kCrash, {odd("update", "markup", "name", "&")}));
  EXPECT_TRUE(are_one(kCrash, {plain("transfer-cancel")}, kCrash, {plain("transfer-reject")}));
  EXPECT_FALSE(are_one(kCrash, {plain("update")}, kCrash, {plain("delete")}));
}

TEST(Cause, AnItemThatAnOrdinaryCommandRepeatsIsARepeatedItem) {
  Move by_chance = plain("update", "domain");
  by_chance.map_at("with").set("add-tech", Value::list({"${b.id}", "${c.id}", "${b.id}"}));
  const Move on_purpose = odd("update", "repeated-item", "add-status", Value::list({"clientHold", "clientHold"}));
  EXPECT_TRUE(are_one(kCrash, {on_purpose}, kCrash, {by_chance}));
  EXPECT_FALSE(are_one(kCrash, {on_purpose}, kCrash, {plain("update", "domain")}));
}

TEST(Cause, AMutationExplainsNoOrdinaryCommandButItsOwn) {
  const Move marked = odd("transfer-request", "markup", "auth-info", "&");
  EXPECT_TRUE(are_one(kCrash, {marked}, kCrash, {plain("transfer-request")}));
  EXPECT_FALSE(are_one(kCrash, {marked}, kCrash, {plain("transfer-request", "domain")}));
  EXPECT_FALSE(are_one(kCrash, {marked}, kCrash, {plain("transfer-approve")}));
}

TEST(Cause, OneRuleHasOneCauseForEachHistory) {
  const Claim trespass{Symptom::trespass, "sponsor-only", "sponsor-only"};
  const Move request = plain("transfer-request");
  const Move approve = plain("transfer-approve");
  EXPECT_TRUE(are_one(trespass, {request, approve, plain("update")}, trespass, {request, approve, plain("delete")}));
  EXPECT_FALSE(are_one(trespass, {request, approve, plain("update")}, trespass, {request, plain("delete")}));
}

TEST(Cause, AFieldThatCreateAndUpdateBothLoseIsOne) {
  const Claim created{Symptom::state, "street", "create-reads-back"};
  EXPECT_TRUE(are_one(created, {plain("create")}, {Symptom::state, "street", "update-change"}, {plain("update")}));
  EXPECT_FALSE(are_one(created, {plain("create")}, {Symptom::state, "city", "update-change"}, {plain("update")}));
}

TEST(Cause, AWrongStateIsNamedForTheWriteAndNotForTheRead) {
  const Claim claim{Symptom::state, "expiry", "update-keeps"};
  const Cause cause = cause_of(claim, {plain("renew", "domain"), plain("info", "domain")});
  EXPECT_EQ(name_of(claim, cause.trigger), "wrong-state-domain-renew");
}

TEST(Shrinking, NamesAMoveForWhatWasCutWhereTheMutationNoLongerMatters) {
  const auto xml = [](const char* text) { return write_xml(parse_xml(text).root.value_or(Element())); };
  const std::vector<std::pair<std::string, std::string>> bodies = {
      {R"({"name":"Plain","org":"O"})", R"({"name":"<","org":"O"})"},
      {xml("<a><name>Plain</name><org>O</org></a>"), xml("<a><name>&lt;</name><org>O</org></a>")}};
  for (const auto& [plain_body, mutated] : bodies) {
    Move move = with_body("markup", mutated);
    move.is_opaque = true;
    move.plain_body = plain_body;
    const auto shrunk = [&](bool needs_org) {
      return shrink({move}, {},
                    [&](const std::vector<Move>& moves) {
                      const std::string& body = moves.back().step["request"]["body"].text();
                      return icontains(body, "name") &&
                             (!icontains(body, "Plain") || (needs_org && !icontains(body, "org")));
                    })
          .front();
    };
    EXPECT_EQ(shrunk(false).mutation, "markup");
    EXPECT_EQ(shrunk(true).mutation, "missing-element");
    EXPECT_TRUE(icontains(shrunk(true).step["request"]["body"].text(), "Plain"));
  }
}

TEST(Shrinking, LeavesToSetUpTheMoveThatMakesOrDeletesAnObject) {
  const Slot free{"a", "contact"};
  const Episode made =
      with_head_start({{free}, {plain_move("create", &free, 1), plain("update")}}, "a").value_or(Episode{{free}});
  EXPECT_TRUE(made.pool.front().is_made);
  EXPECT_EQ(made.pool.front().account, 1U);
  EXPECT_EQ(made.moves.size(), 1U);
  const Episode freed = with_head_start({made.pool, {plain("delete"), plain("update")}}, "a").value_or(made);
  EXPECT_FALSE(freed.pool.front().is_made);
  EXPECT_FALSE(with_head_start({{free}, {plain("create")}}, "a"));
  const Pool under_free_name = {{"d", "domain"}, {.name = "a", .object = "host", .under = "d"}};
  EXPECT_FALSE(with_head_start({under_free_name, {plain("create", "host"), plain("info", "host")}}, "a"));
}

TEST(Shrinking, DropsAMoveThatOnlyMadeTheAuthInfoWrong) {
  Move info = plain("info");
  info.map_at("with").set("auth-info", "${last.auth-info}");
  const auto sends_wrong_one = [](const std::vector<Move>& moves) {
    const std::string& sent = moves.back().step["with"]["auth-info"].text();
    return sent == "${auth-info.wrong}" || (sent == "${last.auth-info}" && moves.size() == 2);
  };
  EXPECT_EQ(shrink({with_body("truncated", "{"), info}, {}, sends_wrong_one).size(), 1U);
}

}  // namespace
}  // namespace rppspec::fuzz
