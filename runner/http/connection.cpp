#include "runner/http/connection.h"

#include <fmt/core.h>

#include <new>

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
  if (target.proxy.empty() && !url.is_loopback()) return;  // the environment decides
  curl_easy_setopt(easy, CURLOPT_PROXY, target.proxy.c_str());
  curl_easy_setopt(easy, CURLOPT_NOPROXY, "");
  if (target.proxy_user.empty()) return;
  curl_easy_setopt(easy, CURLOPT_PROXYUSERNAME, target.proxy_user.c_str());
  curl_easy_setopt(easy, CURLOPT_PROXYPASSWORD, target.proxy_password.value.c_str());
}

long info(CURL* easy, CURLINFO what) {
  long value = 0;
  curl_easy_getinfo(easy, what, &value);
  return value;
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

}  // namespace

// What libcurl's callbacks gather during one exchange.
struct Connection::Transfer {
  CURL* easy;
  bool only_once;
  bool stops_after_headers;
  Response response;
  size_t starts = 0;
  size_t header_bytes = 0;
  bool in_headers = false;
  bool has_headers = false;
  bool body_too_large = false;

  // libcurl calls this a second time when it is about to resend on a new connection.
  static int on_start(void* self, char* /*peer*/, char* /*local*/, int /*peer_port*/, int /*local_port*/) {
    auto& transfer = *static_cast<Transfer*>(self);
    return ++transfer.starts > 1 && transfer.only_once ? CURL_PREREQFUNC_ABORT : CURL_PREREQFUNC_OK;
  }

  // libcurl has checked each line by now.
  static size_t on_header(char* data, size_t /*one*/, size_t size, void* self) {
    auto& transfer = *static_cast<Transfer*>(self);
    transfer.header_bytes += size;
    if (transfer.header_bytes > kMostHeaderBytes) return 0;
    if (transfer.has_headers) return size;  // a trailer
    Headers& headers = transfer.response.headers;
    const std::string_view line(data, size);
    if (!transfer.in_headers) {
      transfer.in_headers = true;
      headers.clear();
      headers.reserve(12);
    } else if (line[0] == '\r' || line[0] == '\n') {
      transfer.in_headers = false;
      transfer.has_headers = info(transfer.easy, CURLINFO_RESPONSE_CODE) >= 200;
      if (transfer.has_headers && transfer.stops_after_headers) return 0;
    } else if (line[0] == ' ' || line[0] == '\t') {
      if (!headers.empty()) headers.back().value.append(" ").append(trim(line));
    } else if (const size_t colon = line.find(':'); colon != std::string_view::npos) {
      headers.push_back({std::string(line.substr(0, colon)), std::string(trim(line.substr(colon + 1)))});
    }
    return size;
  }

  static size_t on_body(char* data, size_t /*one*/, size_t size, void* self) {
    auto& transfer = *static_cast<Transfer*>(self);
    transfer.body_too_large = transfer.response.body.size() + size > kMostBodyBytes;
    if (transfer.body_too_large) return 0;
    transfer.response.body.append(data, size);
    return size;
  }
};

Connection::Connection(Loop& loop, const Target& target, Peer peer)
    : loop_(loop), target_(target), peer_(std::move(peer)) {
  CURL* easy = easy_.get();
  if (easy == nullptr) throw std::bad_alloc();
  close();
  curl_easy_setopt(easy, CURLOPT_URL, (peer_.url.origin() + "/").c_str());
  curl_easy_setopt(easy, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(easy, CURLOPT_ERRORBUFFER, error_.data());
  curl_easy_setopt(easy, CURLOPT_TIMEOUT_MS, static_cast<long>(target.timeout_seconds * 1000));
  curl_easy_setopt(
      easy, CURLOPT_HTTP_VERSION,
      static_cast<long>(peer_.http_version == "1.1"                               ? CURL_HTTP_VERSION_1_1
                        : peer_.http_version == "2" && peer_.url.scheme == "http" ? CURL_HTTP_VERSION_2_PRIOR_KNOWLEDGE
                                                                                  : CURL_HTTP_VERSION_2TLS));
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
  const bool is_head = request.method == "HEAD";
  // libcurl cannot both send a body and expect none.
  Transfer transfer{.easy = easy, .only_once = only_once, .stops_after_headers = is_head && request.has_body};
  Strings lines = curl_header_lines(request);
  std::vector<curl_slist> list(lines.size());
  for (size_t i = 0; i < lines.size(); ++i) list[i] = {lines[i].data(), i + 1 < lines.size() ? &list[i + 1] : nullptr};

  const double timeout = request.timeout_seconds > 0 ? request.timeout_seconds : target_.timeout_seconds;
  curl_easy_setopt(easy, CURLOPT_TIMEOUT_MS, static_cast<long>(timeout * 1000));
  curl_easy_setopt(easy, CURLOPT_HTTPGET, 1L);
  if (request.has_body) {
    curl_easy_setopt(easy, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body.size()));
    curl_easy_setopt(easy, CURLOPT_POSTFIELDS, request.body.empty() ? "" : request.body.data());
  } else if (is_head) {
    curl_easy_setopt(easy, CURLOPT_NOBODY, 1L);
  }
  curl_easy_setopt(easy, CURLOPT_CUSTOMREQUEST, request.method.c_str());
  curl_easy_setopt(easy, CURLOPT_REQUEST_TARGET, request.target.c_str());
  curl_easy_setopt(easy, CURLOPT_HTTPHEADER, list.data());
  curl_easy_setopt(easy, CURLOPT_PREREQFUNCTION, Transfer::on_start);
  curl_easy_setopt(easy, CURLOPT_PREREQDATA, &transfer);
  curl_easy_setopt(easy, CURLOPT_HEADERFUNCTION, Transfer::on_header);
  curl_easy_setopt(easy, CURLOPT_HEADERDATA, &transfer);
  curl_easy_setopt(easy, CURLOPT_WRITEFUNCTION, Transfer::on_body);
  curl_easy_setopt(easy, CURLOPT_WRITEDATA, &transfer);

  const double start = steady_seconds();
  const CURLcode code = perform(loop_, easy);
  release(loop_, easy);
  Response& response = transfer.response;
  response.seconds = steady_seconds() - start;
  response.status = static_cast<int>(info(easy, CURLINFO_RESPONSE_CODE));
  if (response.status != 0) {
    const long version = info(easy, CURLINFO_HTTP_VERSION);
    response.http_version = version == CURL_HTTP_VERSION_2_0 ? "2" : version == CURL_HTTP_VERSION_1_0 ? "1.0" : "1.1";
  }

  // libcurl reports a line past its own limit as a lack of memory.
  if (transfer.header_bytes > kMostHeaderBytes || code == CURLE_OUT_OF_MEMORY) {
    set_headers_too_large(response);
  } else if (transfer.body_too_large) {
    set_body_too_large(response);
  } else if (transfer.has_headers && peer_.http_version == "2" && response.http_version != "2") {
    set_trouble(response, Trouble::unreachable, "the server does not offer HTTP/2, which the target file asks for");
  } else if (is_head && transfer.has_headers) {
    response.body.clear();  // whatever followed is for a Wire to judge
  } else if (code == CURLE_OPERATION_TIMEDOUT && transfer.starts > 0) {
    set_timed_out(response, timeout);
  } else if (transfer.starts > 0 && (code == CURLE_ABORTED_BY_CALLBACK || code == CURLE_COULDNT_CONNECT)) {
    explain(CURLE_GOT_NOTHING, response);  // it did go out once, so the server was not simply unreachable
  } else if (code != CURLE_OK || !transfer.has_headers) {
    explain(code == CURLE_OK ? CURLE_PARTIAL_FILE : code, response);
  } else {
    decode_body(response);
  }

  const bool reused = transfer.starts == 1 && info(easy, CURLINFO_NUM_CONNECTS) == 0;
  // libcurl 7.88 cannot reuse a connection that began as HTTP/2 without TLS.
  const bool is_plain_http2 = response.http_version == "2" && peer_.url.scheme == "http";
  if (code != CURLE_OK || response.trouble != Trouble::none || is_plain_http2 || may_leave_bytes(request, response) ||
      request.headers.find("Content-Length") != nullptr) {
    close();
  }
  const bool answered = response.trouble == Trouble::none;
  const bool died_unretried = reused && (code == CURLE_SEND_ERROR || code == CURLE_RECV_ERROR) && !transfer.has_headers;
  return {.response = std::move(response),
          .sent = only_once ? std::min<size_t>(transfer.starts, 1) : transfer.starts,
          .reused = reused && answered,
          .found_dead = transfer.starts > 1 || died_unretried};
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
  const auto handshake_failed = [&](std::string_view advice) {
    set_trouble(response, Trouble::tls, fmt::format("TLS with {} failed: {}{}", origin, detail, advice));
  };
  if (const long status = info(easy_.get(), CURLINFO_HTTP_CONNECTCODE); status >= 300) {
    return set_trouble(response, Trouble::unreachable,
                       fmt::format("the proxy refused a tunnel to {} with status {}", origin, status));
  }
  switch (code) {
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_PROXY:
      return set_trouble(response, Trouble::unreachable, fmt::format("cannot reach {}: {}", origin, detail));
    case CURLE_PEER_FAILED_VERIFICATION:
      if (!target_.ca.empty()) return handshake_failed("");
      return handshake_failed(target_.file.empty() ? "; for a private CA, set RPPSPEC_CA to its PEM file"
                                                   : "; for a private CA, add 'tls: {ca: FILE}' to the target file");
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_SSL_CERTPROBLEM:
    case CURLE_SSL_CIPHER:
    case CURLE_SSL_CACERT_BADFILE:
    case CURLE_SSL_CLIENTCERT:
      return handshake_failed("");
    case CURLE_GOT_NOTHING:
      return set_trouble(response, Trouble::dropped, "the server closed the connection without a response");
    case CURLE_PARTIAL_FILE:
      return set_trouble(response, Trouble::dropped, "the server closed the connection before its response was whole");
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
      // TLS 1.3 turns a client's certificate down only after the handshake has seemed to succeed.
      if (icontains(detail, " alert ")) return handshake_failed("");
      if (icontains(detail, "chunk") || icontains(detail, "hexadecimal")) break;
      return set_trouble(response, Trouble::dropped, "the connection broke before the response was whole: " + detail);
    default:
      break;
  }
  set_trouble(response, Trouble::malformed, "the response is not valid HTTP: " + detail);
}

}  // namespace rppspec
