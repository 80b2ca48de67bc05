#include "suite/format/epp/epp_format.h"

#include <fmt/core.h>

#include "suite/base/json.h"
#include "suite/format/epp/envelope.h"
#include "suite/format/epp/extension_schemas.h"
#include "suite/format/epp/fields.h"
#include "suite/format/epp/places.h"
#include "suite/message/grammar.h"
#include "suite/message/json_mapping.h"
#include "suite/message/xml.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

class EppFormat final : public Format {
 public:
  EppFormat(bool json, const FormatOptions& options)
      : json_(json), host_attributes_(options.host_attributes), schemas_(options.schemas) {}

  bool can_write(std::string_view operation, std::string_view object, std::string_view field) const override {
    return is_operation(operation, object) && (field.empty() || contains(command_fields(operation, object), field));
  }

  bool can_read(std::string_view operation, std::string_view object, std::string_view field) const override {
    return field.empty() ? is_operation(operation, object) : contains(response_fields(operation, object), field);
  }

  std::string write(const Command& command) const override {
    const Element root = epp_command(command, host_attributes_);
    return json_ ? write_json(to_json(root)) : write_xml(root);
  }

  Reading read(std::string_view operation, std::string_view object, std::string_view body) const override {
    if (body.empty()) return {Value::map()};
    if (!json_) {
      const ParsedXml parsed = parse_xml(body);
      return parsed.root ? read_message(*parsed.root, operation, object, {})
                         : unreadable("syntax", parsed.line, parsed.error);
    }
    const MappedJson mapped = from_json(body, object);
    if (!mapped.root) return unreadable(mapped.well_formed ? "grammar" : "syntax", mapped.line, mapped.error);
    return read_message(*mapped.root, operation, object, mapped.faults);
  }

 private:
  static Reading unreadable(const char* kind, int line, const std::string& cause) {
    return {Value::map(), {{kind, line > 0 ? fmt::format("line {}: {}", line, cause) : cause}}};
  }

  Reading read_message(const Element& root, std::string_view operation, std::string_view object,
                       const std::vector<MessageFault>& mapping) const {
    Reading reading{epp_response_fields(root, object), envelope_problems(root["response"], operation)};
    std::vector<Problem>& problems = reading.problems;
    for (const MessageFault& fault : mapping) problems.push_back({fault.kind, fault.str()});
    const std::vector<MessageFault> faults = Grammar::epp().validate(root, {.utc_dates = true});
    for (const MessageFault& fault : faults) {
      if (!follows_from(fault, mapping) && !is_unconverted_service(fault))
        problems.push_back({fault.kind, fault.str()});
    }
    if (faults.empty() && root.find("response") == nullptr && root.find("greeting") == nullptr &&
        root.find("extension") == nullptr) {
      problems.push_back({"grammar", "/epp: a server answers with <response> or <greeting>"});
    }
    for (std::string& fault : schemas_.check(root, !json_)) problems.push_back({"grammar", std::move(fault)});
    return reading;
  }

  // The JSON mapping says that namespaces are not converted, and its own greeting therefore lists no object's.
  bool is_unconverted_service(const MessageFault& fault) const {
    return json_ && fault.flaw == MessageFault::Flaw::missing && fault.path.ends_with("/svcMenu") &&
           fault.cause.find("objURI") != std::string::npos;
  }

  // What could not be recovered after a broken mapping rule is not a second fault.
  static bool follows_from(const MessageFault& fault, const std::vector<MessageFault>& mapping) {
    for (const MessageFault& earlier : mapping) {
      const bool loses_nothing = earlier.kind == "json-number" || earlier.kind == "json-empty";
      if (!loses_nothing && fault.flaw == MessageFault::Flaw::missing && fault.path == earlier.path) return true;
    }
    return false;
  }

  bool json_;
  bool host_attributes_;
  ExtensionSchemas schemas_;
};

}  // namespace

std::unique_ptr<Format> make_epp_xml(const FormatOptions& options) {
  return std::make_unique<EppFormat>(false, options);
}

std::unique_ptr<Format> make_epp_json(const FormatOptions& options) {
  return std::make_unique<EppFormat>(true, options);
}

}  // namespace rppspec
