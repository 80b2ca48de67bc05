// The time for which a case that needs the poll queues has them to itself. It is kept short, since such cases can only
// go one after the other: objects are made before it, and deleted after it.
#pragma once

#include <optional>

#include "runner/engine/session/session.h"
#include "suite/language/case.h"

namespace rppspec {

// Does nothing for any other case. Turns come in the order of construction, and end on destruction at the latest.
class QueueTurn {
 public:
  QueueTurn(Session& session, const Case& source, Trail& trail, bool overlap);

  // These two throw Stop when a queue cannot be emptied.
  void before_set_up();
  void before_steps();
  void before_clean_up();
  // Whether its transfers can stay pending while other cases have their turns, and put nothing in the queues meanwhile.
  bool can_clean_up_later() const;

  double seconds_waited() const { return seconds_waited_; }

 private:
  void begin();
  void refuse_blocked_queues() const;

  Session& session_;
  const Case& case_;
  Trail& trail_;
  bool overlap_;
  std::optional<Gate::Ticket> ticket_;
  double seconds_waited_ = 0;
};

}  // namespace rppspec
