#include "runner/http/connection.h"

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "runner/http/content_coding.h"
#include "runner/http/limits.h"
#include "runner/http/loop_state.h"

namespace rppspec {
namespace {

void choose_tls_version(CURL* easy, const std::string& version) {
  const long exact = version == "1.0"   ? CURL_SSLVERSION_TLSv1_0
                     : version == "1.1" ? CURL_SSLVERSION_TLSv1_1
                     : version == "1.2" ? CURL_SSLVERSION_TLSv1_2
                                        : CURL_SSLVERSION_TLSv1_3;
  curl_easy_setopt(easy, CURLOPT_SSLVERSION, exact | exact << 16);  // the upper half is the maximum
  // OpenSSL 3 itself refuses 1.0 and 1.1 above level 0, and every server would then seem to refuse them.
  if (version < "1.2") curl_easy_setopt(easy, CURLOPT_SSL_CIPHER_LIST, "DEFAULT:@SECLEVEL=0");
}

void choose_proxy(CURL* easy, const Target& target, const Url& url) {
  // Only a tunnel carries the request and the response unchanged.
  curl_easy_setopt(easy, CURLOPT_HTTPPROXYTUNNEL, 1L);
  curl_easy_setopt(easy, CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
  curl_easy_setopt(easy, CURLOPT_USERAGENT, user_agent(target).c_str());  // for CONNECT; requests name their own
  if (!target.proxy_ca.empty()) {
    curl_easy_setopt(easy, CURLOPT_PROXY_CAINFO, target.proxy_ca.c_str());
    curl_easy_setopt(easy, CURLOPT_PROXY_CAPATH, nullptr);
  }
  if (target.proxy.empty() && !url.is_loopback()) return;  // the environment decides
  curl_easy_setopt(easy, CURLOPT_PROXY, target.proxy.c_str());
  curl_easy_setopt(easy, CURLOPT_NOPROXY, "");
  if (target.proxy_user.empty()) return;
  curl_easy_setopt(easy, CURLOPT_PROXYUSERNAME, target.proxy_user.c_str());
  curl_easy_setopt(easy, CURLOPT_PROXYPASSWORD, target.proxy_password.value.c_str());
}

// The nodes point into `lines`.
std::vector<curl_slist> linked_list(Strings& lines) {
  std::vector<curl_slist> nodes(lines.size());
  for (size_t i = 0; i < lines.size(); ++i) {
    nodes[i] = {lines[i].data(), i + 1 < lines.size() ? &nodes[i + 1] : nullptr};
  }
  return nodes;
}

// A body that the server sends where none belongs would be read as the start of the next response.
bool may_leave_bytes(const Outgoing& request, const Response& response) {
  if (response.http_version == "2") return false;
  const bool bodiless_status = response.status == 204 || response.status == 304;
  if (request.method != "HEAD" && !bodiless_status) return false;
  const std::string* length = response.headers.find("Content-Length");
  if (response.headers.find("Transfer-Encoding") != nullptr) return true;
  return length != nullptr ? *length != "0" : !bodiless_status;
}

// Whether the stream ended with a part of the body unsent, so that the server cannot have acted. A DELETE needs no
// body.
bool lacks_its_command(CURL* easy, CURLcode code, const Outgoing& request) {
  if (code != CURLE_HTTP2_STREAM) return false;
  curl_off_t sent = 0;
  curl_easy_getinfo(easy, CURLINFO_SIZE_UPLOAD_T, &sent);
  return request.method != "DELETE" && static_cast<size_t>(sent) < request.body.size();
}

// A reset of the stream takes nothing from a response that has all the bytes that it announced.
bool is_whole_stream(const Response& response) {
  const auto length = to_integer(response.headers.get("Content-Length"));
  return response.http_version == "2" && length == static_cast<int64_t>(response.body.size());
}

// libcurl reports a line past its own limit as a lack of memory, and from 8.6 on as CURLE_TOO_LARGE. We may be built
// with an earlier release than we run with.
bool has_too_many_header_bytes(const Reception& reception, CURLcode code) {
  constexpr int kTooLarge = 100;
  return reception.header_bytes > kMostHeaderBytes || code == CURLE_OUT_OF_MEMORY ||
         static_cast<int>(code) == kTooLarge;
}

void set_unprocessed(Response& response, Unprocessed how) {
  set_trouble(response, Trouble::unreachable,
              how == Unprocessed::refused ? "the server keeps refusing the HTTP/2 stream; try fewer --jobs"
                                          : "the server asks for HTTP/1.1, and the target file for HTTP/2");
}

bool is_unreachable(CURLcode code) {
  return code == CURLE_COULDNT_RESOLVE_PROXY || code == CURLE_COULDNT_RESOLVE_HOST || code == CURLE_COULDNT_CONNECT ||
         code == CURLE_OPERATION_TIMEDOUT || code == CURLE_PROXY;
}

bool is_socket_error(CURLcode code) { return code == CURLE_SEND_ERROR || code == CURLE_RECV_ERROR; }

bool is_stream_error(CURLcode code) {
  return is_socket_error(code) || code == CURLE_HTTP2 || code == CURLE_HTTP2_STREAM;
}

bool is_tls_failure(CURLcode code, std::string_view detail) {
  // TLS 1.3 turns a client's certificate down only after the handshake has seemed to succeed.
  if (is_stream_error(code)) return icontains(detail, " alert ");
  return code == CURLE_PEER_FAILED_VERIFICATION || code == CURLE_SSL_CONNECT_ERROR || code == CURLE_SSL_CERTPROBLEM ||
         code == CURLE_SSL_CIPHER || code == CURLE_SSL_CACERT_BADFILE || code == CURLE_SSL_CLIENTCERT;
}

// libcurl gives a malformed chunk the same code as a broken connection. Only its text tells them apart.
bool is_bad_chunk(std::string_view detail) { return icontains(detail, "chunk") || icontains(detail, "hexadecimal"); }

// Only these fail the server. A code that we do not know may stand for a limit or a fault of libcurl's.
bool is_bad_http(CURLcode code, std::string_view detail) {
  return code == CURLE_WEIRD_SERVER_REPLY || code == CURLE_UNSUPPORTED_PROTOCOL || code == CURLE_BAD_CONTENT_ENCODING ||
         code == CURLE_BAD_FUNCTION_ARGUMENT || (is_stream_error(code) && is_bad_chunk(detail));
}

// `key` is that of the target file which takes the CA, and `variable` is what stands for it with --url.
std::string ca_advice(const Target& target, std::string_view key, std::string_view variable) {
  return target.file.empty() ? fmt::format("; for a private CA, set {} to its PEM file", variable)
                             : fmt::format("; for a private CA, add '{}: {{ca: FILE}}' to the target file", key);
}

}  // namespace

Connection::Connection(Loop& loop, const Target& target, Peer peer)
    : loop_(loop), target_(target), peer_(std::move(peer)) {
  CURL* easy = easy_.get();
  if (easy == nullptr) throw std::bad_alloc();
  close();
  curl_easy_setopt(easy, CURLOPT_URL, (peer_.url.origin() + "/").c_str());
  curl_easy_setopt(easy, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(easy, CURLOPT_ERRORBUFFER, error_.data());
  curl_easy_setopt(easy, CURLOPT_TIMEOUT_MS, static_cast<long>(target.timeout_seconds * 1000));
  // This option of another protocol is the only way to keep libcurl from resending on a kept connection that has died.
  // It does not tell that from a refused stream unless it is kept from it.
  curl_easy_setopt(easy, CURLOPT_RTSP_REQUEST, static_cast<long>(CURL_RTSPREQ_RECEIVE));
  choose_http_version();
  if (may_speak_http2()) cork_.watch(easy);
  choose_proxy(easy, target, peer_.url);
  if (!target.ca.empty()) curl_easy_setopt(easy, CURLOPT_CAINFO, target.ca.c_str());
  // Without a folder of certificates, libcurl also parses the CA file once rather than for each connection.
  if (!peer_.trusts_system_roots) curl_easy_setopt(easy, CURLOPT_CAPATH, nullptr);
  if (peer_.identity != nullptr) {
    curl_easy_setopt(easy, CURLOPT_SSLCERT, peer_.identity->cert.c_str());
    curl_easy_setopt(easy, CURLOPT_SSLKEY, peer_.identity->key.c_str());
  }
  if (!peer_.tls_version.empty()) choose_tls_version(easy, peer_.tls_version);
}

Connection::~Connection() { release(loop_, easy_.get()); }

void Connection::close() {
  curl_easy_setopt(easy_.get(), CURLOPT_SHARE, nullptr);
  cache_.reset(curl_share_init());
  if (cache_ == nullptr) throw std::bad_alloc();
  curl_share_setopt(cache_.get(), CURLSHOPT_SHARE, CURL_LOCK_DATA_CONNECT);
  curl_easy_setopt(easy_.get(), CURLOPT_SHARE, cache_.get());
}

bool Connection::may_speak_http2() const {
  return peer_.http_version == "2" || (peer_.http_version.empty() && peer_.url.scheme == "https");
}

void Connection::choose_http_version() {
  const long of_http2 = peer_.url.scheme == "http" ? CURL_HTTP_VERSION_2_PRIOR_KNOWLEDGE : CURL_HTTP_VERSION_2TLS;
  curl_easy_setopt(easy_.get(), CURLOPT_HTTP_VERSION, may_speak_http2() ? of_http2 : long{CURL_HTTP_VERSION_1_1});
}

Connection::Result Connection::exchange(const Outgoing& request, bool is_harmless) {
  constexpr size_t kMostSends = 6;
  constexpr double kPauseStep = 0.05;
  Result result = exchange_once(request);
  for (size_t sends = 1; sends < kMostSends; ++sends) {
    const bool can_downgrade = result.unprocessed == Unprocessed::needs_http_1_1 && peer_.http_version.empty();
    const bool may_resend = result.unprocessed == Unprocessed::refused || result.was_cut_short ||
                            (result.found_dead && is_harmless && sends == 1);
    if (!can_downgrade && !may_resend) break;
    if (can_downgrade) {
      peer_.http_version = "1.1";
      choose_http_version();
    }
    // One refusal is usual from a server that is closing the connection. More mean that it is busy.
    if (sends > 1) loop_.sleep(kPauseStep * static_cast<double>(1U << (sends - 2)));
    Result next = exchange_once(request);
    next.sent += result.sent;
    next.found_dead = next.found_dead || result.found_dead;
    result = std::move(next);
  }
  return result;
}

Connection::Result Connection::exchange_once(const Outgoing& request) {
  CURL* easy = easy_.get();
  const double timeout = request.timeout_seconds > 0 ? request.timeout_seconds : target_.timeout_seconds;
  set_request(request, timeout);
  Strings lines = curl_header_lines(request);
  std::vector<curl_slist> headers = linked_list(lines);
  curl_easy_setopt(easy, CURLOPT_HTTPHEADER, headers.data());
  // libcurl cannot both send a body and expect none, so we end such an exchange ourselves.
  const bool is_head_with_body = request.method == "HEAD" && request.has_body;
  const bool needs_cork = may_speak_http2() && !request.body.empty();
  Reception reception{.easy = easy, .cork = needs_cork ? &cork_ : nullptr, .stops_after_headers = is_head_with_body};
  reception.listen();
  curl_easy_setopt(easy, CURLOPT_VERBOSE, may_speak_http2() ? 1L : 0L);

  const double start = steady_seconds();
  const CURLcode code = perform(loop_, easy);
  release(loop_, easy);
  Response& response = reception.response;
  response.seconds = steady_seconds() - start;
  reception.finish();
  has_connected_ = reception.starts > 0;
  const bool reused = reception.starts == 1 && curl_number(easy, CURLINFO_NUM_CONNECTS) == 0;
  stream_ = reused ? stream_ + 2 : 1;
  reception.heed_goaway(stream_);
  finish_response(request, code, timeout, reception);

  if (!can_reuse_after(request, code, response)) close();
  const bool answered = response.trouble == Trouble::none;
  const bool died = response.trouble == Trouble::dropped && reception.header_bytes == 0;
  const bool may_have_acted = reception.unprocessed == Unprocessed::no;
  return {.response = std::move(response),
          .sent = std::min<size_t>(reception.starts, 1),
          .reused = reused && answered,
          .found_dead = may_have_acted && died && (reused || reception.starts > 1),
          .was_cut_short = died && lacks_its_command(easy, code, request),
          .unprocessed = reception.unprocessed};
}

void Connection::set_request(const Outgoing& request, double timeout) {
  CURL* easy = easy_.get();
  curl_easy_setopt(easy, CURLOPT_TIMEOUT_MS, static_cast<long>(timeout * 1000));
  curl_easy_setopt(easy, CURLOPT_HTTPGET, 1L);  // undoes what the last request set below
  if (request.has_body) {
    curl_easy_setopt(easy, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body.size()));
    curl_easy_setopt(easy, CURLOPT_POSTFIELDS, request.body.empty() ? "" : request.body.data());
  } else if (request.method == "HEAD") {
    curl_easy_setopt(easy, CURLOPT_NOBODY, 1L);
  }
  curl_easy_setopt(easy, CURLOPT_CUSTOMREQUEST, request.method.c_str());
  curl_easy_setopt(easy, CURLOPT_REQUEST_TARGET, request.target.c_str());
}

void Connection::finish_response(const Outgoing& request, CURLcode code, double timeout, Reception& reception) {
  Response& response = reception.response;
  if (reception.unprocessed != Unprocessed::no) return set_unprocessed(response, reception.unprocessed);
  if (has_too_many_header_bytes(reception, code)) return set_headers_too_large(response);
  if (reception.body_too_large) return set_body_too_large(response);
  if (reception.has_headers) {
    if (peer_.http_version == "2" && response.http_version != "2") {
      return set_trouble(response, Trouble::unreachable,
                         "the server does not offer HTTP/2, which the target file asks for");
    }
    // Only a Wire judges the bytes that follow the headers of a HEAD response.
    if (request.method == "HEAD") return response.body.clear();
    if (code == CURLE_OK || is_whole_stream(response)) return decode_body(response);
  }
  if (reception.starts > 0) {
    // The request went out, so these codes do not mean that the server is unreachable.
    if (code == CURLE_OPERATION_TIMEDOUT) return set_timed_out(response, timeout);
    const bool resend_failed = code == CURLE_ABORTED_BY_CALLBACK || code == CURLE_COULDNT_CONNECT;
    if (resend_failed) return explain(CURLE_GOT_NOTHING, response);
  }
  explain(code == CURLE_OK ? CURLE_PARTIAL_FILE : code, response);
}

bool Connection::can_reuse_after(const Outgoing& request, CURLcode code, const Response& response) const {
  if (code != CURLE_OK || response.trouble != Trouble::none) return false;
  // libcurl 7.88 cannot reuse a connection that began as HTTP/2 without TLS.
  const bool is_plain_http2 = response.http_version == "2" && peer_.url.scheme == "http";
  // A length that the caller stated may be wrong on purpose, and the server then misreads the next request.
  const bool states_own_length = request.headers.find("Content-Length") != nullptr;
  return !is_plain_http2 && !states_own_length && !may_leave_bytes(request, response);
}

Response Connection::open_raw() {
  curl_easy_setopt(easy_.get(), CURLOPT_CONNECT_ONLY, 1L);
  Response response;
  const CURLcode code = perform(loop_, easy_.get());
  has_connected_ = code == CURLE_OK;
  if (!has_connected_) explain(code, response);
  return response;
}

std::string Connection::proxy_failure(CURLcode code, const std::string& detail) {
  const std::string origin = peer_.url.origin();
  const long tunnel_status = curl_number(easy_.get(), CURLINFO_HTTP_CONNECTCODE);
  if (tunnel_status >= 300) {
    return fmt::format("the proxy refused a tunnel to {} with status {}", origin, tunnel_status);
  }
  // libcurl does not say whether it took a proxy from the environment, but it does when it could not trust one.
  const bool is_distrusted = curl_number(easy_.get(), CURLINFO_PROXY_SSL_VERIFYRESULT) != 0;
  const bool has_proxy = !target_.proxy.empty() || is_distrusted || code == CURLE_COULDNT_RESOLVE_PROXY;
  if (!has_proxy || has_connected_ || tunnel_status != 0) return {};
  if (!is_tls_failure(code, detail)) return fmt::format("the proxy opened no tunnel to {}: {}", origin, detail);
  const bool lacks_ca = code == CURLE_PEER_FAILED_VERIFICATION && target_.proxy_ca.empty();
  return "TLS with the proxy failed: " + detail + (lacks_ca ? ca_advice(target_, "proxy", "RPPSPEC_PROXY_CA") : "");
}

void Connection::explain(CURLcode code, Response& response) {
  const std::string detail = excerpt(error_[0] != '\0' ? error_.data() : curl_easy_strerror(code), 200);
  const std::string origin = peer_.url.origin();
  const bool has_broken_off_handshake = peer_.url.scheme == "https" && !has_connected_ && is_socket_error(code);
  // Never Trouble::tls, which cases take for the server's refusal.
  if (std::string failure = proxy_failure(code, detail); !failure.empty()) {
    set_trouble(response, Trouble::unreachable, std::move(failure));
  } else if (is_unreachable(code)) {
    set_trouble(response, Trouble::unreachable, fmt::format("cannot reach {}: {}", origin, detail));
  } else if (is_tls_failure(code, detail) || has_broken_off_handshake) {
    const bool lacks_ca = code == CURLE_PEER_FAILED_VERIFICATION && target_.ca.empty();
    const std::string advice = lacks_ca ? ca_advice(target_, "tls", "RPPSPEC_CA") : "";
    set_trouble(response, Trouble::tls, fmt::format("TLS with {} failed: {}{}", origin, detail, advice));
  } else if (code == CURLE_GOT_NOTHING) {
    set_trouble(response, Trouble::dropped, "the server closed the connection without a response");
  } else if (code == CURLE_PARTIAL_FILE) {
    set_trouble(response, Trouble::dropped, "the server closed the connection before its response was whole");
  } else if (is_bad_http(code, detail)) {
    set_trouble(response, Trouble::malformed, "the response is not valid HTTP: " + detail);
  } else if (is_stream_error(code)) {
    set_trouble(response, Trouble::dropped, "the connection broke before the response was whole: " + detail);
  } else {
    set_trouble(response, Trouble::unsupported, "libcurl could not read the response: " + detail);
  }
}

}  // namespace rppspec
