#include "suite/language/step_reader.h"

#include <fmt/core.h>

#include "suite/base/expect.h"
#include "suite/spec/contact_values.h"
#include "suite/spec/template.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

// The variables that every case has, each with its members. "*" stands for any.
const Value& run_variables() {
  static const Value variables = [] {
    Value all;
    for (const char* name :
         {"prefix", "zone", "now", "first", "second", "base", "root", "language", "other-language", "format",
          "other-format", "media-type", "other-media-type", "media-types", "cltrid", "body"}) {
      all.set(name, Value::list());
    }
    Value& policy =
        all.set("policy", Value::list({"period", "other-period", "ipv4", "other-ipv4", "ipv6", "external-zone"}));
    for (const std::string& name : contact_variables()) policy.push(name);
    all.set("auth-info", Value::list({"new", "wrong"}));
    all.set("collection", Value::list_of(object_types()));
    all.set("namespace", Value::list_of(object_types()));
    all.set("greeting", Value::list_of(response_fields()));
    all.set("profile", Value::list({"*"}));
    return all;
  }();
  return variables;
}

// The names that a case has defined so far.
class Names {
 public:
  void define(const std::string& name, const Position& position, bool is_object) {
    if (contains(objects_, name) || contains(exchanges_, name) || run_variables().has(name)) {
      throw InputError(position, fmt::format("the name '{}' is taken", name));
    }
    if (name.find_first_of(".${}| ") != std::string::npos) {
      throw InputError(position, fmt::format("the name '{}' must be one word with no dot", excerpt(name, 40)));
    }
    (is_object ? objects_ : exchanges_).push_back(name);
  }

  const Strings& objects() const { return objects_; }

  const std::vector<Reference>& used() const { return used_; }

  void check(const Value& part) {
    each_reference(part, [&](const Reference& reference, const Position& at) {
      check_one(reference, at);
      used_.push_back(reference);
    });
    check_keys(part);
  }

 private:
  void check_keys(const Value& part) {
    for (size_t i = 0; i < part.size(); ++i) {
      if (part.is_map() && part.keys()[i].starts_with('$')) {
        Value key = part.keys()[i];
        key.position = part.items()[i].position;
        check(key);
      }
      check_keys(part.items()[i]);
    }
  }

  void check_one(const Reference& reference, const Position& position) const {
    if (contains(exchanges_, reference.name)) {
      parse_fact(reference.member, position);
      return;
    }
    Strings members = run_variables()[reference.name].strings();
    if (contains(objects_, reference.name)) {
      members = state_fields();
      members.insert(members.end(), {"label", "path", "period"});
    } else if (!run_variables().has(reference.name)) {
      Strings valid = run_variables().keys();
      valid.insert(valid.begin(), exchanges_.begin(), exchanges_.end());
      valid.insert(valid.begin(), objects_.begin(), objects_.end());
      throw InputError(position, unknown_name("variable", reference.name, valid));
    }
    if (members.empty() ? reference.member.empty() : contains(members, reference.member) || members[0] == "*") return;
    for (std::string& member : members) member.insert(0, reference.name + ".");
    throw InputError(position,
                     unknown_name("variable", reference.str(), members.empty() ? Strings{reference.name} : members));
  }

  Strings objects_;
  Strings exchanges_ = {"this"};
  std::vector<Reference> used_;
};

size_t read_account(const Value& owner) {
  return owner.has("as") && expect_choice(owner["as"], "account", {"first", "second"}) == "second" ? 1 : 0;
}

Value read_fields(const Value& owner, const std::string& operation, const std::string& object) {
  if (!owner.has("with")) return Value::map();
  const Value& with = expect_map(owner["with"], "with", command_fields(operation, object));
  for (const Value& value : with.items()) {
    if (value.is_map()) throw InputError(value.position, "a field is a value or a list, not a map");
  }
  return with;
}

// "shared external host": any of the words for a state or a place, and then the type.
void read_object_words(const Value& value, Given& given) {
  const Strings words = split(expect_text(value, "object"), ' ');
  for (size_t i = 0; i < words.size(); ++i) {
    Value word = words[i];
    word.position = value.position;
    if (i + 1 == words.size()) {
      given.object = expect_choice(word, "object", {kDomain, kHost, kContact, "name-server"});
    } else if (expect_choice(word, "word", {"shared", "free", "transferring", "external"}) == "external") {
      given.external = true;
    } else {
      using State = Given::State;
      given.state = words[i] == "shared" ? State::shared : words[i] == "free" ? State::free : State::transferring;
    }
  }
  given.name_server = given.object == "name-server";
  given.external = given.external || given.name_server;
  if (given.name_server) given.object = kHost;
  if (given.object == kHost ? given.state == Given::State::transferring : given.external || given.object.empty()) {
    throw InputError(value.position, fmt::format("there is no such thing as a '{}'", value.text()));
  }
}

Given read_given(const std::string& name, const Value& value, const Case& so_far, Names& names) {
  Given given{.name = name, .with = Value::map(), .position = value.position};
  if (value.is_map()) expect_map(value, name, {"object", "with", "under", "as"});
  read_object_words(value.is_map() ? expect_member(value, "object") : value, given);
  if (!value.is_map()) return given;
  if (given.state == Given::State::shared && value.size() > 1) {
    throw InputError(value.position, "a shared object is the same for every case, so it takes no with, under or as");
  }
  given.with = read_fields(value, kCreate, given.object);
  given.account = read_account(value);
  if (value.has("under")) {
    given.under = expect_choice(value["under"], "given object", names.objects());
    if (given.object != kHost || given.external || so_far.find_given(given.under)->object != kDomain) {
      throw InputError(value["under"].position, "'under' puts a host under a given domain");
    }
  }
  names.check(given.with);
  return given;
}

void check_request(const Value& request, bool is_raw) {
  expect_map(request, "request",
             {"method", "path", "base", "slash", "query", "headers", "body", "edit", "credentials", "tls", "timeout"});
  if (is_raw || request.has("method")) {
    const std::string& method = required_text(request, "method");
    if (method.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ-") != std::string::npos) {
      throw InputError(request["method"].position, "a method is written in capital letters, such as GET");
    }
  }
  if (is_raw) expect_member(request, "path");
  for (const char* key : {"path", "base"}) {
    const std::string& text = request[key].text();
    if (request.has(key) && (!request[key].is_scalar() || (!text.empty() && text[0] != '/' && text[0] != '$'))) {
      throw InputError(request[key].position, fmt::format("{} is \"\" or starts with a slash", key));
    }
  }
  optional_boolean(request, "slash");
  if (request.has("headers")) expect_map(request["headers"], "headers");
  if (request["body"].is_map()) throw InputError(request["body"].position, "a body is text; put quotes around JSON");
  if (request.has("credentials")) expect_choice(request["credentials"], "credentials", {"none", "wrong"});
  if (request.has("timeout")) expect_number(request["timeout"], "timeout (seconds)", 0.01, 3600);
  if (request.has("tls")) expect_choice(request["tls"], "TLS version", {"1.0", "1.1", "1.2", "1.3", "no-certificate"});
  if (!request.has("edit")) return;
  for (const Value& edit : expect_list(request["edit"], "edit")) {
    required_text(expect_map(edit, "an edit", {"replace", "with"}), "replace");
    expect_member(edit, "with");
  }
}

void read_call(const Value& entry, const Case& so_far, const Names& names, Step& step) {
  if (entry.has("do")) step.operation = expect_choice(entry["do"], "operation", operations());
  if (!entry.has("do") && !entry.has("request")) throw InputError(entry.position, "a step needs 'do' or 'request'");
  if (entry.has("request")) check_request(step.request = entry["request"], step.operation.empty());
  const Strings& objects = objects_of(step.operation);
  if (!objects.empty() || entry.has("on")) {
    step.on = expect_choice(expect_member(entry, "on"), "given object", names.objects());
    const Given& given = *so_far.find_given(step.on);
    step.object = given.object;
    if (!contains(objects, step.object)) {
      throw InputError(
          entry["on"].position,
          fmt::format("{} is not done on a {}", entry.has("do") ? step.operation : "a raw request", step.object));
    }
    if (given.state == Given::State::shared && step.may_change_state()) {
      throw InputError(entry["on"].position, fmt::format("'{}' is shared, so a step may only read it", step.on));
    }
  }
  step.with = read_fields(entry, step.operation, step.object);
  if (step.operation == kAck && !step.with.has("id")) throw InputError(entry.position, "ack needs with: {id: ...}");
  step.all_defaults = entry.has("defaults") && expect_choice(entry["defaults"], "defaults value", {"all"}) == "all";
  if (step.all_defaults && (step.operation != kCreate || entry.has("with") || entry.has("request"))) {
    throw InputError(entry["defaults"].position, "'defaults' is for a create that has no 'with' or 'request'");
  }
  step.account = read_account(entry);
  step.via = optional_text(entry, "via");
  step.other_format = entry.has("format") && expect_choice(entry["format"], "format", {"other"}) == "other";
}

void read_connection(const Value& entry, const Case& so_far, Step& step) {
  using Connection = Step::Connection;
  if (!entry.has("connection")) return;
  if (step.request.has("timeout")) {
    throw InputError(step.request["timeout"].position, "a step with 'connection' keeps the target's timeout");
  }
  const std::string& kind = expect_choice(entry["connection"], "connection", {"new", "same", "pipelined"});
  step.connection = kind == "new" ? Connection::fresh : kind == "same" ? Connection::same : Connection::pipelined;
  if (kind != "new" && (so_far.steps.empty() || so_far.steps.back().connection == Connection::pooled)) {
    throw InputError(entry["connection"].position, "the step before this one needs 'connection: new'");
  }
}

Step read_step(const Value& entry, const Case& so_far, Names& names) {
  expect_map(entry, "a step",
             {"do", "on", "as", "via", "with", "defaults", "request", "format", "connection", "until", "skip-if",
              "assume", "expect", "unchanged", "save"});
  Step step{.position = entry.position};
  read_call(entry, so_far, names, step);
  read_connection(entry, so_far, step);
  if (entry.has("until")) {
    step.until = read_conditions(entry["until"]);
    if (step.may_change_state()) throw InputError(entry["until"].position, "only a step that reads can be repeated");
  }
  if (entry.has("skip-if")) {
    step.skip_if = read_conditions(entry["skip-if"], {"why"});
    step.skip_reason = required_text(entry["skip-if"], "why");
  }
  if (entry.has("assume")) step.assume = read_conditions(entry["assume"]);
  if (entry.has("expect")) step.expectations = read_expectations(entry["expect"]);
  if (entry.has("unchanged")) step.unchanged = expect_choices(entry["unchanged"], "given object", names.objects());
  names.check(entry);
  step.save = optional_text(entry, "save");
  if (!step.save.empty()) names.define(step.save, entry["save"].position, false);
  return step;
}

}  // namespace

void read_given_and_steps(const Value& entry, Case& into) {
  Names names;
  if (entry.has("given")) {
    for (const std::string& name : expect_map(entry["given"], "given").keys()) {
      into.given.push_back(read_given(name, entry["given"][name], into, names));
      names.define(name, into.given.back().position, true);
    }
  }
  for (const Value& step : expect_list(expect_member(entry, "steps"), "steps")) {
    into.steps.push_back(read_step(step, into, names));
  }
  for (Given& given : into.given) {
    for (const Reference& reference : names.used()) {
      if (reference.name == given.name) given.wanted.push_back(reference.member);
    }
  }
}

void check_invariant_variables(const Value& part) { Names().check(part); }

}  // namespace rppspec
