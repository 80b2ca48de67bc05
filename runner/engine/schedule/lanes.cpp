#include "runner/engine/schedule/lanes.h"

#include <algorithm>
#include <exception>

namespace rppspec {
namespace {

bool is_finished(const Lane* lane) { return lane == nullptr || (lane->unfinished() == 0 && is_finished(lane->after)); }

bool is_open(const Lane* lane) {
  return !lane->waiting.empty() && lane->running < lane->width && is_finished(lane->after);
}

}  // namespace

void work_through(Loop& loop, const std::vector<Lane*>& lanes, size_t jobs) {
  const auto next_lane = [&]() -> Lane* {
    const auto first = std::find_if(lanes.begin(), lanes.end(), is_open);
    return first != lanes.end() ? *first : nullptr;
  };
  const auto is_all_finished = [&] { return std::all_of(lanes.begin(), lanes.end(), is_finished); };
  size_t working = jobs;
  std::exception_ptr failure;
  const auto work = [&] {
    while (!is_all_finished()) {
      Lane* lane = next_lane();
      if (lane == nullptr) {
        loop.wait_until([&] { return next_lane() != nullptr || is_all_finished(); });
        continue;
      }
      const Task task = std::move(lane->waiting.front());
      lane->waiting.pop_front();
      ++lane->running;
      try {
        task();
      } catch (const std::exception&) {
        // The other jobs use this frame, so it must outlive them.
        failure = std::current_exception();
      }
      --lane->running;
    }
    --working;
  };
  for (size_t i = 0; i < jobs; ++i) loop.spawn(work);
  loop.wait_until([&] { return working == 0; });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace rppspec
