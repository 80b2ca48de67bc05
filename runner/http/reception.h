// What libcurl's callbacks gather during one exchange.
#pragma once

#include <curl/curl.h>

#include "suite/base/http.h"

namespace rppspec {

struct Reception {
  CURL* easy = nullptr;
  bool only_once = false;  // libcurl may not send the request again
  bool stops_after_headers = false;

  Response response;
  size_t starts = 0;  // times that libcurl was about to send the request
  size_t header_bytes = 0;
  bool in_headers = false;
  bool has_headers = false;  // all those of the final response
  bool body_too_large = false;

  // Points the handle's callbacks at this object, which must stay in place until the exchange ends.
  void listen();
  // Once it has ended, puts the status and the HTTP version into the response.
  void read_status_line();
};

// One of the numbers that curl_easy_getinfo() gives.
long curl_number(CURL* easy, CURLINFO what);

}  // namespace rppspec
