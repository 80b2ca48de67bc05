// What the generator reaches, and what shrinking and the written cases make of it.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "suite/base/yaml.h"
#include "suite/catalog/catalog.h"
#include "suite/fuzz/commands/parts.h"
#include "suite/fuzz/findings/case_file.h"
#include "suite/fuzz/findings/invariant_claim.h"
#include "suite/fuzz/findings/shrink.h"
#include "suite/fuzz/model/validity.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/message/grammar.h"
#include "suite/message/xml.h"
#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

void add_grammar_paths(const ElementType& type, const std::string& path, std::set<std::string>& paths) {
  for (const AttributeRule& attribute : type.attributes) paths.insert(path + "/@" + attribute.name);
  for (const Particle& particle : type.sequence) {
    for (const ElementRule& rule : particle.options) {
      if (rule.type == nullptr) continue;
      paths.insert(path + "/" + rule.name);
      add_grammar_paths(*rule.type, path + "/" + rule.name, paths);
    }
  }
}

void erase_sent_paths(const Element& element, const std::string& path, std::set<std::string>& paths) {
  paths.erase(path);
  for (const Attribute& attribute : element.attributes) paths.erase(path + "/@" + attribute.name);
  for (const Element& child : element.children) erase_sent_paths(child, path + "/" + child.name, paths);
}

TEST(Generator, ValidMessagesReachEveryElementAndAttributeOfEveryCommandWithABody) {
  std::set<std::string> missing;
  for (const ElementRule& rule : Grammar::epp().top_level()) {
    const bool is_of_object = contains({"domain", "host", "contact"}, rule.make().prefix);  // and not of an extension
    if (is_of_object && contains({"create", "update", "renew", "transfer", "info"}, rule.name)) {
      add_grammar_paths(*rule.type, rule.make().label(), missing);
    }
  }
  ASSERT_GT(missing.size(), 120U);
  Offline offline(kDefaultProfile, "formats: [xml]\n");
  for (uint64_t seed = 1; seed <= 40 && !missing.empty(); ++seed) {
    offline.each_move(seed, 50, [&](const Move& move) {
      const std::optional<Exchange> exchange = offline.prepare(move);
      const std::optional<Element> root = exchange ? parse_xml(exchange->request.body).root : std::nullopt;
      const Element* object = root ? root->find("command/*/*") : nullptr;
      if (object != nullptr && Grammar::epp().validate(*root).empty())
        erase_sent_paths(*object, object->label(), missing);
    });
  }
  EXPECT_EQ(missing, std::set<std::string>());
}

// A new field fails this until the vocabulary gives it a type or samples from which values can be made.
TEST(Generator, EveryFieldOfTheVocabularyIsSentAndMutated) {
  std::set<std::string> unsent;
  std::set<std::string> unmutated;
  Offline offline(kDefaultProfile, "formats: [xml]\n");
  for (const auto& [operation, object] : command_kinds()) {
    if (operation != kCreate && operation != kUpdate && operation != kRenew) continue;
    for (const Part& part : parts_of(operation, object)) {
      for (const Field* field : part.fields) {
        if (!offline.binding.can_carry(offline.binding.codecs.front(), operation, object, field->name)) continue;
        unsent.insert(command_name(operation, object) + " " + field->name);
        unmutated.insert(field->name);
      }
    }
  }
  ASSERT_GT(unsent.size(), 60U);
  for (uint64_t seed = 1; seed <= 40 && !(unsent.empty() && unmutated.empty()); ++seed) {
    offline.each_move(seed, 50, [&](const Move& move) {
      unmutated.erase(move.place);
      for (const std::string& field : move.is_mutated() ? Strings() : move.step["with"].keys()) {
        unsent.erase(command_name(move.operation, move.object) + " " + field);
      }
    });
  }
  EXPECT_EQ(unsent, std::set<std::string>());
  EXPECT_EQ(unmutated, std::set<std::string>());
}

TEST(Generator, LeavesOutATypeOfObjectThatTheProfileLacks) {
  const Offline offline(kDefaultProfile);
  Profile profile = offline.profile;
  profile.collections.erase(kContact);
  const Binding binding(profile, offline.target, offline.policy);
  const Setting setting{binding, offline.policy, binding.codecs.front()};
  size_t made = 0;
  for (uint64_t seed = 1; seed <= 20; ++seed) {
    const Generator generator(setting, seed, 99);
    for (const Slot& slot : generator.pool()) {
      EXPECT_FALSE(slot.object == kContact && (slot.is_made || slot.is_scratch)) << slot.name;
      made += slot.is_made ? 1 : 0;
    }
  }
  EXPECT_GT(made, 20U);
}

TEST(Generator, ADamagedMessageHasExactlyOneDefectAndAGrownOneHasNone) {
  const Strings defects = {"missing-element",   "extra-element", "repeated-element", "reordered-element",
                           "missing-attribute", "bad-choice",    "too-long",         "too-short",
                           "bad-number",        "bad-date"};
  std::set<std::string> unseen(defects.begin(), defects.end());
  Offline offline(kDefaultProfile, "formats: [xml]\n");
  for (uint64_t seed = 1; seed <= 40 && !unseen.empty(); ++seed) {
    offline.each_move(seed, 20, [&](const Move& move) {
      const bool is_defect = contains(defects, move.mutation);
      if (!move.step["request"].has("body") || (!is_defect && move.mutation != "optional-element")) return;
      const std::optional<Exchange> exchange = offline.prepare(move);
      if (!exchange) return;
      EXPECT_EQ(body_faults(exchange->call, *exchange->route, exchange->request.body).size(), is_defect ? 1U : 0U)
          << move.summary() << "\n"
          << exchange->request.body;
      unseen.erase(move.mutation);
    });
  }
  EXPECT_EQ(unseen, std::set<std::string>());
}

TEST(Generator, AnOrdinaryCommandFitsItsGrammar) {
  for (const std::string& profile : profile_names()) {
    Offline offline(profile);
    size_t bodies = 0;
    offline.each_move(1, 60, [&](const Move& move) {
      const std::optional<Exchange> exchange = move.is_mutated() ? std::nullopt : offline.prepare(move);
      if (!exchange || exchange->request.body.empty()) return;
      ++bodies;
      EXPECT_EQ(body_faults(exchange->call, *exchange->route, exchange->request.body), Strings())
          << write_yaml(move.step);
    });
    EXPECT_GT(bodies, 500U) << profile;
  }
}

TEST(Spelling, LeavesTheQuotesOfAnAuthInfoAlone) {
  const Offline offline(kDefaultProfile);
  const Setting setting{offline.binding, offline.policy, *offline.binding.find_codec("xml")};
  const Slot slot{"c1", kContact, true};
  for (const std::string secret : {"Secret-1", "Secret-1\""}) {
    Habits habits;
    const Model model(
        setting, {slot}, [&](const Reference&) { return Value(secret); }, habits);
    Random random(1);
    std::set<std::string> spellings;
    for (int i = 0; i < 300; ++i) {
      Move move = plain_move(kTransferRequest, &slot, 1);
      move.map_at("with").set("auth-info", "${last.auth-info}");
      if (mutate_spelling({setting, model, random}, move)) spellings.insert(move.mutation);
    }
    EXPECT_EQ(spellings.contains("single-quotes"), !secret.ends_with('"')) << secret;
  }
}

Move update(const std::string& on, Value with) {
  const Slot slot{on, "contact"};
  Move move = plain_move("update", &slot, 1);
  move.step.set("with", std::move(with));
  return move;
}

TEST(Shrink, LeavesTheFewestMovesAndTheShortestValue) {
  std::vector<Move> moves(40, update("c2", Value::map({{"city", "Velp"}})));
  moves[11] = update("c1", Value::map({{"fax", "+1.2"}, {"city", "Ede"}}));
  moves[39] = update("c1", Value::map({{"org", "x"}, {"name", std::string(300, 'a')}}));
  moves[39].mutation = "long";
  moves[39].place = "name";
  size_t tries = 0;
  const std::vector<Move> small = shrink(moves, {}, [&](const std::vector<Move>& fewer) {
    ++tries;
    return fewer.back().step["with"]["name"].text().size() > 100 &&
           std::ranges::any_of(fewer, [](const Move& move) { return move.step["with"].has("fax"); });
  });
  ASSERT_EQ(small.size(), 2U);
  EXPECT_EQ(small[0].step, parse_yaml("{do: update, on: c1, with: {fax: '+1.2'}}", ""));
  EXPECT_EQ(small[1].step["with"], Value::map({{"name", std::string(101, 'a')}}));
  EXPECT_LT(tries, 150U);
}

TEST(Shrink, FirstLeavesOutTheMovesThatChangedNothing) {
  std::vector<Move> moves(60, update("c1", Value::map({{"city", "Velp"}})));
  for (size_t i = 0; i < moves.size(); ++i) moves[i].was_idle = i % 10 != 9;
  const auto is_write = [](const Move& move) { return !move.was_idle; };
  size_t replayed = 0;
  const std::vector<Move> small = shrink(moves, {}, [&](const std::vector<Move>& fewer) {
    replayed += fewer.size() - std::ranges::count_if(fewer, is_write);
    return std::ranges::count_if(fewer, is_write) == 6;
  });
  EXPECT_EQ(small.size(), 6U);
  EXPECT_EQ(replayed, 0U);
}

TEST(Shrink, TakesAnEarlierMutationAwayBeforeItsBudgetGoesOnDetails) {
  std::vector<Move> moves(2, update("c1", Value::map({{"name", std::string(300, 'a')}, {"city", "Velp"}})));
  moves[0].origin = moves[0].step;
  moves[0].mutation = "default-namespace";
  int budget = 6;
  const std::vector<Move> small =
      shrink(moves, {}, [&](const std::vector<Move>& fewer) { return budget-- > 0 && fewer.size() == 2; });
  EXPECT_FALSE(small.front().is_mutated());
}

TEST(Shrink, TriesABodyWithoutACommandWhereTheOddRequestHadABody) {
  const Slot slot{"d1", kDomain};
  Move renew = plain_move(kRenew, &slot, 0);
  renew.map_at("request").set("headers", Value::map({{"Content-Type", "a"}}));
  renew.mutation = "near-miss";
  const auto is_odd = [](const std::vector<Move>& fewer) { return fewer.back().is_mutated(); };
  EXPECT_EQ(shrink({renew}, {}, is_odd).back().mutation, "near-miss");
  renew.had_body = true;
  EXPECT_EQ(shrink({renew}, {}, is_odd).back().mutation, kNoMessage);

  renew.origin = plain_move(kRenew, &slot, 0).step;
  renew.step = parse_yaml("{request: {method: DELETE, path: '/domains/${d1.id}', body: x}}", "");
  renew.mutation = "wrong-method";
  EXPECT_EQ(shrink({renew}, {}, is_odd).back().step, parse_yaml("{do: renew, on: d1, request: {body: '{'}}", ""));
}

TEST(Shrink, TakesASpellingAwayWithoutAddingDoubt) {
  Move respelt = plain_move(kHello, nullptr, 0);
  respelt.origin = respelt.step;
  respelt.mutation = "default-namespace";
  EXPECT_FALSE(respelt.as_ordinary().is_doubtful);
  respelt.is_doubtful = true;
  EXPECT_TRUE(respelt.as_ordinary().is_doubtful);
}

TEST(CaseFile, KeepsEveryByteOfABody) {
  std::string bytes;
  for (int byte = 0; byte < 256; ++byte) bytes += static_cast<char>(byte);
  bytes += "${x}$$";
  const Claim claim{Symptom::server_error, "answer", "no-server-error",
                    Value::map({{"server-error", Value::boolean(false)}})};
  const Value step = Value::map({{"do", "create"}, {"on", "a"}, {"request", Value::map({{"body", literal(bytes)}})}});
  const Transcript transcript{{{"a", "domain"}}, {{.step = step, .name = "step1", .broken = {claim}}}};
  const CaseFile read =
      read_case_file(parse_yaml(write_yaml(case_file(transcript, {"fuzz/x", "x", kDefaultProfile, "xml"}, false)), ""));
  EXPECT_EQ(expand(read.cases.at(0).steps.at(0).request["body"], nullptr).value.text(), bytes);
}

TEST(CaseFile, CanSendABodyInUtf16) {
  const Lookup body = [](const Reference&) { return Value("a\u00e9\U0001F600"); };
  EXPECT_EQ(expand("${body|utf16}", body).value.text(), std::string("a\0\xe9\0\x3d\xd8\x00\xde", 8));
}

TEST(CaseFile, CanStateEveryInvariant) {
  for (const std::string& name : profile_names()) {
    const Catalog catalog(load_profile(name));
    for (const Invariant& invariant : catalog.invariants()) {
      const Claim claim = claim_of(invariant, [](const Value&) { return true; });
      const Played played{.step = Value::map({{"do", "poll"}}), .name = "step1", .broken = {claim}};
      const std::string text = write_yaml(case_file({{}, {played}}, {"fuzz/x", "x", name, "json"}, false));
      EXPECT_EQ(read_case_file(parse_yaml(text, "")).cases.at(0).requirements, Strings{invariant.expectation.because})
          << text;
    }
  }
}

}  // namespace
}  // namespace rppspec::fuzz
