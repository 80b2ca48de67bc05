// Cooperative jobs on one thread. A job is straight-line code that is suspended while it waits for the network, a
// timer or another job, so jobs share data without locks. A job must not wait inside a catch block or a destructor.
#pragma once

#include <functional>
#include <memory>

namespace rppspec {

// Seconds on a clock that never goes back.
double steady_seconds();

class Loop {
 public:
  Loop();
  ~Loop();

  // May be called before run() or from a job. Jobs start in the order given.
  void spawn(std::function<void()> job);
  // Returns when every job has ended. Then throws the first exception that ended one.
  void run();

  // For use inside a job.
  void sleep(double seconds);
  // `ready` is asked again after other jobs have run and after a signal, and holds when this returns. If every job
  // waits like this for seconds on end, run() throws std::logic_error rather than hang.
  void wait_until(const std::function<bool()>& ready);

  struct State;
  State& state() { return *state_; }

 private:
  std::unique_ptr<State> state_;
};

}  // namespace rppspec
