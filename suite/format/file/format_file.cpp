#include "suite/format/file/format_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "suite/base/embedded.h"
#include "suite/base/expect.h"
#include "suite/base/http.h"
#include "suite/base/json.h"
#include "suite/base/yaml.h"
#include "suite/format/epp/fields.h"
#include "suite/format/epp/places.h"
#include "suite/format/file/field_pointer.h"
#include "suite/format/file/id_slots.h"
#include "suite/format/file/request_template.h"
#include "suite/format/syntax_faults.h"
#include "suite/message/xml.h"
#include "suite/message/xpath.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

constexpr std::string_view kFolder = "fixtures/formats/";
constexpr std::string_view kSuffix = ".yaml";

// An operation and its object, which is empty for hello, poll and ack.
using Subject = std::pair<std::string, std::string>;

Subject subject_of(std::string_view operation, std::string_view object) {
  return {std::string(operation), std::string(is_operation(operation, "") ? "" : object)};
}

// A key names operations and objects, such as "info, delete domain host". With no object it means all that fit.
std::vector<Subject> subjects_in(const std::string& key, const Position& position) {
  const Strings& all_objects = object_types();
  Strings named;
  Strings objects;
  for (const std::string& word : split(replace_all(key, ",", " "), ' ')) {
    if (!contains(operations(), word) && !contains(all_objects, word)) {
      Strings valid = operations();
      valid.insert(valid.end(), all_objects.begin(), all_objects.end());
      throw InputError(position, unknown_name("operation or object", word, valid));
    }
    (contains(all_objects, word) ? objects : named).push_back(word);
  }
  if (named.empty()) throw InputError(position, "the key names no operation; write it as 'info domain'");
  std::vector<Subject> subjects;
  for (const std::string& operation : named) {
    if (objects.empty() && is_operation(operation, "")) {
      subjects.emplace_back(operation, "");
      continue;
    }
    for (const std::string& object : objects.empty() ? all_objects : objects) {
      if (is_operation(operation, object) && !is_operation(operation, "")) {
        subjects.emplace_back(operation, object);
      } else if (!objects.empty()) {
        throw InputError(position, fmt::format("'{}' does not apply to a {}", operation, object));
      }
    }
  }
  return subjects;
}

// Where one field stands in a response. Of several places, a list takes all and a single value the first.
struct Source {
  std::string field;
  std::vector<FieldPointer> pointers;
  Strings xpaths;
};

bool has_source(const std::vector<Source>& sources, std::string_view field) {
  return std::any_of(sources.begin(), sources.end(), [&](const Source& source) { return source.field == field; });
}

class DescribedFormat final : public Format {
 public:
  DescribedFormat(const Value& file, bool xml) : xml_(xml) {
    const Value& requests = expect_map(expect_member(file, "requests"), "requests");
    for (size_t i = 0; i < requests.size(); ++i) add_request(requests.keys()[i], requests.items()[i]);
    const Value& responses = expect_map(expect_member(file, "responses"), "responses");
    for (size_t i = 0; i < responses.size(); ++i) {
      const Value& notation = responses.items()[i];
      if (responses.keys()[i] == "every") {
        add_sources(every_, notation, response_fields("delete", "domain"));
        continue;
      }
      for (const Subject& subject : subjects_in(responses.keys()[i], notation.position)) {
        add_sources(responses_[subject], notation, response_fields(subject.first, subject.second));
      }
    }
  }

  BodySyntax syntax() const override { return xml_ ? BodySyntax::xml : BodySyntax::json; }
  bool has_grammar() const override { return false; }
  bool lists_operations() const override { return true; }

  bool can_write(std::string_view operation, std::string_view object, std::string_view field) const override {
    const auto found = requests_.find(subject_of(operation, object));
    // The URL carries the id, and a header the clTRID.
    return found != requests_.end() &&
           (field.empty() || field == "id" || field == "cltrid" || found->second.carries(field));
  }

  bool can_read(std::string_view operation, std::string_view object, std::string_view field) const override {
    const Subject subject = subject_of(operation, object);
    if (field.empty()) return requests_.contains(subject);
    const auto found = responses_.find(subject);
    return has_source(every_, field) ||
           (found != responses_.end() && (has_source(found->second, field) || implied(subject).has(field)));
  }

  bool needs_current(const Command& command) const override {
    const auto found = requests_.find(subject_of(command.operation, command.object));
    return found != requests_.end() && found->second.needs_current(command);
  }

  std::string write(const Command& command) const override {
    const auto found = requests_.find(subject_of(command.operation, command.object));
    return found != requests_.end() ? found->second.fill(command) : "";
  }

  Reading read(std::string_view operation, std::string_view object, std::string_view body) const override {
    Reading reading{Value::map()};
    if (body.empty()) return reading;
    const ParsedXml xml = xml_ ? parse_xml(body) : ParsedXml();
    const ParsedJson json = xml_ ? ParsedJson() : parse_json(body);
    if (!xml.root && !json.value) {
      const int line = xml.line + json.line;
      reading.problems.push_back(
          {ProblemKind::syntax, (line > 0 ? fmt::format("line {}: ", line) : "") + xml.error + json.error});
      return reading;
    }
    const Subject subject = subject_of(operation, object);
    if (const auto found = responses_.find(subject); found != responses_.end()) {
      for (const Source& source : found->second) read_field(source, xml, json, reading.fields);
      if (reading.fields.size() > 0) {
        Value fields = implied(subject);
        fields.merge(reading.fields);
        reading.fields = std::move(fields);
      }
    }
    for (const Source& source : every_) read_field(source, xml, json, reading.fields);
    return reading;
  }

  std::optional<Strings> acted_on(std::string_view operation, std::string_view object,
                                  std::string_view body) const override {
    const std::optional<Outline> outline = Outline::of(body, syntax());
    if (!outline) return std::nullopt;
    return ids_.objects_in(*outline, {std::string(operation), std::string(object)});
  }

  Strings acknowledged(std::string_view body) const override {
    const std::optional<Outline> outline = Outline::of(body, syntax());
    return outline ? ids_.messages_in(*outline) : Strings();
  }

  Strings request_faults(std::string_view /*operation*/, std::string_view /*object*/, std::string_view body,
                         std::string_view /*method*/) const override {
    const std::string error = xml_ ? parse_xml(body).error : parse_json(body).error;
    return error.empty() ? Strings() : syntax_faults(body, error);
  }

 private:
  void add_request(const std::string& key, const Value& notation) {
    for (const Subject& subject : subjects_in(key, notation.position)) {
      Strings known = command_fields(subject.first, subject.second);
      std::erase(known, "extension");
      if (!requests_.try_emplace(subject, notation, xml_, known).second) {
        throw InputError(notation.position,
                         fmt::format("a second template for '{}'", trim(subject.first + " " + subject.second)));
      }
      ids_.add({subject.first, subject.second}, requests_.at(subject).slots());
    }
  }

  void add_sources(std::vector<Source>& sources, const Value& notation, const Strings& known) const {
    expect_map(notation, "the fields of a response");
    for (size_t i = 0; i < notation.size(); ++i) {
      Source source{notation.keys()[i]};
      const Value& places = notation.items()[i];
      if (!contains(known, source.field)) throw InputError(places.position, unknown_name("field", source.field, known));
      if (has_source(sources, source.field)) {
        throw InputError(places.position, fmt::format("an earlier key already places '{}'", source.field));
      }
      if (places.is_list() && places.size() == 0) throw InputError(places.position, "the list of places is empty");
      for (const Value& place : places.is_list() ? places.items() : std::vector{places}) {
        if (!xml_) {
          source.pointers.emplace_back(place);
        } else if (const auto error = xpath_error(expect_text(place, "an XPath"))) {
          throw InputError(place.position, *error);
        } else {
          source.xpaths.push_back(place.text());
        }
      }
      sources.push_back(std::move(source));
    }
  }

  // Data in the answer to an operation is of that operation's kind and object.
  static Value implied(const Subject& subject) {
    if (subject.first == "hello") return Value::map({{"kind", "greeting"}});
    if (subject.second.empty() || subject.first == "update" || subject.first == "delete") return Value::map();
    return Value::map({{"kind", epp_command_of(subject.first)}, {"object", subject.second}});
  }

  static void read_field(const Source& source, const ParsedXml& xml, const ParsedJson& json, Value& fields) {
    Strings found;
    const auto add = [&](const Strings& more) { found.insert(found.end(), more.begin(), more.end()); };
    if (json.value) {
      for (const FieldPointer& pointer : source.pointers) add(pointer.select(*json.value));
    } else if (xml.root) {
      for (const std::string& expression : source.xpaths) add(xpath(*xml.root, expression));
    }
    if (found.empty() || fields.has(source.field)) return;
    std::string& first = found.front();
    if (const auto code = to_integer(first); code && source.field == "result") first = std::to_string(*code);
    if (source.field == "available" && (first == "1" || first == "0")) first = first == "1" ? "true" : "false";
    fields.append(source.field, field_named(source.field).is_list ? Value::list_of(found) : Value(first));
  }

  bool xml_;
  std::map<Subject, RequestTemplate> requests_;
  std::map<Subject, std::vector<Source>> responses_;
  std::vector<Source> every_;
  IdSlots ids_;
};

// It goes into a header as it stands.
std::string media_type_in(const Value& value) {
  const std::string& type = expect_text(value, "a media type");
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  if (split(type.substr(0, type.find(';')), '/').size() != 2 || !std::all_of(type.begin(), type.end(), is_plain)) {
    throw InputError(value.position,
                     fmt::format("'{}' is not a media type such as application/json", excerpt(type, 60)));
  }
  return std::string(trim(type));
}

}  // namespace

Strings builtin_format_files() {
  Strings names;
  for (const EmbeddedFile& file : embedded_files()) {
    if (!file.path.starts_with(kFolder)) continue;
    names.emplace_back(file.path.substr(kFolder.size(), file.path.size() - kFolder.size() - kSuffix.size()));
  }
  return names;
}

FormatFile read_format_file(const Value& file) {
  expect_version(file, "a format file", 1);
  expect_map(file, "a format file", {"version", "syntax", "request-type", "response-types", "requests", "responses"});
  FormatFile loaded;
  Value syntax = lower(optional_text(file, "syntax", "json"));
  syntax.position = file["syntax"].position;
  loaded.name = expect_choice(syntax, "syntax", {"json", "xml"});
  const Value& request_type = expect_member(file, "request-type");
  loaded.request_type = media_type_in(request_type);
  const Value& types = file.has("response-types") ? file["response-types"] : request_type;
  for (const Value& type : types.size() > 0 && types.is_list() ? types.items() : std::vector{types}) {
    loaded.response_types.push_back(media_type(media_type_in(type)));
  }
  loaded.format = std::make_unique<DescribedFormat>(file, loaded.name == "xml");
  return loaded;
}

FormatFile load_format_file(const std::string& source) {
  if (contains(builtin_format_files(), source)) {
    return read_format_file(load_embedded_yaml(fmt::format("{}{}{}", kFolder, source, kSuffix)));
  }
  if (source.find_first_of("./") == std::string::npos) {
    throw InputError(unknown_name("built-in format file", source, builtin_format_files()) +
                     " A file of your own is ./" + excerpt(source, 80));
  }
  return read_format_file(load_yaml(source));
}

}  // namespace rppspec
