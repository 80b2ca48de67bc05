// A server's own bodies, described by a file of request templates and pointers to fields. See docs/formats.md.
#pragma once

#include <memory>
#include <string>

#include "suite/format/format.h"

namespace rppspec {

struct FormatFile {
  std::unique_ptr<Format> format;
  std::string name;          // json or xml: what --format and case ids call it
  std::string request_type;  // the Content-Type of requests
  Strings response_types;    // what responses may be labelled; the first is sent as Accept
};

// The names of the format files that are compiled in, such as py-rpp.
Strings builtin_format_files();

// `source` is one of those names, or a path, which has a dot or a slash. Throws InputError.
FormatFile load_format_file(const std::string& source);
FormatFile read_format_file(const Value& file);

}  // namespace rppspec
