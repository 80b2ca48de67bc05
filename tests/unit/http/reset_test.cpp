// Uvicorn closes a connection after each 500. If the next request is already on its way, that is a reset.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>

#include "tests/unit/http/scripted_server.h"

namespace rppspec {
namespace {

// The server closes the descriptor later, so another file takes its place.
void reset(int socket) {
  const linger at_once{.l_onoff = 1, .l_linger = 0};
  setsockopt(socket, SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
  const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
  dup2(nothing, socket);
  close(nothing);
}

TEST(Transport, EveryReadWhoseKeptConnectionIsResetGoesAgain) {
  std::atomic<size_t> answered = 0;  // one for each connection
  ScriptedServer server([&](const ScriptedServer::Call& call) {
    if (call.connection < answered) return reset(call.socket);
    ++answered;
    call.reply(500);
  });
  Target target = server.target();
  with_transport(target, [](Transport& transport) {
    for (int i = 0; i < 20; ++i) EXPECT_EQ(transport.send({.method = "GET", .target = "/"}).error, "") << i;
  });
}

}  // namespace
}  // namespace rppspec
