#include "runner/http/transport.h"

#include "runner/http/loop_state.h"
#include "runner/http/transport_state.h"

namespace rppspec {
namespace {

constexpr size_t kKindsOfCredentials = 3;
// Servers close idle connections after a second at the soonest.
constexpr double kSafeIdleSeconds = 0.5;

}  // namespace

Transport::State::State(Loop& its_loop, Target& its_target)
    : loop(its_loop),
      target(its_target),
      pace(loop, target.requests_per_second),
      idle(target.accounts.size() * kKindsOfCredentials) {
  for (size_t account = 0; account < target.accounts.size(); ++account) tokens.emplace_back(loop, target, account);
}

Peer Transport::State::peer_for(const Request& request) const {
  const Account& account = target.accounts.at(request.account);
  const std::string tls_version = offered_tls_version(request);
  return {.url = target.url,
          .identity = presents_certificate(account, request) ? &account : nullptr,
          // HTTP/2 forbids the old TLS versions, which would hide that the server accepts them.
          .http_version = tls_version.empty() || tls_version >= "1.2" ? target.http_version : "1.1",
          .tls_version = tls_version};
}

std::optional<Outgoing> Transport::State::prepare(const Request& request, DigestSession& digest) {
  using Scheme = Account::Scheme;
  Outgoing out = outgoing(target, request);
  const Account& account = target.accounts[request.account];
  const Account::Scheme scheme = scheme_for(target, request);
  const bool own = request.credentials == Credentials::own;
  // Jobs that took their turns and then waited for a token would all go at once.
  if (scheme == Scheme::oauth2 && own) tokens[request.account].token();
  pace.wait_for_turn();
  std::string secret(own ? account.secret.value : kWrongSecret);
  if (scheme == Scheme::oauth2 && own) {
    secret = tokens[request.account].token();
    if (secret.empty()) return std::nullopt;
  }
  std::string authorization;
  if (scheme == Scheme::bearer || scheme == Scheme::oauth2) {
    authorization = "Bearer " + secret;
  } else if (scheme == Scheme::basic) {
    authorization = "Basic " + base64_encode(user_for(account, request) + ":" + secret);
  } else if (scheme == Scheme::digest && digest.has_challenge()) {
    authorization = digest.answer(user_for(account, request), secret, out);
  }
  if (!authorization.empty()) out.headers.insert(out.headers.begin(), {"Authorization", std::move(authorization)});
  return out;
}

Response Transport::State::send(const Request& request, DigestSession& digest,
                                const std::function<Response(const Outgoing&)>& attempt) {
  Pace::Patience patience;
  for (bool renewed = false;;) {
    const std::optional<Outgoing> out = prepare(request, digest);
    if (!out) return tokens[request.account].failure();
    Response response = attempt(*out);
    if (pace.should_retry(response, patience)) {
      renewed = false;  // a nonce or token may run out while we wait
      continue;
    }
    if (response.trouble != Trouble::none) return response;
    const bool may_renew = response.status == 401 && !std::exchange(renewed, true);
    if (!renew_credentials(request, *out, response, digest, may_renew)) return response;
  }
}

bool Transport::State::renew_credentials(const Request& request, const Outgoing& sent, const Response& response,
                                         DigestSession& digest, bool may_renew) {
  const Account::Scheme scheme = scheme_for(target, request);
  if (scheme == Account::Scheme::digest) {
    // A wrong password goes once: each try may count towards a lock-out.
    const bool was_wrong = request.credentials == Credentials::wrong && digest.has_challenge();
    return may_renew && digest.accept(response.headers) && !was_wrong;
  }
  if (scheme != Account::Scheme::oauth2 || request.credentials != Credentials::own) return false;
  const std::string token = sent.headers[0].value.substr(std::string_view("Bearer ").size());
  if (response.status != 401) tokens[request.account].worked(token);
  return may_renew && tokens[request.account].replace(token);
}

bool Transport::State::may_be_closing(const KeptConnection& kept) const {
  if (kept.last_status == 0) return false;  // it is not open
  const bool keeps_connections = reuses > 0 && !closes_unannounced;
  const bool has_idled = steady_seconds() - kept.last_answer > kSafeIdleSeconds;
  return !keeps_connections || has_idled || kept.last_status >= 500;
}

Response Transport::State::send_on(KeptConnection& kept, const Outgoing& request, bool changes_state) {
  // If a kept connection dies under a write, nobody can tell whether the server acted. A new one is safer.
  if (changes_state && may_be_closing(kept)) kept.connection.close();
  Connection::Result result = kept.connection.exchange(request, changes_state);
  // libcurl 7.88 counts its retries over the life of a handle, not of a request, and so skips every sixth retry.
  if (!changes_state && result.found_dead && result.sent == 1) {
    ++requests_sent;
    result = kept.connection.exchange(request, false);
    result.found_dead = true;
  }
  requests_sent += result.sent;
  reuses += result.reused ? 1 : 0;
  closes_unannounced = closes_unannounced || result.found_dead;
  kept.last_answer = steady_seconds();
  kept.last_status = result.response.status;
  return std::move(result.response);
}

Transport::Transport(Loop& loop, Target& target) : state_(std::make_unique<State>(loop, target)) {}

Transport::~Transport() = default;

Response Transport::send(const Request& request) {
  State& state = *state_;
  auto& idle = state.idle.at(request.account * kKindsOfCredentials + static_cast<size_t>(request.credentials));
  const bool may_keep = request.tls_version.empty();
  std::unique_ptr<State::KeptConnection> kept;
  if (may_keep && !idle.empty()) {
    kept = std::move(idle.back());
    idle.pop_back();
  } else {
    kept = std::make_unique<State::KeptConnection>(state.loop, state.target, state.peer_for(request));
  }
  Response response = state.send(request, kept->digest,
                                 [&](const Outgoing& out) { return state.send_on(*kept, out, request.changes_state); });
  if (may_keep) idle.push_back(std::move(kept));
  return response;
}

size_t Transport::requests_sent() const { return state_->requests_sent; }

void Transport::hurry() { state_->pace.hurry(); }

}  // namespace rppspec
