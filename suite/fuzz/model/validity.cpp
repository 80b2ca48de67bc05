#include "suite/fuzz/model/validity.h"

#include <arpa/inet.h>

#include <algorithm>
#include <array>

#include "suite/base/json.h"
#include "suite/base/pattern.h"
#include "suite/message/grammar.h"
#include "suite/message/json_mapping.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

Strings grammar_faults(const Element& root) {
  Strings faults;
  for (const MessageFault& fault : Grammar::epp().validate(root)) faults.push_back(fault.str());
  return faults;
}

// Our parsers refuse these to protect us, but the standards allow them.
bool is_beyond_our_parser(const std::string& body, const std::string& error) {
  return icontains(body, "<!DOCTYPE") || icontains(error, "duplicate key") || icontains(error, "levels deep") ||
         icontains(error, "surrogate") || icontains(error, "overflow") || icontains(error, "a namespace of over");
}

// The JSON mapping lets a server ignore them.
void drop_namespaces(Value& value) {
  for (const std::string& key : Strings(value.keys())) {
    if (key.starts_with("@xmlns")) value.erase(key);
  }
  for (Value& item : value.items()) drop_namespaces(item);
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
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

bool is_bad_address(std::string address) {
  bool is_v6 = address.find(':') != std::string::npos;
  if (address.starts_with("v4 ") || address.starts_with("v6 ")) {
    is_v6 = address[1] == '6';
    address.erase(0, 3);
  }
  // Parsers differ on leading zeros and on zone ids.
  if (matches_pattern("(^|\\.)0[0-9]|%", address)) return false;
  std::array<unsigned char, 16> bytes{};
  return inet_pton(is_v6 ? AF_INET6 : AF_INET, collapsed(address).c_str(), bytes.data()) != 1;
}

bool is_bad_period(const std::string& period) {
  return !matches_pattern("^ *\\+?0*[1-9][0-9]?(\\.0)? *[ymYM]$", collapsed(period));
}

}  // namespace

const JsonShape* shape_of(const Call& call, const Value& document) {
  const bool is_patch = call.command.operation == kUpdate && document.is_list();
  if (call.codec->spec.codec != "rpp-json" || is_patch) return nullptr;
  return rpp_request_shape(call.command.operation, call.command.object);
}

Strings body_faults(const Call& call, const Route& route, const std::string& body) {
  const std::string& codec = call.codec->spec.codec;
  const auto unreadable = [&](const std::string& error) {
    return is_beyond_our_parser(body, error) ? Strings() : Strings{error};
  };
  if (call.codec->spec.name == "xml") {
    const ParsedXml parsed = parse_xml(body);
    if (!parsed.root) return unreadable(parsed.error);
    return codec == "epp-xml" ? grammar_faults(*parsed.root) : Strings();
  }
  ParsedJson parsed = parse_json(body);
  if (!parsed.value) return unreadable(parsed.error);
  if (codec == "epp-json") {
    drop_namespaces(*parsed.value);
    const MappedJson mapped = from_json(write_json(*parsed.value), call.command.object);
    return mapped.root ? grammar_faults(*mapped.root) : Strings{mapped.error};
  }
  Strings faults;
  const JsonShape* shape = route.method == "PATCH" ? nullptr : shape_of(call, *parsed.value);
  if (shape == nullptr) return faults;
  for (const JsonFault& fault : validate(*parsed.value, *shape)) {
    using Kind = JsonFault::Kind;
    if (fault.kind == Kind::missing || fault.kind == Kind::type || fault.kind == Kind::value) {
      faults.push_back(fault.path + ": " + fault.cause);
    }
  }
  return faults;
}

std::vector<Defect> field_defects(const Command& command) {
  std::vector<Defect> defects;
  const auto check = [&](const char* field, const char* requirement, const auto& is_bad) {
    if (std::ranges::any_of(command.fields[field].strings(), is_bad)) defects.push_back({requirement, field});
  };
  const auto is_bad_name = [](const std::string& name) { return is_bad_host_name(collapsed(name)); };
  if (command.operation == kCreate && command.object != kContact) check("id", "name-syntax", is_bad_name);
  for (const char* field : {"new-id", "ns", "add-ns"}) check(field, "name-syntax", is_bad_name);
  for (const char* field : {"addresses", "add-addresses"}) check(field, "address-syntax", is_bad_address);
  check("period", "period-range", is_bad_period);
  check("add-status", "server-statuses", [](const std::string& status) { return !icontains(status, "client"); });
  check("email", "postal-meaning",
        [](const std::string& email) { return !is_blank(email) && email.find('@') == std::string::npos; });
  return defects;
}

}  // namespace rppspec::fuzz
