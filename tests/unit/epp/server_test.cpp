// What tests from outside cannot reach: the time limits, and every fault and variation in a session.
#include "fixtures/registry/epp/server.h"

#include <arpa/inet.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <unistd.h>

#include "fixtures/registry/epp/session.h"
#include "fixtures/registry/epp/twists.h"
#include "suite/base/files.h"

namespace rppspec::registry {
namespace {

using std::chrono::milliseconds;

constexpr std::string_view kHello = "<epp xmlns='urn:ietf:params:xml:ns:epp-1.0'><hello/></epp>";

class Caller {
 public:
  explicit Caller(const EppServer& server) : socket_(::socket(AF_INET, SOCK_STREAM, 0)) {
    const sockaddr_in address{
        .sin_family = AF_INET, .sin_port = htons(server.port()), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    EXPECT_EQ(connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address), 0);
  }
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;
  ~Caller() { close(socket_); }

  void send(std::string_view bytes) const { ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL); }

  // The next message, or else "closed" or "silent".
  std::string hear(int wait_ms = 60'000) {
    while (true) {
      if (std::optional<std::string> message = frames_.next()) return *message;
      pollfd ready{socket_, POLLIN, 0};
      if (poll(&ready, 1, wait_ms) == 0) return "silent";
      std::array<char, 4096> bytes{};
      const ssize_t size = recv(socket_, bytes.data(), bytes.size(), 0);
      if (size <= 0) return "closed";
      frames_.add({bytes.data(), static_cast<size_t>(size)});
    }
  }

  bool is_greeted() { return icontains(hear(), "<greeting>"); }

 private:
  int socket_;
  FrameReader frames_;
};

TEST(EppServer, EndsAFrameThatTricklesButNotAQuietSession) {
  const EppServer server({.frame_time = milliseconds(500)});
  Caller quiet(server);
  Caller slow(server);
  ASSERT_TRUE(quiet.is_greeted() && slow.is_greeted());
  const std::string frame = in_frame(std::string(3000, ' '));
  std::string heard = "silent";
  for (size_t at = 0; at < frame.size() && heard == "silent"; ++at) {
    slow.send(frame.substr(at, 1));
    heard = slow.hear(20);
  }
  EXPECT_EQ(heard, "closed");
  quiet.send(in_frame(kHello));
  EXPECT_TRUE(quiet.is_greeted());
}

TEST(EppServer, EndsAnIdleSessionAndAHandshakeThatNeverStarts) {
  const EppServer plain({.idle_time = milliseconds(20)});
  Caller idle(plain);
  ASSERT_TRUE(idle.is_greeted());
  EXPECT_EQ(idle.hear(), "closed");
  const EppServer secure({.tls = make_identity(), .frame_time = milliseconds(20)});
  EXPECT_EQ(Caller(secure).hear(), "closed");
}

TEST(EppServer, MakesRoomByClosingTheQuietestConnection) {
  const EppServer server({.most_connections = 2});
  Caller first(server);
  Caller second(server);
  ASSERT_TRUE(first.is_greeted() && second.is_greeted());
  first.send(in_frame(kHello));
  ASSERT_TRUE(first.is_greeted());
  Caller third(server);
  EXPECT_TRUE(third.is_greeted());
  EXPECT_EQ(second.hear(), "closed");
  first.send(in_frame(kHello));
  EXPECT_TRUE(first.is_greeted());
}

// Hooks are written with HTTP in mind, and must cope with calls that have none.
TEST(EppSession, GetsAnAnswerToEachCommandWithEveryTwist) {
  const Strings commands = split(read_bytes("tests/fuzzers/seeds/epp-session/objects"), '\n');
  size_t tried = 0;
  for (const bool is_fault : {true, false}) {
    for (const Twist& twist : is_fault ? catalogue().faults : catalogue().variations) {
      if (!works_over_epp(twist)) continue;
      const Strings name = {twist.entry.name};
      Registry registry = is_fault ? make_epp_registry(name, {}) : make_epp_registry({}, name);
      EppSession session(registry);
      EXPECT_NE(session.greet().message, "") << name[0];
      for (const std::string& command : commands) {
        session.receive(in_frame(command));
        EXPECT_NE(session.next().value_or(EppReply()).message, "") << name[0] << " " << command;
      }
      ++tried;
    }
  }
  EXPECT_GT(tried, 200U);
}

}  // namespace
}  // namespace rppspec::registry
