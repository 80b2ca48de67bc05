// What a run may change, and the journal of what it has made.
#include <gtest/gtest.h>

#include <filesystem>

#include "runner/engine/session/session.h"
#include "suite/base/files.h"
#include "tests/unit/engine/helpers.h"

namespace rppspec {
namespace {

constexpr const char* kPrefix = "rsabc123";

class LedgerTest : public testing::Test {
 protected:
  bool permits(const std::string& operation, const std::string& object, const std::string& id,
               const std::string& fields = "{}", const std::string& changes = "{}") {
    Call call = session.call(operation, object, id);
    call.command.fields.merge(yaml(fields));
    call.changes = yaml(changes);
    try {
      session.prepare(std::move(call), trail);
      return true;
    } catch (const NotApplicable&) {
      return false;
    }
  }

  bool permits_raw(const std::string& request) { return permits("", "", "", "{}", request); }

  void receive_message(const std::string& id, const std::string& text) {
    const std::string body =
        "<epp xmlns='urn:ietf:params:xml:ns:epp-1.0'><response><result code='1301'><msg>M</msg>"
        "</result><msgQ count='1' id='" +
        id + "'><msg>" + text + "</msg></msgQ><trID><clTRID>" + session.names.next_cltrid() +
        "</clTRID><svTRID>S-1</svTRID></trID></response></epp>";
    session.finish(session.prepare(session.call("poll"), trail), {.status = 200, .body = body}, trail);
  }

  Loop loop;
  Target target = offline_target();
  Profile profile = load_profile(kDefaultProfile);
  Session session{loop, target, profile, read_policy(yaml("lent-domains: [{name: old.example, auth-info: x}]")),
                  "",   kPrefix};
  Trail trail = session.new_trail("test");
};

TEST_F(LedgerTest, AWriteNamesOnlyTheRunsOwnObjects) {
  EXPECT_TRUE(permits("delete", "domain", "RSABC123-1.example"));
  EXPECT_TRUE(permits("info", "domain", "bank.example"));
  EXPECT_FALSE(permits("delete", "domain", "bank.example"));
  EXPECT_FALSE(permits("create", "domain", "bank.example"));
  EXPECT_FALSE(permits("delete", "domain", ""));
  EXPECT_FALSE(permits("update", "domain", "rsabc123-1.example", "{id: bank.example}"));
  EXPECT_FALSE(permits("update", "host", "ns.rsabc123-1.example", "{new-id: ns.bank.example}"));
}

TEST_F(LedgerTest, ChangesToARequestDoNotGetAroundThat) {
  const std::string own = "rsabc123-1.example";
  EXPECT_FALSE(permits("update", "domain", own, "{}", "{edit: [{replace: rsabc123-1, with: bank}]}"));
  EXPECT_FALSE(permits("delete", "domain", own, "{}", "{path: /domains/bank.example}"));
  EXPECT_FALSE(permits("info", "domain", "bank.example", "{}", "{method: DELETE}"));
  EXPECT_TRUE(permits_raw("{method: DELETE, path: /extensions/domains/rsabc123-1.example/quarantine}"));
  EXPECT_TRUE(permits_raw("{method: GET, path: /domains/bank.example}"));
  for (const char* path :
       {"/domains/bank.example", "/domains/bank.example/rsabc123", "/domains/bank.example?rsabc123",
        "/domains/rsabc123-1.example/../bank.example", "/domains?rsabc123", "/messages/1", "/reset"}) {
    EXPECT_FALSE(permits_raw("{method: DELETE, path: '" + std::string(path) + "'}")) << path;
  }
}

TEST_F(LedgerTest, ALentDomainIsOnlyTransferred) {
  EXPECT_TRUE(permits("transfer-request", "domain", "old.example"));
  EXPECT_FALSE(permits("delete", "domain", "old.example"));
  EXPECT_FALSE(permits("update", "domain", "old.example"));
  EXPECT_FALSE(permits("renew", "domain", "old.example"));
}

TEST_F(LedgerTest, OnlyMessagesThatTheRunCausedAreAcknowledged) {
  EXPECT_FALSE(permits("ack", "", "7"));
  receive_message("7", "Transfer of RSABC123-1.EXAMPLE requested");
  EXPECT_TRUE(permits("ack", "", "7"));
  EXPECT_FALSE(session.ledger.mailbox(0).is_blocked);
  receive_message("8", "Your balance is low");
  EXPECT_FALSE(permits("ack", "", "8"));
  EXPECT_TRUE(session.ledger.mailbox(0).is_blocked);
}

TEST_F(LedgerTest, ATypeOfObjectThatOnlyTheServerKnowsIsNotHeld) {
  Exchange exchange = session.prepare(session.call(kCreate, kDomain, "rsabc123-1.example"), trail);
  exchange.outcome = Outcome::success;
  exchange.reading.fields = yaml("{kind: create, object: Domain, id: rsabc123-1.example}");
  session.ledger.observe(exchange, trail.scope);
  ASSERT_EQ(session.ledger.holdings().size(), 1U);
  EXPECT_EQ(session.ledger.holdings().front().object, kDomain);
}

TEST_F(LedgerTest, AReadOnlyRunWritesNothing) {
  session.policy.read_only = true;
  EXPECT_FALSE(permits("create", "domain", "rsabc123-1.example"));
  EXPECT_TRUE(permits("info", "domain", "rsabc123-1.example", "{auth-info: x}"));
}

TEST(Journal, ListsWhatIsNotGoneOnceItsRunHasEnded) {
  const std::string folder = testing::TempDir() + "journal-" + std::to_string(getpid());
  std::filesystem::create_directories(folder);
  {
    Journal journal(folder, "http://127.0.0.1:9", kPrefix);
    journal.made({"contact", "rsabc123-1"});
    journal.made({"domain", "rsabc123-\xff\n.example", 1});
    journal.gone({"contact", "RSABC123-1"});
    EXPECT_FALSE(read_journal(journals_in(folder).at(0)).has_value());
  }
  const std::string path = journals_in(folder).at(0);
  write_file(path, read_bytes(path) + R"({"event":"ma)");
  const JournalContent content = read_journal(path).value_or(JournalContent());
  EXPECT_EQ(content.prefix, kPrefix);
  ASSERT_EQ(content.entries.size(), 1U);
  EXPECT_EQ(content.entries[0].id, "rsabc123-\xff\n.example");
  EXPECT_EQ(content.entries[0].account, 1U);

  // A short prefix would make every object on the registry look like ours.
  write_file(path, R"({"version":1,"target":"http://127.0.0.1:9","prefix":"e"})"
                   "\n");
  EXPECT_EQ(input_error([&] { read_journal(path); }), path + ":1: the prefix is not one that rppspec makes");
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace rppspec
