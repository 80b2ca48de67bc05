#include "runner/http/response_parser.h"

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include "runner/http/limits.h"

namespace rppspec {

namespace http = boost::beast::http;

struct ResponseParser::Beast {
  http::response_parser<http::string_body> parser;
  boost::beast::error_code error;
};

ResponseParser::ResponseParser(bool is_head, size_t& header_bytes)
    : beast_(std::make_unique<Beast>()), header_bytes_(header_bytes) {
  auto& parser = beast_->parser;
  parser.header_limit(kMostHeaderBytes);
  parser.body_limit(is_head ? std::numeric_limits<uint64_t>::max() : kMostBodyBytes);
  parser.skip(is_head);
}

ResponseParser::~ResponseParser() = default;

void ResponseParser::take(std::string& buffer) {
  auto& [parser, error] = *beast_;
  while (needs_more() && !buffer.empty()) {
    has_started_ = true;
    const bool in_headers = !parser.is_header_done();
    const size_t used = parser.put(boost::asio::buffer(buffer), error);
    buffer.erase(0, used);
    if (error == http::error::need_more) error = {};
    if (in_headers) header_bytes_ += used;
    // When the parser takes nothing, the buffer holds an unfinished line of the headers or of a chunk.
    const size_t unfinished = used == 0 ? buffer.size() : 0;
    if (header_bytes_ + unfinished > kMostHeaderBytes) error = http::error::header_limit;
    if (used == 0) return;
  }
}

void ResponseParser::take_close() {
  auto& [parser, error] = *beast_;
  if (parser.is_header_done() && parser.need_eof()) parser.put_eof(error);
}

bool ResponseParser::is_done() const { return beast_->parser.is_done(); }

bool ResponseParser::needs_more() const { return !is_done() && !beast_->error; }

bool ResponseParser::keeps_alive() const {
  return beast_->parser.is_header_done() && beast_->parser.get().keep_alive();
}

Response ResponseParser::release() {
  auto& [parser, error] = *beast_;
  Response response;
  if (parser.is_header_done()) {
    auto& message = parser.get();
    response.status = static_cast<int>(message.result_int());
    response.http_version = message.version() == 10 ? "1.0" : "1.1";
    for (const auto& field : message) {
      response.headers.push_back({std::string(field.name_string()), std::string(field.value())});
    }
    response.body = std::move(message.body());
  }
  if (error == http::error::header_limit) {
    set_headers_too_large(response);
  } else if (error == http::error::body_limit) {
    set_body_too_large(response);
  } else if (error) {
    set_trouble(response, Trouble::malformed, "the response is not valid HTTP: " + error.message());
  }
  return response;
}

}  // namespace rppspec
