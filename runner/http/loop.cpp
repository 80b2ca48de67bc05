#include "runner/http/loop.h"

#include <poll.h>

#include <algorithm>
#include <boost/context/fiber.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#include <chrono>
#include <deque>
#include <exception>
#include <limits>
#include <list>
#include <stdexcept>
#include <utility>
#include <vector>

#include "runner/http/loop_state.h"

#if defined(__SANITIZE_ADDRESS__)
#define RPPSPEC_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RPPSPEC_ASAN
#endif
#endif
#ifdef RPPSPEC_ASAN
#include <sanitizer/asan_interface.h>
#endif

namespace rppspec {
namespace {

namespace context = boost::context;

// Address space, not memory: a page counts only once it is touched.
constexpr size_t kStackBytes = 4U << 20U;
constexpr double kNever = std::numeric_limits<double>::infinity();
// A signal may come just before poll() or go to another thread, so predicates are asked this often at least.
constexpr double kLongestPoll = 0.1;
constexpr int kPollsUntilDeadlock = 50;

struct Extent {
  const void* bottom = nullptr;
  size_t size = 0;
};

// AddressSanitizer must be told of each change of stack.
#ifdef RPPSPEC_ASAN
void leaving(void** saved, Extent to) { __sanitizer_start_switch_fiber(saved, to.bottom, to.size); }
void arrived(void* saved, Extent& from) { __sanitizer_finish_switch_fiber(saved, &from.bottom, &from.size); }
void wipe(Extent stack) { __asan_unpoison_memory_region(stack.bottom, stack.size); }
#else
void leaving(void** /*saved*/, Extent /*to*/) {}
void arrived(void* /*saved*/, Extent& /*from*/) {}
void wipe(Extent /*stack*/) {}
#endif

Extent extent_of(const context::stack_context& stack) {
  return {static_cast<char*>(stack.sp) - stack.size, stack.size};
}

struct Stack {
  context::stack_context memory;
  // AddressSanitizer's fake stack for this one. Boost's frames use it after a job ends, so it is kept for the next job.
  void* twin = nullptr;
};

// Lends a fiber a stack that the loop owns, so that the next job can have it without a system call.
struct LentStack {
  context::stack_context stack;

  context::stack_context allocate() const { return stack; }
  void deallocate(context::stack_context& /*stack*/) const {}
};

// Unwinds a job that can never go on.
struct Cancelled {};

struct Job {
  std::function<void()> work;
  Stack stack;
  context::fiber fiber;      // resumes the job
  context::fiber scheduler;  // resumes the loop
  std::list<Job>::iterator place;
  CURLcode result = CURLE_OK;
};

// A job that waits for a time, and perhaps for a socket.
struct Sleeper {
  Job* job;
  double deadline;
  pollfd* socket;
};

struct Waiter {
  Job* job;
  const std::function<bool()>* ready;
};

}  // namespace

struct Loop::State {
  CURLM* multi = nullptr;
  std::vector<pollfd> curl_sockets;
  double curl_deadline = kNever;
  size_t transfers = 0;

  std::list<Job> jobs;
  std::deque<Job*> runnable;
  std::vector<Sleeper> sleepers;
  std::vector<Waiter> waiters;
  std::vector<Stack> spare_stacks;
  std::vector<pollfd> polled;
  Job* current = nullptr;
  Extent scheduler_stack;
  bool cancelling = false;
  std::exception_ptr error;

  static int on_socket(CURL* /*easy*/, curl_socket_t socket, int what, void* self, void* /*socket_data*/) {
    std::vector<pollfd>& sockets = static_cast<State*>(self)->curl_sockets;
    std::erase_if(sockets, [&](const pollfd& known) { return known.fd == socket; });
    if (what == CURL_POLL_REMOVE) return 0;
    const int events = ((what & CURL_POLL_IN) != 0 ? POLLIN : 0) | ((what & CURL_POLL_OUT) != 0 ? POLLOUT : 0);
    sockets.push_back({socket, static_cast<short>(events), 0});
    return 0;
  }

  static int on_timer(CURLM* /*multi*/, long milliseconds, void* self) {
    static_cast<State*>(self)->curl_deadline =
        milliseconds < 0 ? kNever : steady_seconds() + static_cast<double>(milliseconds) / 1000;
    return 0;
  }

  void start(Job& job) {
    if (spare_stacks.empty()) spare_stacks.push_back({context::protected_fixedsize_stack(kStackBytes).allocate()});
    job.stack = spare_stacks.back();
    spare_stacks.pop_back();
    job.fiber =
        context::fiber(std::allocator_arg, LentStack{job.stack.memory}, [this, &job](context::fiber&& scheduler) {
          arrived(job.stack.twin, scheduler_stack);
          job.scheduler = std::move(scheduler);
          try {
            if (!cancelling) job.work();
          } catch (const Cancelled&) {
          } catch (...) {
            if (!error) error = std::current_exception();
          }
          leaving(&job.stack.twin, scheduler_stack);
          return std::move(job.scheduler);
        });
  }

  void resume(Job& job) {
    if (!job.fiber) start(job);
    current = &job;
    void* saved = nullptr;
    Extent from;
    leaving(&saved, extent_of(job.stack.memory));
    job.fiber = std::move(job.fiber).resume();
    arrived(saved, from);
    current = nullptr;
    if (job.fiber) return;
    wipe(extent_of(job.stack.memory));
    spare_stacks.push_back(job.stack);
    jobs.erase(job.place);
  }

  Job& running() const {
    if (current == nullptr) throw std::logic_error("only a job of the loop can wait");
    if (cancelling) throw Cancelled();
    return *current;
  }

  void suspend(Job& job) {
    void* saved = nullptr;
    leaving(&saved, scheduler_stack);
    job.scheduler = std::move(job.scheduler).resume();
    arrived(saved, scheduler_stack);
    if (cancelling) throw Cancelled();
  }

  // A predicate that throws does so again inside its own job.
  static bool holds(const Waiter& waiter) {
    try {
      return (*waiter.ready)();
    } catch (...) {
      return true;
    }
  }

  // Runs jobs until none can go on. True if any ran.
  bool run_jobs() {
    for (bool ran = false;; ran = true) {
      if (!runnable.empty()) {
        Job* job = runnable.front();
        runnable.pop_front();
        resume(*job);
        continue;
      }
      const auto waiter = std::ranges::find_if(waiters, holds);
      if (waiter == waiters.end()) return ran;
      Job* job = waiter->job;
      waiters.erase(waiter);
      resume(*job);
    }
  }

  void tell_curl(curl_socket_t socket, int events) {
    int active = 0;
    curl_multi_socket_action(multi, socket, events, &active);
    while (const CURLMsg* message = curl_multi_info_read(multi, &active)) {
      Job* job = nullptr;
      curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &job);
      job->result = message->data.result;
      runnable.push_back(job);
      --transfers;
    }
  }

  void run_curl_timers() {
    const double time = steady_seconds();
    if (curl_deadline > time) return;
    // libcurl rounds to milliseconds, and does not ask again for a timer that it finds not quite due.
    curl_deadline = time + 0.001;
    tell_curl(CURL_SOCKET_TIMEOUT, 0);
    long milliseconds = -1;
    curl_multi_timeout(multi, &milliseconds);
    on_timer(multi, milliseconds, this);
  }

  void wait_for_events() {
    run_curl_timers();
    polled = curl_sockets;
    const size_t of_curl = polled.size();
    double deadline = runnable.empty() ? curl_deadline : 0;
    for (const Sleeper& sleeper : sleepers) {
      deadline = std::min(deadline, sleeper.deadline);
      if (sleeper.socket != nullptr) polled.push_back(*sleeper.socket);
    }
    const timespec timeout{0, static_cast<long>(std::clamp(deadline - steady_seconds(), 0.0, kLongestPoll) * 1e9)};
    // After a signal no socket is marked, and the caller simply comes round again.
    ppoll(polled.data(), polled.size(), &timeout, nullptr);

    for (size_t i = 0; i < of_curl; ++i) {
      const int events = polled[i].revents;
      if (events == 0) continue;
      tell_curl(polled[i].fd,
                ((events & ~POLLOUT) != 0 ? CURL_CSELECT_IN : 0) | ((events & POLLOUT) != 0 ? CURL_CSELECT_OUT : 0));
    }
    const double time = steady_seconds();
    size_t next = of_curl;
    size_t kept = 0;
    for (const Sleeper& sleeper : sleepers) {
      if (sleeper.socket != nullptr) sleeper.socket->revents = polled[next++].revents;
      if (sleeper.deadline <= time || (sleeper.socket != nullptr && sleeper.socket->revents != 0)) {
        runnable.push_back(sleeper.job);
      } else {
        sleepers[kept++] = sleeper;
      }
    }
    sleepers.resize(kept);
  }

  void sleep_until(double deadline, pollfd* socket) {
    Job& job = running();
    const auto later = std::ranges::upper_bound(sleepers, deadline, {}, &Sleeper::deadline);
    sleepers.insert(later, {&job, deadline, socket});
    suspend(job);
  }

  void cancel_waiters() {
    cancelling = true;
    for (const Waiter& waiter : std::exchange(waiters, {})) runnable.push_back(waiter.job);
    run_jobs();
    cancelling = false;
  }
};

Loop::Loop() : state_(std::make_unique<State>()) {
  curl_global_init(CURL_GLOBAL_DEFAULT);
  CURLM* multi = state_->multi = curl_multi_init();
  if (multi == nullptr) throw std::runtime_error("libcurl could not start");
  curl_multi_setopt(multi, CURLMOPT_SOCKETFUNCTION, State::on_socket);
  curl_multi_setopt(multi, CURLMOPT_SOCKETDATA, state_.get());
  curl_multi_setopt(multi, CURLMOPT_TIMERFUNCTION, State::on_timer);
  curl_multi_setopt(multi, CURLMOPT_TIMERDATA, state_.get());
}

Loop::~Loop() {
  curl_multi_cleanup(state_->multi);
  curl_global_cleanup();
  for (auto& stack : state_->spare_stacks) context::protected_fixedsize_stack(kStackBytes).deallocate(stack.memory);
}

void Loop::spawn(std::function<void()> job) {
  const auto place = state_->jobs.insert(state_->jobs.end(), Job{.work = std::move(job)});
  place->place = place;
  state_->runnable.push_back(&*place);
}

void Loop::run() {
  State& state = *state_;
  if (state.current != nullptr) throw std::logic_error("a job cannot run the loop");
  for (int idle_polls = 0;;) {
    const bool ran = state.run_jobs();
    if (state.jobs.empty()) break;
    const bool stalled = state.transfers == 0 && state.sleepers.empty();
    idle_polls = stalled && !ran ? idle_polls + 1 : 0;
    if (idle_polls > kPollsUntilDeadlock && !state.error) {
      state.error = std::make_exception_ptr(std::logic_error("every job waits for another"));
    }
    if (stalled && state.error) {
      state.cancel_waiters();
    } else {
      state.wait_for_events();
    }
  }
  if (state.error) std::rethrow_exception(std::exchange(state.error, nullptr));
}

void Loop::sleep(double seconds) { state_->sleep_until(steady_seconds() + seconds, nullptr); }

void Loop::wait_until(const std::function<bool()>& ready) {
  while (!ready()) {
    Job& job = state_->running();
    state_->waiters.push_back({&job, &ready});
    state_->suspend(job);
  }
}

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

CURLcode perform(Loop& loop, CURL* easy) {
  Loop::State& state = loop.state();
  Job& job = state.running();
  curl_easy_setopt(easy, CURLOPT_PRIVATE, &job);
  if (curl_multi_add_handle(state.multi, easy) != CURLM_OK) return CURLE_FAILED_INIT;
  ++state.transfers;
  state.suspend(job);
  return job.result;
}

void release(Loop& loop, CURL* easy) { curl_multi_remove_handle(loop.state().multi, easy); }

bool wait_for_socket(Loop& loop, int socket, short events, double deadline) {
  pollfd watched{socket, events, 0};
  loop.state().sleep_until(deadline, &watched);
  return watched.revents != 0;
}

}  // namespace rppspec
