// Work for a bounded number of jobs, in lanes that have a priority, a width and an order.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "runner/http/loop.h"

namespace rppspec {

using Task = std::function<void()>;

struct Lane {
  size_t width;                 // tasks at once
  const Lane* after = nullptr;  // it opens when that one is finished
  std::deque<Task> waiting;
  size_t running = 0;

  size_t unfinished() const { return waiting.size() + running; }
};

// Call it from a job of the loop. Free jobs go to the first lane that is open.
void work_through(Loop& loop, const std::vector<Lane*>& lanes, size_t jobs);

}  // namespace rppspec
