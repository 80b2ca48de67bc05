#include "runner/engine/session/interrupt.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>

namespace rppspec {
namespace {

std::atomic<bool> interrupted = false;

void on_interrupt(int /*signal*/) {
  constexpr std::string_view kNotice =
      "\nStopping and cleaning up. A second Ctrl-C quits at once, and leaves the rest to 'rppspec cleanup'.\n";
  interrupted = true;
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kNotice.data(), kNotice.size());
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // A closed pipe on standard output, as after `| head`, must not cut the clean-up short.
  std::signal(SIGPIPE, SIG_IGN);
}

bool is_interrupted() { return interrupted; }

}  // namespace rppspec
