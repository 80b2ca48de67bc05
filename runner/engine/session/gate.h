// Lets a bounded number of jobs do something at once. The others wait in the order in which they came.
#pragma once

#include <deque>
#include <limits>

#include "runner/http/loop.h"

namespace rppspec {

class Gate {
 public:
  // One job's place in the line, and then inside. It gives up either when it is destroyed.
  class Ticket {
   public:
    // An urgent one goes before all that are not.
    explicit Ticket(Gate& gate, bool is_urgent = false);
    Ticket(const Ticket&) = delete;
    Ticket& operator=(const Ticket&) = delete;
    ~Ticket() { leave(); }

    // Call it from a job of the loop, and not after leave(). It returns at once for a ticket that is inside.
    void enter();
    void leave();

   private:
    Gate& gate_;
    bool is_urgent_;
    bool is_inside_ = false;
  };

  explicit Gate(Loop& loop, size_t most_inside = std::numeric_limits<size_t>::max())
      : width(most_inside), loop_(loop) {}

  bool has_line() const { return !line_.empty(); }
  // Returns when all that came before have left.
  void wait_for_turn() { Ticket(*this).enter(); }

  size_t width;

 private:
  Loop& loop_;
  std::deque<const Ticket*> line_;
  size_t inside_ = 0;
};

}  // namespace rppspec
