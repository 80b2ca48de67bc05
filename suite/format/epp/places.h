// Where each field of docs/fields.md stands in an EPP message.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/text.h"

namespace rppspec {

// How a field's value becomes elements, and back.
enum class Shape : uint8_t {
  token,         // one text, read with its white space collapsed
  line,          // one text, read with its spaces kept
  tokens,        // an element for each item
  lines,         //
  boolean,       // 1 and 0 are read as true and false
  period,        // 2y is a count and a unit
  addresses,     // each with its IP version
  name_servers,  // host objects or host attributes
  disclosure,    // a flag element for each item
};

// An element on the way to a field: `name`, or `name[attribute=value]`.
struct PathStep {
  std::string name;
  std::string attribute;
  std::string value;
};

struct Place {
  std::string field;
  std::vector<PathStep> path;  // from the object's element: <domain:create>, <host:infData>, ...
  std::string attribute;       // when the value is an attribute of the last element, not its text
  Shape shape = Shape::token;
};

// `element` is the local name of a command or of data: create, infData, ... Empty when the object has no such thing.
const std::vector<Place>& epp_places(std::string_view object, std::string_view element);

// The name of the command for an operation, which is the operation's own but for transfers.
std::string_view epp_command_of(std::string_view operation);

// Whether the operation exists for the object. Hello, poll and ack take none, so any will do.
bool is_operation(std::string_view operation, std::string_view object);

}  // namespace rppspec
