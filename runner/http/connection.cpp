#include "runner/http/connection.h"

#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "runner/http/limits.h"
#include "runner/http/loop_state.h"
#include "runner/http/reception.h"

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
  if (target.proxy.empty() && !url.is_loopback()) return;  // the environment decides
  curl_easy_setopt(easy, CURLOPT_PROXY, target.proxy.c_str());
  curl_easy_setopt(easy, CURLOPT_NOPROXY, "");
  if (target.proxy_user.empty()) return;
  curl_easy_setopt(easy, CURLOPT_PROXYUSERNAME, target.proxy_user.c_str());
  curl_easy_setopt(easy, CURLOPT_PROXYPASSWORD, target.proxy_password.value.c_str());
}

long http_version_for(const Peer& peer) {
  if (peer.http_version == "1.1") return CURL_HTTP_VERSION_1_1;
  const bool is_plain_http2 = peer.http_version == "2" && peer.url.scheme == "http";
  return is_plain_http2 ? CURL_HTTP_VERSION_2_PRIOR_KNOWLEDGE : CURL_HTTP_VERSION_2TLS;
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

const char* tls_advice(CURLcode code, const Target& target) {
  if (code != CURLE_PEER_FAILED_VERIFICATION || !target.ca.empty()) return "";
  return target.file.empty() ? "; for a private CA, set RPPSPEC_CA to its PEM file"
                             : "; for a private CA, add 'tls: {ca: FILE}' to the target file";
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
  curl_easy_setopt(easy, CURLOPT_HTTP_VERSION, http_version_for(peer_));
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

Connection::Result Connection::exchange(const Outgoing& request, bool only_once) {
  CURL* easy = easy_.get();
  const double timeout = request.timeout_seconds > 0 ? request.timeout_seconds : target_.timeout_seconds;
  set_request(request, timeout);
  Strings lines = curl_header_lines(request);
  std::vector<curl_slist> headers = linked_list(lines);
  curl_easy_setopt(easy, CURLOPT_HTTPHEADER, headers.data());
  // libcurl cannot both send a body and expect none, so we end such an exchange ourselves.
  const bool is_head_with_body = request.method == "HEAD" && request.has_body;
  Reception reception{.easy = easy, .only_once = only_once, .stops_after_headers = is_head_with_body};
  reception.listen();

  const double start = steady_seconds();
  const CURLcode code = perform(loop_, easy);
  release(loop_, easy);
  Response& response = reception.response;
  response.seconds = steady_seconds() - start;
  reception.read_status_line();
  finish_response(request, code, timeout, reception);

  const bool reused = reception.starts == 1 && curl_number(easy, CURLINFO_NUM_CONNECTS) == 0;
  if (!can_reuse_after(request, code, response)) close();
  const bool answered = response.trouble == Trouble::none;
  const bool died_unretried = reused && is_socket_error(code) && !reception.has_headers;
  return {.response = std::move(response),
          .sent = only_once ? std::min<size_t>(reception.starts, 1) : reception.starts,
          .reused = reused && answered,
          .found_dead = reception.starts > 1 || died_unretried};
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
  // libcurl reports a line past its own limit as a lack of memory.
  if (reception.header_bytes > kMostHeaderBytes || code == CURLE_OUT_OF_MEMORY) return set_headers_too_large(response);
  if (reception.body_too_large) return set_body_too_large(response);
  if (reception.has_headers) {
    if (peer_.http_version == "2" && response.http_version != "2") {
      return set_trouble(response, Trouble::unreachable,
                         "the server does not offer HTTP/2, which the target file asks for");
    }
    // Only a Wire judges the bytes that follow the headers of a HEAD response.
    if (request.method == "HEAD") return response.body.clear();
    if (code == CURLE_OK) return decode_body(response);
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
  if (const CURLcode code = perform(loop_, easy_.get()); code != CURLE_OK) explain(code, response);
  return response;
}

void Connection::explain(CURLcode code, Response& response) {
  const std::string detail = excerpt(error_[0] != '\0' ? error_.data() : curl_easy_strerror(code), 200);
  const std::string origin = peer_.url.origin();
  const long tunnel_status = curl_number(easy_.get(), CURLINFO_HTTP_CONNECTCODE);
  if (tunnel_status >= 300) {
    set_trouble(response, Trouble::unreachable,
                fmt::format("the proxy refused a tunnel to {} with status {}", origin, tunnel_status));
  } else if (is_unreachable(code)) {
    set_trouble(response, Trouble::unreachable, fmt::format("cannot reach {}: {}", origin, detail));
  } else if (is_tls_failure(code, detail)) {
    set_trouble(response, Trouble::tls,
                fmt::format("TLS with {} failed: {}{}", origin, detail, tls_advice(code, target_)));
  } else if (code == CURLE_GOT_NOTHING) {
    set_trouble(response, Trouble::dropped, "the server closed the connection without a response");
  } else if (code == CURLE_PARTIAL_FILE) {
    set_trouble(response, Trouble::dropped, "the server closed the connection before its response was whole");
  } else if (is_stream_error(code) && !is_bad_chunk(detail)) {
    set_trouble(response, Trouble::dropped, "the connection broke before the response was whole: " + detail);
  } else {
    set_trouble(response, Trouble::malformed, "the response is not valid HTTP: " + detail);
  }
}

}  // namespace rppspec
