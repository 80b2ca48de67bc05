// A format turns an operation's fields into a body, and reads fields from a response. docs/fields.md lists them.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"

namespace rppspec {

struct Command {
  std::string operation;  // create, info, transfer-approve, ...
  std::string object;     // domain, host or contact; empty for hello, poll and ack
  Value fields;           // a map of scalars and lists
  // The object's fields as last read, for a format that can only send whole values. See Format::needs_current().
  Value current;
};

// Something wrong with a body. Invariants turn each kind into a finding.
struct Problem {
  // syntax: not well-formed. grammar: not a valid message. date-zone: a date-time that is not UTC with 'T' and 'Z'.
  // A format may add kinds of its own, such as json-number.
  std::string kind;
  std::string detail;  // with the path to the fault
};

struct Reading {
  Value fields;  // whatever could be read, even from a body with problems
  std::vector<Problem> problems;

  bool is_well_formed() const;
  // Whether the body is a message of the protocol, and not just any document.
  bool is_message() const { return fields.has("result") || fields.has("kind"); }
};

class Format {
 public:
  virtual ~Format() = default;

  // Whether write() can carry this field. An empty field asks about the operation itself.
  virtual bool can_write(std::string_view operation, std::string_view object, std::string_view field) const = 0;
  // Whether read() gives this field when the server has a value for it.
  virtual bool can_read(std::string_view operation, std::string_view object, std::string_view field) const = 0;
  // Whether write() needs Command::current for this command.
  virtual bool needs_current(const Command& /*command*/) const { return false; }

  // Values are escaped but never checked, since cases send bad ones on purpose.
  virtual std::string write(const Command& command) const = 0;
  // Takes any bytes and never throws. `operation` and `object` are empty after a raw request.
  virtual Reading read(std::string_view operation, std::string_view object, std::string_view body) const = 0;
};

struct FormatOptions {
  bool host_attributes = false;  // write a domain's name servers as hostAttr, not hostObj
  Strings schemas;               // paths of XSDs that extension elements in responses are held to
};

// `codec` is a profile's name for a built-in format: epp-xml, epp-json. Throws InputError.
std::unique_ptr<Format> make_format(std::string_view codec, const FormatOptions& options = {});

}  // namespace rppspec
