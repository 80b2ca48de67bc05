#include <algorithm>
#include <array>
#include <span>

#include "suite/format/epp/fields.h"
#include "suite/format/epp/places.h"

namespace rppspec {
namespace {

struct DataKind {
  std::string_view element;
  std::string_view kind;  // also the command that it answers
};

constexpr std::array<DataKind, 6> kDataKinds{{{"infData", "info"},
                                              {"creData", "create"},
                                              {"chkData", "check"},
                                              {"renData", "renew"},
                                              {"trnData", "transfer"},
                                              {"panData", "pending"}}};

bool is_list(Shape shape) { return shape != Shape::token && shape != Shape::line && shape != Shape::boolean; }

std::string as_boolean(std::string token) { return token == "1" ? "true" : token == "0" ? "false" : std::move(token); }

bool fits(const Element& element, const PathStep& step) {
  return element.name == step.name &&
         (step.attribute.empty() || as_boolean(element.attribute(step.attribute)) == as_boolean(step.value));
}

// An address whose stated version is not the evident one reads as it would be written: "v4 2001:db8::1".
std::string address_of(const Element& element) {
  std::string address = element.token();
  const std::string version = element.attribute("ip", "v4");
  return version == (address.find(':') != std::string::npos ? "v6" : "v4") ? address : version + " " + address;
}

void read_items(const Element& element, const Place& place, Value& items) {
  if (place.shape == Shape::name_servers) {
    for (const Element& server : element.children)
      items.push(server.is("hostAttr") ? server["hostName"].token() : server.token());
  } else if (place.shape == Shape::disclosure) {
    items = Value::list();
    for (const std::string_view name : {"name", "org", "addr", "voice", "fax", "email"}) {
      if (element.find(name) != nullptr) items.push(name == "addr" ? "address" : name);
    }
  } else if (place.shape == Shape::addresses) {
    items.push(address_of(element));
  } else if (const std::string* text =
                 place.attribute.empty() ? &element.text : element.find_attribute(place.attribute)) {
    const bool keeps_spaces = place.shape == Shape::line || place.shape == Shape::lines;
    std::string value = keeps_spaces ? spaces_replaced(*text) : collapsed(*text);
    Value item = place.shape == Shape::boolean ? as_boolean(std::move(value)) : std::move(value);
    if (is_list(place.shape)) {
      items.push(std::move(item));
    } else if (items.is_null()) {
      items = std::move(item);
    }
  }
}

void collect(const Element& parent, std::span<const PathStep> path, const Place& place, Value& items) {
  for (const Element& child : parent.children) {
    if (!fits(child, path.front())) continue;
    path.size() > 1 ? collect(child, path.subspan(1), place, items) : read_items(child, place, items);
  }
}

void read_token(Value& fields, const char* field, const Element& element) {
  if (element) fields.append(field, element.token());
}

void read_attribute(Value& fields, const char* field, const Element& element, std::string_view name) {
  if (const std::string* value = element.find_attribute(name)) fields.append(field, collapsed(*value));
}

void read_number(Value& fields, const char* field, const Element& element, std::string_view name) {
  if (element.find_attribute(name) == nullptr) return;
  const std::string text = element.attribute(name);
  const auto number = to_integer(text);
  fields.append(field, number ? std::to_string(*number) : text);
}

// A message that is all markup has its words in its children.
std::string message_text(const Element& message) {
  Strings pieces = message.segments();
  if (pieces.empty()) {
    for (const Element& child : message.children) pieces.push_back(message_text(child));
  }
  return collapsed(join(pieces, " "));
}

void read_greeting(Value& fields, const Element& greeting) {
  fields.append("kind", "greeting");
  read_token(fields, "server-id", greeting["svID"]);
  read_token(fields, "server-date", greeting["svDate"]);
  for (const auto& [field, path] : {std::pair{"versions", "svcMenu/version"},
                                    {"languages", "svcMenu/lang"},
                                    {"services", "svcMenu/objURI"},
                                    {"extensions", "svcMenu/svcExtension/extURI"}}) {
    if (const Strings items = greeting.tokens(path); !items.empty()) fields.append(field, Value::list_of(items));
  }
}

void read_data(Value& fields, const Element& holder, std::string_view asked_object) {
  for (const Element& data : holder.children) {
    const auto* const known =
        std::find_if(kDataKinds.begin(), kDataKinds.end(), [&](auto& k) { return k.element == data.name; });
    const std::string_view object = data.ns.empty() || data.ns == kEppNamespace ? asked_object : usual_name_of(data.ns);
    if (known == kDataKinds.end() || object.empty()) continue;
    fields.append("kind", known->kind);
    fields.append("object", object);
    for (const Place& place : epp_places(object, data.name)) {
      Value items;
      collect(data, place.path, place, items);
      if (!items.is_null()) fields.append(place.field, std::move(items));
    }
    return;
  }
}

void add_fields(Strings& fields, std::string_view object, std::string_view element) {
  for (const Place& place : epp_places(object, element)) {
    if (!contains(fields, place.field)) fields.push_back(place.field);
  }
}

}  // namespace

Strings response_fields(std::string_view operation, std::string_view object) {
  if (!is_operation(operation, object)) return {};
  Strings fields{"result", "message", "language", "cltrid", "svtrid", "kind", "object"};
  if (operation == "hello") {
    fields.insert(fields.end(), {"server-id", "server-date", "versions", "languages", "services", "extensions"});
  }
  const bool is_queue = operation == "poll" || operation == "ack";
  if (is_queue) fields.insert(fields.end(), {"queue-count", "message-id", "message-date", "message-text"});
  for (const DataKind& data : kDataKinds) {
    if (data.kind == epp_command_of(operation)) add_fields(fields, object, data.element);
    if (!is_queue) continue;
    for (const std::string_view any : {"domain", "host", "contact"}) add_fields(fields, any, data.element);
  }
  return fields;
}

Value epp_response_fields(const Element& root, std::string_view object) {
  Value fields = Value::map();
  if (const Element* greeting = root.find("greeting")) {
    read_greeting(fields, *greeting);
    return fields;
  }
  fields.items().reserve(24);
  const Element& response = root["response"];
  const Element& result = response["result"];
  read_number(fields, "result", result, "code");
  if (const Element& message = result["msg"]) {
    read_token(fields, "message", message);
    fields.append("language", message.attribute("lang", "en"));
  }
  read_token(fields, "cltrid", response["trID/clTRID"]);
  read_token(fields, "svtrid", response["trID/svTRID"]);
  if (const Element& queue = response["msgQ"]) {
    read_number(fields, "queue-count", queue, "count");
    read_attribute(fields, "message-id", queue, "id");
    read_token(fields, "message-date", queue["qDate"]);
    if (const Element& text = queue["msg"]) fields.append("message-text", message_text(text));
  }
  read_data(fields, response["resData"], object);
  return fields;
}

}  // namespace rppspec
