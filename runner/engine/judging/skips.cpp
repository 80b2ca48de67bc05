#include "runner/engine/judging/skips.h"

#include <fmt/core.h>

#include <algorithm>

#include "suite/base/pattern.h"

namespace rppspec {
namespace {

// What the way of reaching the server keeps us from testing, though the rule binds it. Empty when nothing does.
std::string out_of_reach(const Session& session, const std::string& need) {
  const Url& url = session.target.url;
  if (url.scheme != "https" && (need == "tls" || (need == "tls-due" && url.is_loopback()))) {
    return url.is_loopback() ? "the target is plain HTTP on a loopback address" : "the target is plain HTTP";
  }
  if (need == "http-credentials" && session.target.accounts.front().scheme == Account::Scheme::none) {
    return "the account has no HTTP credentials to leave out";
  }
  return "";
}

// What the registry does not have. Empty when it has it.
std::string ruled_out(const Session& session, const Codec& codec, const std::string& need) {
  const Policy& policy = session.policy;
  const bool has_contacts = policy.supports(kContact) && !policy.contact_types.empty();
  if (need == "another-profile") return "it is written for another profile";
  if (need == "both-formats" && session.offered().size() < 2) return "only one format is tested on this server";
  if (need == "versioned-url" && !matches_pattern("/v[0-9][0-9.]*$", session.target.url.path)) {
    return "the URL does not end in a version";
  }
  if (need == "client-contact-ids" && policy.server_assigns_contact_ids) return "the server assigns contact ids";
  if (need == "contacts" && !has_contacts) return "domains have no contacts on this registry";
  if (need == "host-objects" && !policy.supports(kHost)) return "this registry has no host objects";
  if (need == "int-postal" && policy.has_only_local_postal) return "contacts have only the localized postal form";
  if (need == "int-postal" && !session.binding.can_carry(codec, kCreate, kContact, "local-name")) {
    return "the format has only one postal form";
  }
  return "";
}

// Whether the case sets an authInfo and then depends on the object having it.
bool relies_on_own_auth_info(const Case& source) {
  bool has_set = false;
  for (const Step& step : source.steps) {
    const auto is_read = [](const Expectation& one) { return mentions(one.conditions, "auth-info"); };
    const bool uses_it = step.operation == kTransferRequest || std::ranges::any_of(step.expectations, is_read) ||
                         (step.assume && mentions(*step.assume, "auth-info"));
    const bool sets_it = step.operation == kCreate || step.operation == kUpdate;
    if (has_set && (uses_it || (!sets_it && step.with.has("auth-info")))) return true;
    has_set = has_set || (sets_it && !step.with["auth-info"].is_null());
  }
  return false;
}

std::string ruled_out(const Session& session, const Case& source) {
  const Policy& policy = session.policy;
  for (const Given& given : source.given) {
    if (given.state == Given::State::transferring && !policy.supports(given.object, kTransferRequest)) {
      return fmt::format("this registry has no {} transfer-request", given.object);
    }
  }
  for (const Step& step : source.steps) {
    if (!step.object.empty() && !policy.supports(step.object, step.operation)) {
      return fmt::format("this registry has no {} {}", step.object, step.operation);
    }
    if (policy.read_only && step.may_change_state()) return "the run is read-only";
  }
  if (policy.auth_info_set_by == AuthInfoSetBy::server && relies_on_own_auth_info(source)) {
    return "the server sets authInfo";
  }
  const size_t wrong = source.failed_sign_ins();
  if (wrong > 0 && policy.wrong_credentials &&
      session.health.wrong_credentials_sent + wrong > *policy.wrong_credentials) {
    return "the policy allows no more wrong credentials";
  }
  return "";
}

}  // namespace

std::optional<Stop> reason_to_skip(const Session& session, const Case& source, const Codec& codec) {
  if (!source.codecs.empty() && !contains(source.codecs, codec.spec.codec)) {
    return declared_skip("the server has its own bodies");
  }
  for (const std::string& need : source.needs) {
    if (std::string reason = out_of_reach(session, need); !reason.empty()) return Stop{Status::skipped, reason};
    if (std::string reason = ruled_out(session, codec, need); !reason.empty()) return declared_skip(reason);
  }
  if (source.needs_second_account() && session.target.accounts.size() < 2) {
    return Stop{Status::skipped, "it needs a second account"};
  }
  if (std::string reason = ruled_out(session, source); !reason.empty()) return declared_skip(reason);
  return std::nullopt;
}

}  // namespace rppspec
