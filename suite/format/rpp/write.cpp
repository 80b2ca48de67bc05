// From a command's fields to the document of an rpp-json request.
#include <algorithm>
#include <array>

#include "suite/format/rpp/rpp_json.h"

namespace rppspec {
namespace {

constexpr std::array<std::string_view, 3> kRoles{"admin", "tech", "billing"};

Value tagged(std::string_view tag) { return Value::map({{"@type", tag}}); }
Value tagged(std::string_view tag, std::string_view name, Value value) {
  return Value::map({{"@type", tag}, {name, std::move(value)}});
}

bool given(const Value& fields, std::string_view name) { return !fields[name].is_null(); }

void copy_text(const Value& fields, std::string_view name, Value& to, std::string_view member) {
  if (given(fields, name)) to.set(member, fields[name].text());
}

// A count that is no number goes out as the text that it is.
Value period(const std::string& text) {
  const size_t unit = text.find_last_of("0123456789") + 1;
  const std::string count = text.substr(0, unit);
  const std::optional<int64_t> number = to_integer(count);
  return Value::map(
      {{"@type", "period"}, {"value", number ? Value::number(*number) : Value(count)}, {"unit", text.substr(unit)}});
}

Value contact_reference(const std::string& id) { return tagged("contact", "id", id); }
Value host_reference(const std::string& name) { return tagged("host", "hostName", name); }
Value status(const std::string& object, const std::string& label) { return tagged(object + "Status", "label", label); }
Value role(std::string_view label, const std::string& id) {
  return Value::map({{"label", label}, {"object", contact_reference(id)}});
}
Value auth_info(const std::string& secret) {
  return Value::map({{"@type", "authInfo"}, {"method", "authinfo"}, {"authdata", secret}});
}

Value dns(const std::string& host, const Strings& addresses) {
  Value records = Value::list();
  for (const std::string& address : addresses) {
    const bool stated = address.starts_with("v4 ") || address.starts_with("v6 ");
    const bool v6 = stated ? address[1] == '6' : address.find(':') != std::string::npos;
    records.push(Value::map({{"@type", "dnsRecord"},
                             {"name", host + "."},
                             {"type", v6 ? "aaaa" : "a"},
                             {"rdata", Value::map({{"address", address.substr(stated ? 3 : 0)}})}}));
  }
  return tagged("dnsData", "records", std::move(records));
}

Value postal_address(const Value& fields) {
  Value parts;
  const auto add = [&](std::string_view field, std::string_view kind) {
    for (const std::string& text : fields[field].strings()) parts.push(Value::map({{"kind", kind}, {"value", text}}));
  };
  add("street", "name");
  add("city", "locality");
  add("region", "region");
  add("postcode", "postcode");
  Value address;
  if (!parts.is_null()) address.set("components", std::move(parts));
  copy_text(fields, "country", address, "countryCode");
  return address;
}

Value card(const Value& fields) {
  Value made = tagged("Card", "version", "2.0");
  if (given(fields, "name")) made.set("name", Value::map({{"full", fields["name"].text()}}));
  if (given(fields, "org")) {
    made.set("organizations", Value::map({{"org", Value::map({{"name", fields["org"].text()}})}}));
  }
  if (const Value address = postal_address(fields); !address.is_null()) {
    made.set("addresses", Value::map({{"addr", address}}));
  }
  Value phones;
  if (given(fields, "voice") || given(fields, "voice-extension")) {
    const std::string& extension = fields["voice-extension"].text();
    phones.set("voice", Value::map({{"number", fields["voice"].text() + (extension.empty() ? "" : "x" + extension)}}));
  }
  if (given(fields, "fax")) {
    const Value features = Value::map({{"fax", Value::boolean(true)}});
    phones.set("fax", Value::map({{"number", fields["fax"].text()}, {"features", features}}));
  }
  if (!phones.is_null()) made.set("phones", std::move(phones));
  if (given(fields, "email")) {
    made.set("emails", Value::map({{"email", Value::map({{"address", fields["email"].text()}})}}));
  }
  return made;
}

void push_to(Value& object, std::string_view member, Value item) {
  Value* list = object.find(member);
  (list != nullptr ? *list : object.set(member, Value::list())).push(std::move(item));
}

// What a create and a full update have in common.
Value representation(const std::string& object, const Value& fields) {
  Value made = tagged(object == "domain" ? "domainName" : object);
  if (object == "host") copy_text(fields, "id", made, "hostName");
  for (const std::string& label : fields["statuses"].strings()) push_to(made, "status", status(object, label));
  if (given(fields, "registrant")) made.set("registrant", contact_reference(fields["registrant"].text()));
  for (const std::string_view label : kRoles) {
    for (const std::string& id : fields[label].strings()) push_to(made, "contacts", role(label, id));
  }
  for (const std::string& name : fields["ns"].strings()) push_to(made, "nameservers", host_reference(name));
  if (const Strings addresses = fields["addresses"].strings(); !addresses.empty()) {
    made.set("dns", dns(fields["id"].text(), addresses));
  }
  if (object == "contact") made.set("contactInfo", card(fields));
  if (given(fields, "auth-info")) made.set("authInfo", auth_info(fields["auth-info"].text()));
  return made;
}

Value creation(const std::string& object, const Value& fields) {
  Value made = representation(object, fields);
  if (object != "host") copy_text(fields, "id", made, object == "domain" ? "name" : "id");
  if (given(fields, "period")) {
    const Value process = tagged("domainCreateProcess", "period", period(fields["period"].text()));
    made.set("processes", tagged("processes", "createProcess", Value::list({process})));
  }
  return made;
}

// The fields that the object has after the update.
Value updated(const Command& command) {
  const Value& changes = command.fields;
  Value state = command.current;
  Strings statuses = state["statuses"].strings();
  std::erase_if(statuses, [](const std::string& label) { return !label.starts_with("client"); });
  state.set("statuses", Value::list_of(statuses));
  // As in EPP, an address and a phone number change as a whole.
  if (given(changes, "city") && given(changes, "country")) {
    for (const char* part : {"street", "region", "postcode"}) state.erase(part);
  }
  if (given(changes, "voice")) state.erase("voice-extension");

  for (const std::string& field : changes.keys()) {
    const Value& value = changes[field];
    if (value.is_null() || field.starts_with("add-") || field.starts_with("remove-")) continue;
    const bool clears = value == Value("") && !contains({"name", "city", "country", "email"}, field);
    clears ? state.erase(field) : void(state.set(field, value));
  }
  for (const std::string list : {"status", "ns", "admin", "tech", "billing", "addresses"}) {
    const std::string field = list == "status" ? "statuses" : list;
    Strings items = state[field].strings();
    for (const std::string& gone : changes["remove-" + list].strings()) std::erase(items, gone);
    for (const std::string& added : changes["add-" + list].strings()) items.push_back(added);
    state.set(field, Value::list_of(items));
  }
  if (given(changes, "new-id")) state.set("id", changes["new-id"]);
  return state;
}

Value patch(const Command& command) {
  const Value& fields = command.fields;
  Value steps = Value::list();
  const auto step = [&](std::string_view op, std::string_view path, std::string_view key, Value operand) {
    steps.push(Value::map({{"op", op}, {"path", path}, {key, std::move(operand)}}));
  };
  // `add` sets a member whether or not it is there already.
  const auto set_or_clear = [&](std::string_view field, std::string_view path, Value (*make)(const std::string&)) {
    if (!given(fields, field)) return;
    if (!fields[field].text().empty()) return step("add", path, "value", make(fields[field].text()));
    steps.push(Value::map({{"op", "remove"}, {"path", path}}));
  };

  for (const std::string& label : fields["remove-status"].strings()) {
    step("remove", "/status", "match", Value::map({{"label", label}}));
  }
  for (const std::string& name : fields["remove-ns"].strings()) {
    step("remove", "/nameservers", "match", Value::map({{"hostName", name}}));
  }
  for (const std::string_view label : kRoles) {
    for (const std::string& id : fields["remove-" + std::string(label)].strings()) {
      step("remove", "/contacts", "match", role(label, id));
    }
    for (const std::string& id : fields["add-" + std::string(label)].strings()) {
      step("add", "/contacts", "value", role(label, id));
    }
  }
  for (const std::string& name : fields["add-ns"].strings()) step("add", "/nameservers", "value", host_reference(name));
  for (const std::string& label : fields["add-status"].strings()) {
    step("add", "/status", "value", status(command.object, label));
  }
  set_or_clear("registrant", "/registrant", contact_reference);
  set_or_clear("auth-info", "/authInfo", auth_info);

  const Value state = updated(command);
  if (given(fields, "new-id")) step("replace", "/hostName", "value", fields["new-id"].text());
  // Records carry the host's name, so they follow a new one.
  if (given(fields, "add-addresses") || given(fields, "remove-addresses") ||
      (given(fields, "new-id") && state["addresses"].size() > 0)) {
    step("add", "/dns", "value", dns(state["id"].text(), state["addresses"].strings()));
  }
  if (command.object == "contact" && card(fields).size() > card({}).size()) {
    step("replace", "/contactInfo", "value", card(state));
  }
  return steps;
}

// Cases give a day, as EPP does. RPP wants the instant, so the time of day comes from the object.
Value renewal(const Command& command) {
  Value made = tagged("renewProcess");
  if (given(command.fields, "current-expiry")) {
    constexpr size_t kDay = std::string_view("2030-01-31").size();
    const std::string& known = command.current["expiry"].text();
    std::string expiry = command.fields["current-expiry"].text();
    if (expiry.size() == kDay) expiry += known.size() > kDay ? known.substr(kDay) : "T00:00:00Z";
    made.set("expiryDate", expiry);
  }
  if (given(command.fields, "period")) made.set("renewalPeriod", period(command.fields["period"].text()));
  return made;
}

}  // namespace

Value rpp_json_request(const Command& command) {
  if (command.operation == "create") return creation(command.object, command.fields);
  if (command.operation == "renew") return renewal(command);
  if (command.operation == "update") {
    return given(command.fields, "whole") ? representation(command.object, updated(command)) : patch(command);
  }
  Value process = tagged(command.object == "domain" ? "domainTransferProcess" : "transferProcess");
  if (command.operation == "transfer-request") process.set("transferDir", "pull");
  if (given(command.fields, "period")) process.set("transferPeriod", period(command.fields["period"].text()));
  return process;
}

}  // namespace rppspec
