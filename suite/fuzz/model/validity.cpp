#include "suite/fuzz/model/validity.h"

#include <arpa/inet.h>

#include <algorithm>
#include <array>

#include "suite/base/pattern.h"
#include "suite/fuzz/moves/traits.h"
#include "suite/message/element.h"
#include "suite/vocabulary/values.h"

namespace rppspec::fuzz {
namespace {

bool parses(const std::string& version, const std::string& address) {
  std::array<unsigned char, 16> bytes{};
  return address.find('\0') == std::string::npos &&
         inet_pton(version == "v6" ? AF_INET6 : AF_INET, address.c_str(), bytes.data()) == 1;
}

// A server may take a U-label, an underscore or a final dot.
bool is_bad_host_name(std::string name) {
  constexpr size_t kLongestLabel = 63;
  constexpr size_t kLongestName = 255;
  if (!is_ascii(name)) return false;
  if (name.ends_with('.')) name.pop_back();
  const Strings labels = split(name, '.');
  const auto is_bad = [](const std::string& label) {
    return label.size() > kLongestLabel || label.starts_with('-') || label.ends_with('-') ||
           !std::ranges::all_of(label, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; });
  };
  return name.size() > kLongestName || join(labels, ".") != name || std::ranges::any_of(labels, is_bad);
}

// A part that is empty may count as left out, as in a query.
bool is_bad_period(const std::string& period) {
  const auto [count, unit] = split_period(period);
  if (is_blank(count) || (unit.empty() && to_integer(count))) return false;
  return !matches_pattern("^ *\\+?0*[1-9][0-9]?(\\.0)? *[ymYM]$", collapsed(period));
}

// The grammars bound a period too, and its own rule says more.
bool is_of_period_range(const std::string& fault) {
  return matches_pattern("^[^ ]*[Pp]eriod(/value)?: ('-?[0-9]+' is not|must be at (least|most)) ", fault);
}

// A server may pass over a status that it works out by itself, such as `ok`.
bool is_servers_to_set(const std::string& status) { return status.starts_with("server") || is_pending_status(status); }

bool holds_host_names(const Field& field, const Command& command) {
  if (field.name == "id" && command.operation != kCreate) return false;
  return is_name_field(field.name) && !has_handle(named_type(field, command.object));
}

std::optional<ModelRule> value_defect(const Field& field, const std::string& text, const Command& command) {
  const auto unless_valid = [](bool is_bad, const ModelRule& rule) {
    return is_bad ? std::optional(rule) : std::nullopt;
  };
  if (is_blank(text)) return std::nullopt;
  if (holds_host_names(field, command)) return unless_valid(is_bad_host_name(collapsed(text)), rules::kNameSyntax);
  if (is_about_statuses(field)) return unless_valid(is_servers_to_set(text), rules::kClientStatusesOnly);
  switch (field.type) {
    case FieldType::address:
      return unless_valid(is_bad_address(text), rules::kAddressSyntax);
    case FieldType::period:
      return unless_valid(is_bad_period(text), rules::kPeriodRange);
    case FieldType::email:
      return unless_valid(text.find('@') == std::string::npos, rules::kEmailSyntax);
    default:
      return std::nullopt;
  }
}

}  // namespace

Strings body_faults(const Call& call, const Route& route, const std::string& body) {
  return call.codec->format->request_faults(call.command.operation, call.command.object, body, route.method);
}

std::optional<ModelRule> body_defect(const Exchange& exchange) {
  const std::string& body = exchange.request.body;
  const Strings faults = body_faults(exchange.call, *exchange.route, body);
  if (faults.empty()) return std::nullopt;
  if (std::ranges::all_of(faults, is_of_period_range)) return rules::kPeriodRange;
  const Command& command = exchange.call.command;
  const Format& format = *exchange.call.codec->format;
  const bool parses = !body.empty() && format.read(command.operation, command.object, body).is_well_formed();
  return parses ? rules::kBodyFitsGrammar : rules::kBodyParses;
}

std::vector<ModelRule> value_defects(const Command& command) {
  std::vector<ModelRule> broken;
  for (const std::string& name : command.fields.keys()) {
    const Field& field = field_named(name);
    // A server may pass over the removal of an item that cannot be there.
    if (field.edit == Field::Edit::remove) continue;
    for (const std::string& text : command.fields[name].strings()) {
      if (const std::optional<ModelRule> rule = value_defect(field, text, command)) broken.push_back(*rule);
    }
  }
  return broken;
}

bool is_bad_address(const std::string& item) {
  const auto [version, address] = versioned_address(item);
  // Parsers differ on leading zeros and on zone ids.
  return !parses(version, collapsed(address)) && !matches_pattern("(^|\\.)0[0-9]|%", address);
}

bool is_plain_address(const std::string& item) {
  const auto [version, address] = versioned_address(item);
  const bool is_v4_in_v6 = version == "v6" && address.find('.') != std::string::npos;
  return parses(version, address) && !is_v4_in_v6;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

}  // namespace rppspec::fuzz
