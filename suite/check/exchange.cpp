#include "suite/check/exchange.h"

#include <fmt/core.h>

#include <algorithm>

#include "suite/spec/policy.h"

namespace rppspec {

const Value& Exchange::field(std::string_view name) const {
  const Value* value = reading.fields.find(name);
  return value != nullptr ? *value : from_headers[name];
}

bool is_well_formed(const Reading& reading) {
  return std::none_of(reading.problems.begin(), reading.problems.end(),
                      [](const Problem& problem) { return problem.kind == "syntax"; });
}

bool Call::is_altered() const {
  return changes.has("method") || changes.has("base") || changes.has("path") || changes.has("body") ||
         changes.has("edit");
}

std::string Exchange::command() const {
  return call.command.operation.empty() ? request.method : command_name(call.command.operation, call.command.object);
}

bool Exchange::is_refused_by_policy() const {
  static const Strings codes = {"2101", "2102", "2104", "2105", "2106", "2306", "2307", "2308"};
  // RFC 5730 gives 2304 to commands that change an object, and to no query.
  const bool has_policy_code = contains(codes, result()) || (result() == "2304" && request.changes_state);
  // These statuses name a cause in HTTP, whichever code comes with them.
  const bool is_about_http = response.status == 406 || response.status == 412 || response.status == 415;
  return outcome == Outcome::refused && has_policy_code && !is_about_http && !is_unrouted();
}

bool Exchange::is_unrouted() const {
  if (outcome == Outcome::redirected) return true;
  const bool has_no_reason = result().empty() || result() == "2000" || result() == "2101";
  // With a result code, 501 is how RPP refuses a command or an option that a registry has chosen not to offer.
  const bool is_unimplemented = response.status == 501 && result().empty();
  return outcome == Outcome::refused && (response.status == 405 || result() == "2000" || is_unimplemented ||
                                         (response.status == 404 && has_no_reason));
}

bool Exchange::is_readable() const {
  if (!is_well_formed(reading)) return false;
  if (route == nullptr || route->answer.empty() || !succeeded()) return true;
  if (codec == nullptr) return false;
  return route->answer == "any" || field("kind").text() == route->answer ||
         !codec->format->can_read(call.command.operation, call.command.object, "kind");
}

std::string Exchange::summary() const {
  if (response.trouble != Trouble::none) return response.error;
  std::string text = fmt::format("status {}", response.status);
  if (outcome == Outcome::redirected) text += " to " + response.headers.get("Location");
  if (!result().empty()) text += ", result " + result();
  if (const std::string& message = field("message").text(); !succeeded() && !message.empty()) {
    text += fmt::format(" ({})", message);
  }
  return text;
}

}  // namespace rppspec
