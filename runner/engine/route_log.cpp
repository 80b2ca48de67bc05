#include "runner/engine/route_log.h"

#include <fmt/core.h>

#include <algorithm>

namespace rppspec {

void RouteLog::note(const Exchange& exchange) {
  if (exchange.route == nullptr || !is_accepted(exchange) || exchange.call.is_altered()) return;
  if (!exchange.is_route_known) routes_.insert(route_of(exchange));
  if (exchange.call.command.object.empty()) return;
  const Strings& sent = exchange.call.command.fields.keys();
  fields_[exchange.command()].insert(sent.begin(), sent.end());
}

std::string RouteLog::route_of(const Exchange& exchange) const {
  const bool needs_body = profile_.routes_of(exchange.call.command.operation).front().body;
  return fmt::format("{} {} {} {}", exchange.command(), exchange.route->method, exchange.route->path.text(),
                     needs_body ? exchange.call.codec->spec.name : "");
}

bool RouteLog::has_accepted(const Exchange& exchange) const {
  return exchange.route == nullptr || routes_.contains(route_of(exchange));
}

bool RouteLog::has_unproven_field(const Exchange& exchange) const {
  const auto accepted = fields_.find(exchange.command());
  return std::ranges::any_of(exchange.call.chosen, [&](const std::string& field) {
    return accepted == fields_.end() || !accepted->second.contains(field);
  });
}

bool is_accepted(const Exchange& exchange) { return exchange.succeeded() && exchange.response.status != 404; }

bool says_absent(const Exchange& exchange) {
  const bool is_bare_404 = exchange.response.status == 404 && exchange.result().empty();
  return exchange.outcome == Outcome::refused &&
         (exchange.result() == "2303" || (is_bare_404 && exchange.is_route_known));
}

bool is_out_of_order(const Exchange& exchange) {
  if (exchange.succeeded()) return !exchange.is_readable();
  if (exchange.outcome == Outcome::none || exchange.outcome == Outcome::error) return true;
  if (says_absent(exchange)) return false;
  // A route that has never worked may also be there and turn every command away, with a code that is not about objects.
  const std::string& code = exchange.result();
  const bool is_about_object = code.starts_with("22") || code.starts_with("23") || exchange.response.status == 401 ||
                               exchange.response.status == 403;
  return exchange.is_unrouted() || (!exchange.is_route_known && !is_about_object);
}

}  // namespace rppspec
