// Removes what a run made: objects, pending transfers and poll messages.
#pragma once

#include <string>

#include "runner/engine/cleanup/queue.h"

namespace rppspec {

// Those of this trail's objects. Says whether only deletes are left to do, which put no message into a queue.
bool end_transfers(Session& session, Trail& trail);

// The objects that this trail made. Those that resist stay in the ledger for remove_everything().
void remove_objects(Session& session, Trail& trail);

// The end of a visit: every object that is left, and then the queues. Returns the objects that stay, each with the
// cause, and discards the journal when there are none.
Strings remove_everything(Session& session, Strings& notes, bool always_drain = false);

}  // namespace rppspec
