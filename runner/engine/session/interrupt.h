// Ctrl-C and SIGTERM as a request to stop: the run ends its cases, cleans up and writes its reports.
#pragma once

namespace rppspec {

// A second signal ends the program at once.
void catch_interrupts();
bool is_interrupted();

}  // namespace rppspec
