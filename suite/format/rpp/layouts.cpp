#include "suite/format/rpp/layouts.h"

#include <algorithm>

namespace rppspec {
namespace {

// The drafts show both "+31.261234567x12" and "tel:+31-26-1234567;ext=12". Fields have the first form.
std::pair<std::string, std::string> phone_and_extension(std::string text) {
  if (text.starts_with("tel:")) text = replace_all(text.substr(4), ";ext=", "x");
  const size_t x = std::min(text.find('x'), text.size());
  std::string number;
  for (const char c : text.substr(0, x)) {
    const bool separates = std::string_view(".- ()").find(c) != std::string_view::npos;
    if (!separates) number += c;
    if (separates && number.find('.') == std::string::npos) number += '.';
  }
  return {number, text.substr(std::min(x + 1, text.size()))};
}

}  // namespace

Value rpp_period(const std::string& text) {
  const size_t unit = text.find_last_of("0123456789") + 1;
  const std::string count = text.substr(0, unit);
  const std::optional<int64_t> number = to_integer(count);
  return Value::map(
      {{"@type", "period"}, {"value", number ? Value::number(*number) : Value(count)}, {"unit", text.substr(unit)}});
}

std::string rpp_expiry(std::string day, const std::string& known) {
  constexpr size_t kDay = std::string_view("2030-01-31").size();
  if (day.size() == kDay) day += known.size() > kDay ? known.substr(kDay) : "T00:00:00Z";
  return day;
}

Value rpp_dns_data(const std::string& host, const Strings& addresses) {
  Value records = Value::list();
  for (const std::string& item : addresses) {
    // A record has a type for these two versions only. Any other stays in the address, which is then invalid.
    const bool is_stated = item.starts_with("v4 ") || item.starts_with("v6 ");
    const bool is_v6 = is_stated ? item[1] == '6' : item.find(':') != std::string::npos;
    records.push(Value::map({{"@type", "dnsRecord"},
                             {"name", host + "."},
                             {"type", is_v6 ? "aaaa" : "a"},
                             {"rdata", Value::map({{"address", item.substr(is_stated ? 3 : 0)}})}}));
  }
  return Value::map({{"@type", "dnsData"}, {"records", std::move(records)}});
}

Strings rpp_addresses_in(const Value& dns_data) {
  Strings addresses;
  for (const Value& record : dns_data["records"].items()) {
    if (const Value& address = record["rdata"]["address"]; address.is_scalar()) addresses.push_back(address.text());
  }
  return addresses;
}

Value rpp_phones(const Value& fields) {
  const Value& voice = fields["voice"];
  const Value& extension = fields["voice-extension"];
  Value phones;
  if (!voice.is_null() || !extension.is_null()) {
    const std::string suffix = extension.text().empty() ? "" : "x" + extension.text();
    phones.set("voice", Value::map({{"number", voice.text() + suffix}}));
  }
  if (const Value& fax = fields["fax"]; !fax.is_null()) {
    phones.set("fax", Value::map({{"number", fax.text()}, {"features", Value::map({{"fax", Value::boolean(true)}})}}));
  }
  return phones;
}

Value rpp_phone_fields(const Value& phones) {
  Value fields;
  for (const Value& phone : phones.items()) {
    const auto [number, extension] = phone_and_extension(phone["number"].text());
    const bool is_fax = phone["features"]["fax"].text() == "true";
    fields.set(is_fax ? "fax" : "voice", number);
    if (!is_fax && !extension.empty()) fields.set("voice-extension", extension);
  }
  return fields;
}

}  // namespace rppspec
