#include "suite/language/facts.h"

#include <array>
#include <ctime>

#include "suite/base/json.h"
#include "suite/base/time.h"
#include "suite/message/xpath.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

Value text_or_null(std::string text) { return text.empty() ? Value() : Value(std::move(text)); }

Value header_value(const Headers& headers, std::string_view name) {
  return headers.find(name) != nullptr ? Value(headers.get(name)) : Value();
}

// As a path under the target's URL. The origin is left aside, since a proxy may stand between.
Value location(const Binding& binding, const Exchange& exchange) {
  const std::string* written = exchange.response.headers.find("Location");
  if (written == nullptr) return {};
  const auto url = parse_url(*written, binding.url.origin() + exchange.request.target);
  if (!url) return *written;
  // A slash that is encoded belongs to the id.
  const std::string path =
      percent_decode(url->path.ends_with('/') ? url->path.substr(0, url->path.size() - 1) : url->path);
  const std::string base = percent_decode(binding.url.path);
  return path.starts_with(base + "/") ? path.substr(base.size()) : url->origin() + path;
}

// As a Cookie header would give them back.
Value cookies(const Response& response) {
  Strings pairs;
  for (const auto& [name, value] : response.headers) {
    if (iequals(name, "Set-Cookie")) pairs.push_back(value.substr(0, value.find(';')));
  }
  return text_or_null(join(pairs, "; "));
}

// The Date header as an instant. Its zone is not read: HTTP has only GMT.
Value date(const Response& response) {
  std::tm parts{};
  const std::string text = response.headers.get("Date");
  return strptime(text.c_str(), "%a, %d %b %Y %H:%M:%S", &parts) != nullptr ? format_instant(timegm(&parts)) : Value();
}

// One item for each value of each field, so that two readings compare as sets.
Value object_state(const Exchange& exchange) {
  Value items;
  for (const std::string& field : state_fields()) {
    for (const std::string& text : exchange.field(field).strings()) {
      const auto instant = text.find(':') != std::string::npos ? parse_instant(text) : std::nullopt;
      items.push(field + " " + (instant ? format_instant(*instant) : text));
    }
  }
  return items;
}

Value exchange_fact(const Binding& binding, const Exchange& exchange, std::string_view name) {
  // In the order of their enumerations.
  constexpr std::array kOutcomes = {"", "success", "refused", "error", "redirected"};
  constexpr std::array kTroubles = {"none",    "unreachable", "tls",       "timeout",
                                    "dropped", "malformed",   "too-large", "rate-limited"};
  const Response& response = exchange.response;
  if (name == "outcome") return text_or_null(kOutcomes.at(static_cast<size_t>(exchange.outcome)));
  if (name == "trouble") return kTroubles.at(static_cast<size_t>(response.trouble));
  if (response.trouble != Trouble::none) return {};
  if (name == "has-body") return Value::boolean(!response.body.empty());
  if (name == "status") return Value::number(response.status);
  if (name == "codec") return exchange.codec != nullptr ? exchange.codec->spec.codec : Value();
  if (name == "format") return exchange.codec != nullptr ? exchange.codec->spec.name : Value();
  if (name == "labelled") return Value::boolean(exchange.is_labelled);
  if (name == "server-error") return Value::boolean(exchange.outcome == Outcome::error);
  if (name == "repeats-svtrid") return Value::boolean(exchange.repeats_svtrid);
  if (name == "body") return text_or_null(response.body);
  if (name == "media-type") return text_or_null(media_type(response.headers.get("Content-Type")));
  if (name == "location") return location(binding, exchange);
  if (name == "state") return object_state(exchange);
  if (name == "date") return date(response);
  if (name == "cookies") return cookies(response);
  return response.http_version;
}

Value sent_fact(const Binding& binding, const Exchange& exchange, std::string_view name) {
  constexpr std::array kCredentials = {"own", "none", "wrong"};
  const Call& call = exchange.call;
  if (name == "operation") return text_or_null(call.command.operation);
  if (name == "object") return text_or_null(call.command.object);
  if (name == "method") return exchange.request.method;
  if (name == "target") return exchange.request.target;
  if (name == "body") return text_or_null(exchange.request.body);
  if (name == "has-body") return Value::boolean(!exchange.request.body.empty());
  if (name == "format")
    return call.codec->is_confirmed && !call.changes["headers"].has("Accept") ? call.codec->spec.name : Value();
  if (name == "pipelined") return Value::boolean(call.is_pipelined);
  if (name == "credentials") return kCredentials.at(static_cast<size_t>(exchange.request.credentials));
  if (name == "scheme") return binding.url.scheme;
  if (name == "altered") return Value::boolean(call.is_altered());
  return call.command.fields[name];
}

Value route_fact(const Route* route, std::string_view name) {
  if (route == nullptr) return {};
  if (name == "status")
    return Value::list_of(route->statuses.empty() ? Strings{"200", "201", "202", "203", "204"} : route->statuses);
  return text_or_null(name == "name" ? route->name : route->answer);
}

Value problems(const Reading& reading, std::string_view kind) {
  Value details;
  for (const Problem& problem : reading.problems) {
    if (problem.kind == kind) details.push(problem.detail);
  }
  return details;
}

Value selected_by_xpath(const std::string& body, const std::string& expression) {
  const Strings found = xpath_in_body(body, expression).value_or(Strings());
  return found.empty() ? Value() : found.size() == 1 ? Value(found.front()) : Value::list_of(found);
}

// Null and objects are given as JSON text, so that they count as present.
Value selected_by_pointer(const std::string& body, const std::string& pointer) {
  const ParsedJson parsed = parse_json(body);
  const Value* found = parsed.value ? json_pointer(*parsed.value, pointer) : nullptr;
  if (found == nullptr) return {};
  const auto flat = [](const Value& value) { return value.is_scalar() ? value : Value(write_json(value)); };
  if (!found->is_list()) return flat(*found);
  Value items = Value::list();
  for (const Value& item : found->items()) items.push(flat(item));
  return items;
}

}  // namespace

Value read_fact(const Binding& binding, const Exchange& exchange, const Fact& fact) {
  using Source = Fact::Source;
  switch (fact.source) {
    case Source::exchange:
      return exchange_fact(binding, exchange, fact.name);
    case Source::field:
      return exchange.field(fact.name);
    case Source::body:
      return exchange.reading.fields[fact.name];
    case Source::headers:
      return exchange.from_headers[fact.name];
    case Source::header:
      return header_value(exchange.response.headers, binding.profile.header(fact.name));
    case Source::sent:
      return sent_fact(binding, exchange, fact.name);
    case Source::sent_header:
      return header_value(exchange.request.headers, binding.profile.header(fact.name));
    case Source::route:
      return route_fact(exchange.route, fact.name);
    case Source::problems:
      return problems(exchange.reading, fact.name);
    case Source::xpath:
      return selected_by_xpath(exchange.response.body, fact.name);
    case Source::pointer:
      return selected_by_pointer(exchange.response.body, fact.name);
    case Source::variable:
      break;
  }
  return {};
}

}  // namespace rppspec
