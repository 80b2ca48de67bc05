// libFuzzer targets for the code that reads what servers and users give us. scripts/fuzz-parsers builds and runs
// them; RPPSPEC_FUZZ_TARGET picks one. Each has its first inputs in seeds/NAME.
#include <cstdint>
#include <cstdlib>
#include <map>
#include <stdexcept>

#include "fixtures/registry/epp/session.h"
#include "fixtures/registry/epp/twists.h"
#include "suite/base/files.h"
#include "suite/base/json.h"
#include "suite/base/time.h"
#include "suite/base/url.h"
#include "suite/base/yaml.h"
#include "suite/catalog/profile_file.h"
#include "suite/format/file/format_file.h"
#include "suite/message/convert.h"
#include "suite/message/grammar.h"
#include "suite/message/json_mapping.h"
#include "suite/message/xml.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

// Besides crashing nothing, a target holds its parser to what it promises.
void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

void read_body(const Format& format, std::string_view bytes) {
  format.acknowledged(bytes);
  format.request_faults("create", "domain", bytes, "POST");
  for (const auto& [operation, object] :
       {std::pair{"info", "domain"}, {"info", "contact"}, {"hello", ""}, {"poll", ""}}) {
    const Reading reading = format.read(operation, object, bytes);
    for (const Problem& problem : reading.problems) require(!problem.detail.empty(), "a problem is explained");
    for (const std::string& id : format.acted_on(operation, object, bytes).value_or(Strings())) {
      require(!id.empty(), "an id is not empty");
    }
  }
}

void fuzz_xml(std::string_view bytes) {
  static const auto kFormat = make_format("epp-xml");
  read_body(*kFormat, bytes);
  if (const ParsedXml parsed = parse_xml(bytes); parsed.root) {
    require(parse_xml(write_xml(*parsed.root, {.indent = 1})).root == parsed.root, "XML survives being written");
    require(from_json(write_json(to_json(*parsed.root))).well_formed, "XML becomes JSON");
  }
  convert_message(bytes, "input", "", 2);
}

void fuzz_epp_json(std::string_view bytes) {
  static const auto kFormat = make_format("epp-json");
  read_body(*kFormat, bytes);
  require(parse_xml(convert_message(bytes, "input", "xml", 2).text).root.has_value(), "converted XML is well-formed");
}

void fuzz_json(std::string_view bytes) {
  if (const ParsedJson parsed = parse_json(bytes); parsed.value) {
    require(parse_json(write_json(*parsed.value, 1)).value == parsed.value, "JSON survives being written");
    json_pointer(*parsed.value, (*parsed.value)["pointer"].text());
  }
}

void fuzz_yaml(std::string_view bytes) {
  const Value value = Value::list({parse_yaml(decode_text(bytes, "input"), "input"), bytes});
  try {
    require(parse_yaml(decode_text(write_yaml(value), "output"), "output") == value, "YAML survives being written");
  } catch (const InputError& error) {
    require(icontains(error.what(), "levels deep") || icontains(error.what(), "too many"), "written YAML is read");
  }
}

void fuzz_text(std::string_view bytes) {
  require(find_invalid_utf8(printable(bytes)) == std::string::npos, "printable text is UTF-8");
  require(excerpt(bytes, 9).find_first_of("\n\x1b") == std::string::npos, "an excerpt is one safe line");
  require(percent_decode(percent_encode(bytes)) == bytes, "percent-encoding is undone");
  base64_decode(bytes);
  parse_url(std::string(bytes), "http://registry.example/a/");
  glob_match(bytes.substr(0, bytes.size() / 2), bytes.substr(bytes.size() / 2));
  if (const auto instant = parse_instant(bytes)) format_instant(add_months(*instant, 1));
  add_period(0, bytes);
  require(find_invalid_utf8(decode_text(bytes, "input")) == std::string::npos, "decoded text is UTF-8");
}

void fuzz_format_file(std::string_view bytes) {
  const FormatFile file = read_format_file(parse_yaml(decode_text(bytes, "input"), "input"));
  for (const std::string& operation : operations()) {
    for (const std::string object : {"domain", "host", "contact"}) {
      if (!file.format->can_write(operation, object, "")) continue;
      Command command{operation, object};
      for (const std::string& field : command_fields(operation, objects_of(operation).empty() ? "" : object)) {
        if (field.size() % 3 > 0)
          command.fields.set(field, field_named(field).is_list ? Value::list_of({"<\"", "::1"}) : "2y");
      }
      file.format->needs_current(command);
      const std::string body = file.format->write(command);
      require(body.empty() || (file.name == "xml" ? body[0] == '<' : body[0] == '{' || body[0] == '['),
              "a body is a document");
      file.format->read(operation, object, body);
    }
  }
}

void fuzz_py_rpp(std::string_view bytes) {
  static const FormatFile kFile = load_format_file("py-rpp");
  read_body(*kFile.format, bytes);
}

void fuzz_rpp_json(std::string_view bytes) {
  static const auto kFormat = make_format("rpp-json");
  read_body(*kFormat, bytes);
}

void fuzz_profile_file(std::string_view bytes) {
  const Profile profile = read_profile_file(parse_yaml(decode_text(bytes, "input"), "input"));
  require(profile.id != profile.base && contains(profile_names(), profile.base), "a profile file has an id of its own");
}

// The messages in a stream that arrives `step` bytes at a time.
Strings messages_in(std::string_view bytes, size_t step) {
  registry::FrameReader reader;
  Strings messages;
  for (size_t at = 0; at < bytes.size(); at += step) {
    reader.add(bytes.substr(at, step));
    while (std::optional<std::string> message = reader.next()) messages.push_back(std::move(*message));
  }
  return messages;
}

void require_valid_replies(std::string_view stream) {
  registry::Registry fresh = registry::make_epp_registry({}, {});
  registry::EppSession session(fresh);
  session.receive(stream);
  while (const std::optional<registry::EppReply> reply = session.next()) {
    const ParsedXml parsed = parse_xml(reply->message);
    require(parsed.root && Grammar::epp().validate(*parsed.root).empty(), "every reply is valid EPP");
  }
}

void fuzz_epp_frames(std::string_view bytes) {
  const Strings messages = messages_in(bytes, bytes.size());
  require(messages_in(bytes, 1) == messages && messages_in(bytes, 7) == messages, "frames do not depend on packets");
  std::string again;
  for (const std::string& message : messages) again += registry::in_frame(message);
  require(bytes.starts_with(again), "frames survive being written");
  require_valid_replies(bytes);
}

// One command a line. Random changes seldom leave a frame's length right, so here we do the framing.
void fuzz_epp_session(std::string_view bytes) {
  std::string stream;
  for (const std::string& line : split(bytes, '\n')) stream += registry::in_frame(line);
  require_valid_replies(stream);
}

const std::map<std::string, void (*)(std::string_view)> kFuzzTargets{{"xml", fuzz_xml},
                                                                     {"epp-json", fuzz_epp_json},
                                                                     {"json", fuzz_json},
                                                                     {"yaml", fuzz_yaml},
                                                                     {"text", fuzz_text},
                                                                     {"format-file", fuzz_format_file},
                                                                     {"py-rpp", fuzz_py_rpp},
                                                                     {"rpp-json", fuzz_rpp_json},
                                                                     {"profile-file", fuzz_profile_file},
                                                                     {"epp-frames", fuzz_epp_frames},
                                                                     {"epp-session", fuzz_epp_session}};

// False when the input was refused with a proper error.
bool run_fuzz_target(const std::string& name, std::string_view bytes) {
  try {
    kFuzzTargets.at(name)(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace
}  // namespace rppspec

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const char* name = std::getenv("RPPSPEC_FUZZ_TARGET");
  rppspec::run_fuzz_target(name != nullptr ? name : "xml", {reinterpret_cast<const char*>(data), size});
  return 0;
}
