#include "runner/http/oauth.h"

#include <fmt/core.h>

#include <algorithm>

#include "runner/http/connection.h"
#include "runner/http/limits.h"
#include "runner/http/loop_state.h"
#include "suite/base/json.h"

namespace rppspec {
namespace {

constexpr double kSecondsBetweenFailures = 5;
// The lifetime of a token that comes without expires_in. A 401 replaces it sooner.
constexpr int64_t kAssumedLifetime = 3600;

bool fits_header(const std::string& token) {
  return !token.empty() && std::ranges::all_of(token, [](char c) { return c > ' ' && c < 0x7f; });
}

}  // namespace

std::string access_token_variable(const Account& account) { return secret_variable(account.id, "ACCESS_TOKEN"); }

std::string TokenSource::token() {
  if (fetching_) {
    loop_.wait_until([this] { return !fetching_; });
  } else if (steady_seconds() >= good_until_) {
    fetching_ = true;
    fetch();
    fetching_ = false;
  }
  return token_;
}

bool TokenSource::replace(const std::string& refused) {
  if (refused != token_) return true;
  // A token that never worked was not refused for its age, and asking for more would flood the token endpoint.
  if (!proven_) return false;
  good_until_ = 0;
  return true;
}

Response TokenSource::ask(const Account& account) {
  const Url url = parse_url(account.token_url).value();
  const std::string id = percent_encode(account.user);
  const std::string secret = percent_encode(account.secret.value);
  std::string body = "grant_type=client_credentials";
  if (!account.scope.empty()) body += "&scope=" + percent_encode(account.scope);
  if (secret_in_body_) body += "&client_id=" + id + "&client_secret=" + secret;
  Outgoing request{.method = "POST",
                   .target = url.path + (url.query.empty() ? "" : "?" + url.query),
                   .headers = {{"Accept", "application/json"}, {"Content-Type", "application/x-www-form-urlencoded"}},
                   .body = body,
                   .has_body = true};
  if (!secret_in_body_) request.headers.set("Authorization", "Basic " + base64_encode(id + ":" + secret));
  Connection connection(
      loop_, target_, {.url = url, .identity = account.cert.empty() ? nullptr : &account, .trusts_system_roots = true});
  Pace pace(loop_, 0);
  Pace::Patience patience;
  while (true) {
    pace.wait_for_turn();
    Response response = connection.exchange(request, false).response;
    if (!pace.should_retry(response, patience)) return response;
  }
}

void TokenSource::fetch() {
  const Account& account = target_.accounts[account_];
  const double asked = steady_seconds();
  Response response = ask(account);
  // Every endpoint should take Basic, but many take the secret only in the body.
  if (response.status == 400 || response.status == 401) {
    secret_in_body_ = !secret_in_body_;
    response = ask(account);
  }
  const Value answer = parse_json(response.body).value.value_or(Value());
  const std::string& token = answer["access_token"].text();
  if (response.trouble == Trouble::none && response.status == 200 && fits_header(token)) {
    token_ = token;
    proven_ = false;
    target_.secrets.add({token_, access_token_variable(account)});
    const int64_t stated = to_integer(answer["expires_in"].text()).value_or(0);
    const auto lifetime = static_cast<double>(stated > 0 ? stated : kAssumedLifetime);
    good_until_ = asked + lifetime - std::min(lifetime / 4, 30.0);
    return;
  }
  std::string cause = response.error;
  if (cause.empty()) {
    const std::string reason = target_.secrets.redact(answer["error"].text(), 80);
    cause = fmt::format("it answered {} {}", response.status,
                        reason.empty() ? "without a usable access_token" : "(" + excerpt(reason, 120) + ")");
  }
  token_.clear();
  good_until_ = steady_seconds() + kSecondsBetweenFailures;
  set_trouble(failure_, Trouble::unreachable,
              fmt::format("no token for account {} from {}: {}", account.id, account.token_url, cause));
}

}  // namespace rppspec
