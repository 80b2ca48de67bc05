// The reading half of Binding.
#include <algorithm>

#include "suite/check/binding.h"
#include "suite/message/xml.h"
#include "suite/vocabulary/values.h"

namespace rppspec {
namespace {

// Formats see only bytes, so XML in an encoding that Content-Type names is handed to them as UTF-8.
std::optional<std::string> transcoded(const std::string& body, std::string_view content_type) {
  if (content_type.find(';') == std::string_view::npos) return std::nullopt;
  for (const std::string& parameter : split(lower(content_type), ';')) {
    if (!parameter.starts_with("charset=")) continue;
    const std::string charset = replace_all(parameter.substr(parameter.find('=') + 1), "\"", "");
    if (const ParsedXml parsed = charset == "utf-8" ? ParsedXml() : parse_xml(body, charset); parsed.root) {
      return write_xml(*parsed.root);
    }
  }
  return std::nullopt;
}

bool is_named_by_label(const Codec& codec, const Response& response, const std::string& type) {
  return contains(codec.spec.types, type) || (response.status >= 400 && contains(codec.spec.error_types, type));
}

// Tries the format that the label names, and then the others, so that a wrong label is one finding and not many.
void read_in_some_format(const std::vector<Codec>& codecs, const std::string& type, std::string_view body,
                         Exchange& exchange) {
  const Command& command = exchange.call.command;
  const auto is_named = [&](const Codec& codec) { return is_named_by_label(codec, exchange.response, type); };
  const Codec* first = exchange.call.codec;
  if (const auto named = std::ranges::find_if(codecs, is_named); !is_named(*first) && named != codecs.end()) {
    first = &*named;
  }
  exchange.codec = first;
  exchange.reading = first->format->read(command.operation, command.object, body);
  for (const Codec& codec : codecs) {
    if (&codec == first || exchange.reading.is_well_formed()) continue;
    if (Reading reading = codec.format->read(command.operation, command.object, body); reading.is_message()) {
      exchange.codec = &codec;
      exchange.reading = std::move(reading);
    }
  }
  exchange.is_labelled = is_named(*exchange.codec);
}

void read_body(const std::vector<Codec>& codecs, Exchange& exchange) {
  const Response& response = exchange.response;
  const std::string label = response.headers.get("Content-Type");
  const std::string type = media_type(label);
  const std::optional<std::string> utf8 = transcoded(response.body, label);
  read_in_some_format(codecs, type, utf8 ? *utf8 : response.body, exchange);
  // An HTTP error may come with a page of its own, and a URL outside the protocol with anything. Such a body is held to
  // no format, unless its label claims one. Any framework labels its errors application/json, so that claims nothing.
  const bool owes_message = exchange.route != nullptr && response.status < 300;
  const bool claims_format = exchange.is_labelled && (response.status < 300 || type != "application/json");
  if (!owes_message && !claims_format && !exchange.reading.is_message()) {
    exchange.codec = nullptr;
    exchange.reading = {};
  }
}

// Revisions spell the same value in different ways. Invariants judge the spelling.
std::string plain_header_value(std::string_view role, std::string_view value) {
  if (value.size() > 2 && value.front() == '"' && value.back() == '"') value = value.substr(1, value.size() - 2);
  if (role == "result" && value.size() == 5) value.remove_prefix(1);
  const Field* field = find_field(role);
  return field != nullptr && field->type == FieldType::boolean ? plain_boolean(value) : std::string(value);
}

void read_headers(const Profile& profile, Exchange& exchange) {
  for (size_t i = 0; i < profile.headers.size(); ++i) {
    const std::string& role = profile.headers.keys()[i];
    const std::string* value = exchange.response.headers.find(profile.headers.items()[i].text());
    if (value == nullptr || (role == "result" && !to_integer(plain_header_value(role, *value)))) continue;
    exchange.from_headers.append(role, plain_header_value(role, *value));
  }
  if (exchange.route == nullptr) return;
  // A missing route gets 404 too, so that status has the route's own meaning only where the route is known to be there.
  const std::string& code = exchange.result();
  const bool may_be_unrouted = code.empty() ? !exchange.is_route_known && !exchange.reading.fields.has("available")
                                            : means(code, Meaning::may_be_unrouted);
  if (exchange.response.status == 404 && may_be_unrouted) return;
  for (const std::string& field : exchange.route->fields.keys()) {
    const Value* value = exchange.route->fields[field].find(std::to_string(exchange.response.status));
    if (value != nullptr) exchange.from_headers.set(field, value->text());
  }
}

void show_local_as_plain(Value& fields) {
  for (const Field* field : postal_fields()) {
    if (Value local = fields[field->local_twin]; !local.is_null()) fields.set(field->name, std::move(local));
  }
}

Outcome outcome_of(const Exchange& exchange) {
  const int status = exchange.response.status;
  // 501 is HTTP's way to say "not implemented", which is a refusal and no breakdown.
  if (status >= 500 && status != 501) return Outcome::error;
  if (is_error_code(exchange.result())) return Outcome::refused;
  if (is_success_code(exchange.result())) return Outcome::success;
  return status < 300 ? Outcome::success : status < 400 ? Outcome::redirected : Outcome::refused;
}

}  // namespace

void Binding::interpret(Exchange& exchange, Response response) const {
  exchange.response = std::move(response);
  if (exchange.response.trouble != Trouble::none) return;
  if (!exchange.response.body.empty() && exchange.request.method != "HEAD") read_body(codecs, exchange);
  if (has_only_local_postal) show_local_as_plain(exchange.reading.fields);
  read_headers(profile, exchange);
  exchange.outcome = outcome_of(exchange);
}

}  // namespace rppspec
