#include <fmt/core.h>

#include <cctype>

#include "suite/format/epp/fields.h"
#include "suite/format/epp/places.h"
#include "suite/message/grammar.h"
#include "suite/message/xml.h"
#include "suite/vocabulary/values.h"

namespace rppspec {
namespace {

Element& add_step(Element& parent, const PathStep& step) {
  Element& child = parent.add(step.name);
  return step.attribute.empty() ? child : child.set(step.attribute, step.value);
}

// Fields that share an element meet in it.
Element& reach_step(Element& parent, const PathStep& step) {
  for (Element& child : parent.children) {
    if (child.name == step.name && child.attribute(step.attribute) == step.value) return child;
  }
  return add_step(parent, step);
}

void write_item(Element& element, const Place& place, const std::string& item) {
  if (!place.attribute.empty()) {
    element.set(place.attribute, item);
  } else if (place.shape == Shape::period) {
    const auto [count, unit] = split_period(item);
    element.text = count;
    if (!unit.empty()) element.set("unit", unit);
  } else if (place.shape == Shape::addresses) {
    const auto [version, address] = versioned_address(item);
    element.set("ip", version).text = address;
  } else {
    element.text = item;
  }
}

void write_field(Element& object, const Place& place, const Strings& items, bool host_attributes) {
  Element* parent = &object;
  for (size_t i = 0; i + 1 < place.path.size(); ++i) parent = &reach_step(*parent, place.path[i]);
  const PathStep& last = place.path.back();
  const bool is_single = place.shape == Shape::token || place.shape == Shape::line;
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string& item = items[i];
    if (place.shape == Shape::name_servers) {
      Element& servers = reach_step(*parent, last);
      host_attributes ? servers.add("hostAttr").add("hostName", item) : servers.add("hostObj", item);
    } else if (place.shape == Shape::disclosure) {
      Element& flags = reach_step(*parent, last);
      if (!is_xml_name(item)) {
        flags.text += item;
      } else if (Element& flag = flags.add(item == "address" ? "addr" : item);
                 flag.is("name") || flag.is("org") || flag.is("addr")) {
        flag.set("type", "int");
      }
    } else {
      write_item(is_single && i == 0 ? reach_step(*parent, last) : add_step(*parent, last), place, item);
    }
  }
}

// Text that is not XML stays text, which the server has to refuse.
void add_extension(Element& extension, const std::string& xml) {
  if (ParsedXml whole = parse_xml(xml); whole.root) {
    extension.adopt(std::move(*whole.root));
  } else if (ParsedXml several = parse_xml(fmt::format("<several>{}</several>", xml));
             several.root && several.root->segments().empty()) {
    for (Element& element : several.root->children) extension.adopt(std::move(element));
  } else {
    extension.text += xml;
  }
}

void add_object(Element& body, const Command& command, bool host_attributes) {
  const std::string_view verb = epp_command_of(command.operation);
  Element& holder = body.add(verb);
  if (verb != command.operation) holder.set("op", command.operation.substr(verb.size() + 1));
  Element& object = holder.add(fmt::format("{}:{}", command.object, verb));
  // A case may ask for a command that the object lacks, such as the renewal of a host. It still names the object.
  const bool exists = !epp_places(command.object, verb).empty();
  for (const Place& place : epp_places(command.object, exists ? verb : "delete")) {
    const Strings items = command.fields[place.field].strings();
    if (!items.empty()) write_field(object, place, items, host_attributes);
  }
  Grammar::epp().restore_order(object);
}

}  // namespace

Element epp_command(const Command& command, bool host_attributes) {
  Element root = Element::make("epp");
  if (command.operation == "hello") {
    root.add("hello");
    return root;
  }
  const Value& fields = command.fields;
  Element& body = root.add("command");
  if (command.operation == "poll" || command.operation == "ack") {
    Element& poll = body.add("poll").set("op", command.operation == "ack" ? "ack" : "req");
    if (command.operation == "ack" && !fields["id"].is_null()) poll.set("msgID", fields["id"].text());
  } else {
    add_object(body, command, host_attributes);
  }
  if (const Strings extensions = fields["extension"].strings(); !extensions.empty()) {
    Element& extension = body.add("extension");
    for (const std::string& xml : extensions) add_extension(extension, xml);
  }
  for (std::string& id : fields["cltrid"].strings()) body.add("clTRID", std::move(id));
  return root;
}

}  // namespace rppspec
