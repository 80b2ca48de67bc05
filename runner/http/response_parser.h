// Parses one HTTP/1.x response, interim or final, from the bytes that a Wire reads.
#pragma once

#include <memory>
#include <string>

#include "suite/base/http.h"

namespace rppspec {

class ResponseParser {
 public:
  // Adds to `header_bytes`, because one limit holds for a response and the interim ones before it.
  ResponseParser(bool is_head, size_t& header_bytes);
  ~ResponseParser();

  // Removes what it can parse from the front of `buffer`.
  void take(std::string& buffer);
  // The server closed the connection, which ends a body that has no stated length.
  void take_close();

  bool has_started() const { return has_started_; }
  bool is_done() const;
  // It is neither done nor in error.
  bool needs_more() const;
  bool keeps_alive() const;
  // As much as has been parsed, with a trouble when that is not HTTP or is past a limit. Call it once.
  Response release();

 private:
  struct Beast;

  std::unique_ptr<Beast> beast_;
  size_t& header_bytes_;
  bool has_started_ = false;
};

}  // namespace rppspec
