// A session's first requests: whether the server is there and takes our credentials, and what it offers.
#pragma once

#include <string>

#include "runner/engine/session/session.h"

namespace rppspec {

// Reads only. Sets the session's greeting and language, and which formats and objects it tests. Returns why nothing
// can be tested, or an empty string. `notes` gains what a reader of the report should know.
// With `watches_health`, the session will stop when the server no longer answers these first queries as it did.
std::string probe(Session& session, Strings& notes, bool watches_health = true);

}  // namespace rppspec
