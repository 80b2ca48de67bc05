#include "runner/engine/session/route_log.h"

#include <fmt/core.h>

#include <algorithm>

namespace rppspec {

void RouteLog::note(const Exchange& exchange) {
  if (exchange.route == nullptr || !exchange.is_accepted() || exchange.call.is_altered()) return;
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

}  // namespace rppspec
