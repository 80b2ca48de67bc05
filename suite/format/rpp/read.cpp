// From the body of an rpp-json response to its fields and problems.
#include <algorithm>

#include "suite/base/json.h"
#include "suite/format/rpp/grammar.h"
#include "suite/format/rpp/rpp_json.h"

namespace rppspec {
namespace {

ProblemKind problem_kind(JsonFault::Kind kind) {
  switch (kind) {
    case JsonFault::Kind::undeclared:
      return ProblemKind::undeclared;
    case JsonFault::Kind::zone:
      return ProblemKind::date_zone;
    case JsonFault::Kind::letter_case:
      return ProblemKind::letter_case;
    default:
      return ProblemKind::grammar;
  }
}

std::string object_of(std::string_view tag) {
  for (const char* object : {"domain", "host", "contact"}) {
    if (tag.starts_with(object)) return object;
  }
  return {};
}

// The drafts show both "+31.261234567x12" and "tel:+31-26-1234567;ext=12". Fields have the first form.
std::pair<std::string, std::string> phone_and_extension(std::string text) {
  if (text.starts_with("tel:")) text = replace_all(text.substr(4), ";ext=", "x");
  const size_t x = std::min(text.find('x'), text.size());
  std::string number;
  for (const char c : text.substr(0, x)) {
    const bool separates = std::string_view(".- ()").find(c) != std::string_view::npos;
    if (!separates) number += c;
    if (separates && number.find('.') == std::string::npos) number += '.';
  }
  return {number, text.substr(std::min(x + 1, text.size()))};
}

// The entry under the key that the draft names, or else the first.
const Value& main_entry(const Value& dictionary, std::string_view key) {
  return dictionary.has(key) || dictionary.size() == 0 ? dictionary[key] : dictionary.items().front();
}

class Reader {
 public:
  explicit Reader(std::string_view operation) : operation_(operation) { reading_.fields = Value::map(); }

  Reading read(std::string_view body) {
    const ParsedJson parsed = parse_json(body);
    if (!parsed.value) {
      reading_.problems.push_back({ProblemKind::syntax, parsed.error});
    } else if (parsed.value->is_list()) {
      read_list(*parsed.value);
    } else if (is_problem(*parsed.value)) {
      read_problem(*parsed.value);
    } else {
      check(*parsed.value, "");
      read_object(*parsed.value);
    }
    return std::move(reading_);
  }

 private:
  static bool is_problem(const Value& document) {
    return !document.has("@type") && (document.has("type") || document.has("title") || document.has("errors"));
  }

  void set(std::string_view field, const Value& value) {
    if (value.is_scalar()) reading_.fields.set(field, value.text());
  }

  void add(std::string_view field, const Value& value) {
    if (!value.is_scalar()) return;
    Value* list = reading_.fields.find(field);
    (list != nullptr ? *list : reading_.fields.set(field, Value::list())).push(value.text());
  }

  void add_each(std::string_view field, const Value& list, std::string_view member = {}) {
    for (const Value& item : list.items()) add(field, member.empty() ? item : item[member]);
  }

  void check(const Value& object, const std::string& path) {
    const JsonShape* shape = rpp_shape(object["@type"].text(), JsonView::read);
    if (shape == nullptr || shape->tag != object["@type"].text()) {
      reading_.problems.push_back({ProblemKind::grammar, path + "/@type must name an object of RPP"});
      return;
    }
    for (const JsonFault& fault : validate(object, *shape)) {
      reading_.problems.push_back({problem_kind(fault.kind), path + fault.path + " " + fault.cause});
    }
  }

  // Messages or processes. The fields are those of the first.
  void read_list(const Value& list) {
    constexpr size_t kMostProblems = 20;
    for (size_t i = 0; i < list.size() && reading_.problems.size() < kMostProblems; ++i) {
      check(list.items()[i], "/" + std::to_string(i));
    }
    if (list.size() > 0) read_object(list.items().front());
  }

  void read_problem(const Value& problem) {
    for (const JsonFault& fault : validate(problem, *rpp_shape("problem", JsonView::read))) {
      reading_.problems.push_back({ProblemKind::problem_details, fault.path + " " + fault.cause});
    }
    set("kind", "problem");
    set("message", problem["title"]);
    if (problem["errors"].size() == 0) return;
    const Value& error = problem["errors"].items().front();
    set("message", error["reason"]);
    // The first digit says only who defined the code.
    if (const std::string& code = error["result"].text(); code.size() == 5) set("result", code.substr(1));
  }

  void read_object(const Value& object) {
    const std::string& tag = object["@type"].text();
    if (const std::string kind = object_of(tag); !kind.empty()) set("object", kind);
    if (tag == "domainName" || tag == "host" || tag == "contact") {
      set("kind", operation_ == "create" ? "create" : "info");
      read_resource(object);
    } else if (tag.ends_with("Availability")) {
      set("kind", "check");
      set("available", object["available"]);
      set("reason", object["reason"]);
    } else if (tag == "renewProcess" || tag == "transferProcess" || tag == "domainTransferProcess") {
      set("kind", tag == "renewProcess" ? "renew" : "transfer");
      read_process(object);
    } else if (tag == "message") {
      read_message(object);
    } else if (tag == "discovery") {
      read_discovery(object);
    }
  }

  void read_resource(const Value& object) {
    for (const char* member : {"id", "hostName", "name"}) set("id", object[member]);
    const Value& record = object["provMetadata"];
    set("roid", record["repositoryId"]);
    set("sponsor", record["spClientId"]);
    set("creator", record["crClientId"]);
    set("created", record["crDate"]);
    set("updater", record["upClientId"]);
    set("updated", record["upDate"]);
    set("transferred", record["trDate"]);
    for (const Value& status : object["status"].items()) {
      // EPP keeps the grace periods apart from the statuses, and the drafts disagree on whether `ok` may join them.
      if (!status["label"].text().starts_with("rgp")) add("statuses", status["label"]);
    }
    set("auth-info", object["authInfo"]["authdata"]);

    set("expiry", object["expiryDate"]);
    set("registrant", object["registrant"]["id"]);
    for (const Value& role : object["contacts"].items()) {
      const std::string& label = role["label"].text();
      if (label == "admin" || label == "tech" || label == "billing") add(label, role["object"]["id"]);
    }
    add_each("ns", object["nameservers"], "hostName");
    add_each("hosts", object["subordinateHosts"], "hostName");
    if (object.has("hostName")) {
      for (const Value& entry : object["dns"]["records"].items()) add("addresses", entry["rdata"]["address"]);
    }
    read_card(object["contactInfo"]);
  }

  void read_card(const Value& card) {
    set("name", card["name"]["full"]);
    set("org", main_entry(card["organizations"], "org")["name"]);
    set("email", main_entry(card["emails"], "email")["address"]);
    const Value& address = main_entry(card["addresses"], "addr");
    set("country", address["countryCode"]);
    for (const Value& part : address["components"].items()) {
      const std::string& kind = part["kind"].text();
      if (kind == "name") add("street", part["value"]);
      if (kind == "locality") set("city", part["value"]);
      if (kind == "region" || kind == "postcode") set(kind, part["value"]);
    }
    for (const Value& phone : card["phones"].items()) {
      const auto [number, extension] = phone_and_extension(phone["number"].text());
      const bool fax = phone["features"]["fax"].text() == "true";
      set(fax ? "fax" : "voice", number);
      if (!fax && !extension.empty()) set("voice-extension", extension);
    }
  }

  void read_process(const Value& process) {
    set("transfer-status", process["trStatus"]);
    set("requester", process["reqClientId"]);
    set("requested", process["requestDate"]);
    set("actor", process["actClientId"]);
    set("action-date", process["actionDate"]);
    set("expiry", process["expiryDate"]);
  }

  void read_message(const Value& message) {
    const Value& data = message["data"];
    set("message-id", message["id"]);
    set("message-date", message["creationDate"]);
    set("message-text", data["message"]);
    set("id", data["objectId"]);
    if (const std::string kind = object_of(data["objectType"].text()); !kind.empty()) set("object", kind);
    if (data["@type"].text().starts_with("transfer")) set("kind", "transfer");
    if (data["@type"].text() == "reviewResponseMessage") set("kind", "pending");
    // The message tells how things stood when it was queued; the process in it may have moved on.
    read_process(data["process"]);
    read_process(data);
    set("transfer-status", data["status"]);
  }

  void read_discovery(const Value& discovery) {
    set("kind", "greeting");
    set("server-id", discovery["environment"]["name"]);
    set("server-date", discovery["datetime"]);
    add_each("versions", discovery["versions"], "version");
    add_each("base-urls", discovery["versions"], "baseUrl");
    add_each("services", discovery["objects"]);
    add_each("extensions", discovery["extensions"], "id");
    add_each("zones", discovery["tlds"]);
  }

  std::string_view operation_;
  Reading reading_;
};

}  // namespace

Reading rpp_json_response(std::string_view operation, std::string_view body) { return Reader(operation).read(body); }

}  // namespace rppspec
