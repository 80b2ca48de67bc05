// Empties the poll queues of the messages that cases leave there. That takes a round trip for each message, so it goes
// on beside the cases, and may outlast them. It holds Session::queues until it is done.
#pragma once

#include <memory>

#include "runner/engine/schedule/lanes.h"
#include "runner/engine/session/session.h"

namespace rppspec {

// `filling` has the cases that may leave a message. `overlap` is that of drain_queue().
void drain_backlog(Session& session, const std::shared_ptr<const Lane>& filling, bool overlap);

}  // namespace rppspec
