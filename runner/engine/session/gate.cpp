#include "runner/engine/session/gate.h"

#include <algorithm>
#include <utility>

namespace rppspec {

Gate::Ticket::Ticket(Gate& gate, bool is_urgent) : gate_(gate), is_urgent_(is_urgent) {
  std::deque<const Ticket*>& line = gate_.line_;
  line.insert(is_urgent ? std::ranges::find(line, false, &Ticket::is_urgent_) : line.end(), this);
}

void Gate::Ticket::enter() {
  if (is_inside_) return;
  gate_.loop_.wait_until([this] { return gate_.inside_ < gate_.width && gate_.line_.front() == this; });
  gate_.line_.pop_front();
  ++gate_.inside_;
  is_inside_ = true;
}

void Gate::Ticket::leave() {
  if (std::exchange(is_inside_, false)) --gate_.inside_;
  std::erase(gate_.line_, this);
}

}  // namespace rppspec
