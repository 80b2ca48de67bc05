// What the transport needs from the Loop: running a libcurl transfer, and waiting for a socket.
#pragma once

#include <curl/curl.h>

#include "runner/http/loop.h"

namespace rppspec {

// Suspends the job until the transfer ends. The handle stays in the loop until release(), which is what keeps the
// connection of a CURLOPT_CONNECT_ONLY transfer usable.
CURLcode perform(Loop& loop, CURL* easy);
void release(Loop& loop, CURL* easy);

// False when `deadline`, in steady_seconds(), came first. `events` are those of poll().
bool wait_for_socket(Loop& loop, int socket, short events, double deadline);

}  // namespace rppspec
