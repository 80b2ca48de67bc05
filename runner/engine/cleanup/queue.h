// Takes off a poll queue the messages that a run caused, and those that earlier runs left.
#pragma once

#include <optional>

#include "runner/engine/session/session.h"

namespace rppspec {

bool can_drain_queues(const Session& session);

// Returns why the queue is not empty afterwards; nothing when it is. With `overlap` it has two requests in flight, and
// polls for the next message while it acknowledges the last, which halves the time on a distant server.
std::optional<Stop> drain_queue(Session& session, size_t account, Trail& trail, bool overlap = false);

// For a case that reads them: the queues of the first `accounts` accounts, which `overlap` empties at once.
std::optional<Stop> drain_queues(Session& session, size_t accounts, const std::string& id, bool overlap);

// How a case ends when a message of a stranger or of a live run stands in the queue of this account.
Stop blocked_queue(const Session& session, size_t account);

}  // namespace rppspec
