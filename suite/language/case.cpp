#include "suite/language/case.h"

#include <algorithm>

#include "suite/base/http.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {

bool Step::may_change_state() const {
  if (!operation.empty() && changes_state(operation)) return true;
  const std::string& method = request["method"].text();
  return !method.empty() && !is_safe_method(method);
}

std::string Case::id(const std::string& format) const {
  Strings parts = variant;
  if (!once && !format.empty()) parts.push_back(format);
  return parts.empty() ? family : family + "[" + join(parts, ",") + "]";
}

const Given* Case::find_given(std::string_view name) const {
  const auto found = std::find_if(given.begin(), given.end(), [&](const Given& one) { return one.name == name; });
  return found != given.end() ? &*found : nullptr;
}

bool Case::does(std::string_view wanted) const {
  return std::any_of(steps.begin(), steps.end(), [&](const Step& step) { return step.operation == wanted; });
}

bool Case::does(std::string_view wanted, const Given& on) const {
  return std::ranges::any_of(steps, [&](const Step& step) { return step.operation == wanted && step.on == on.name; });
}

bool Case::needs_queue() const { return std::ranges::count(needs, "queue", &Need::name) > 0; }

bool Case::reads_second_queue() const {
  return std::ranges::any_of(steps, [](const Step& step) {
    return step.account > 0 && (!is_transfer(step.operation) || !step.expectations.empty());
  });
}

bool Case::needs_second_account() const {
  const auto is_seconds = [](const Given& one) { return one.account > 0 || one.state == Given::State::transferring; };
  return std::any_of(given.begin(), given.end(), is_seconds) ||
         std::any_of(steps.begin(), steps.end(), [](const Step& step) { return step.account > 0; });
}

size_t Case::failed_sign_ins() const {
  return std::ranges::count_if(steps, [](const Step& step) { return step.request["credentials"].text() == "wrong"; });
}

bool Case::touches_queue() const {
  return needs_queue() || does(kPoll) ||
         std::ranges::any_of(steps, [](const Step& step) { return is_transfer(step.operation); }) ||
         std::ranges::any_of(given,
                             [](auto& one) { return one.state == Given::State::transferring || one.is_for_restore(); });
}

}  // namespace rppspec
