// Which fields rpp-json can carry.
#include "suite/format/rpp/rpp_json.h"

#include <algorithm>

#include "suite/base/json.h"
#include "suite/format/rpp/grammar.h"
#include "suite/format/rpp/named_ids.h"
#include "suite/format/syntax_faults.h"
#include "suite/vocabulary/words.h"

namespace rppspec {
namespace {

// Operation and object are globs. Fields stand between spaces.
struct Row {
  std::string_view operation;
  std::string_view object;
  std::string_view fields;
};

constexpr std::string_view kCard = "name org street city region postcode country voice voice-extension fax email";

// authInfo for an existing object travels in a header, never in a body.
constexpr Row kWritten[] = {
    {"create", "*", "id"},
    {"create", "domain", "period ns registrant admin tech billing auth-info"},
    {"create", "host", "addresses"},
    {"create", "contact", kCard},
    {"create", "contact", "auth-info"},
    {"update", "*", "id whole add-status remove-status"},
    {"update", "domain", "add-ns add-admin add-tech add-billing registrant auth-info"},
    {"update", "domain", "remove-ns remove-admin remove-tech remove-billing"},
    {"update", "host", "add-addresses remove-addresses new-id"},
    {"update", "contact", kCard},
    {"update", "contact", "auth-info"},
    {"renew", "domain", "id current-expiry period"},
    {"transfer-request", "domain", "period"},
    {"transfer-request", "*", "id"},
    {"transfer-approve", "*", "id"},
    {"transfer-reject", "*", "id"},
};

// Create, update and delete answer with what info does.
constexpr Row kRead[] = {
    {"*", "*", "kind object result message"},
    {"hello", "*", "server-id server-date versions services extensions base-urls zones"},
    {"check", "*", "available reason"},
    {"info", "*", "id roid statuses sponsor creator created updater updated transferred"},
    {"info", "domain", "registrant admin tech billing ns hosts expiry auth-info"},
    {"info", "host", "addresses"},
    {"info", "contact", kCard},
    {"info", "contact", "auth-info"},
    {"renew", "*", "id expiry"},
    {"transfer-*", "*", "id transfer-status requester requested actor action-date expiry"},
    {"poll", "*", "message-id message-date message-text"},
    {"poll", "*", "id transfer-status requester requested actor action-date expiry"},
};

template <size_t N>
bool lists(const Row (&rows)[N], std::string_view operation, std::string_view object, std::string_view field) {
  return std::ranges::any_of(rows, [&](const Row& row) {
    return glob_match(row.operation, operation) && glob_match(row.object, object) &&
           (field.empty() || contains(split(row.fields, ' '), field));
  });
}

class RppJson final : public Format {
 public:
  BodySyntax syntax() const override { return BodySyntax::json; }
  bool has_grammar() const override { return true; }

  bool can_write(std::string_view operation, std::string_view object, std::string_view field) const override {
    return lists(kWritten, operation, object, field);
  }

  bool can_read(std::string_view operation, std::string_view object, std::string_view field) const override {
    const bool shows_object = operation == "create" || operation == "update" || operation == "delete";
    return lists(kRead, shows_object ? "info" : operation, object, field);
  }

  // The draft leaves open how a patch reaches into a card or matches a DNS record, so both are sent whole.
  bool needs_current(const Command& command) const override {
    if (command.operation == "renew") return command.fields.has("current-expiry");
    if (command.operation != "update") return false;
    return std::ranges::any_of(command.fields.keys(), [](const std::string& field) {
      return field == "whole" || field == "new-id" || field.ends_with("-addresses") ||
             contains(split(kCard, ' '), field);
    });
  }

  std::string write(const Command& command) const override { return write_json(rpp_json_request(command)); }

  Reading read(std::string_view operation, std::string_view /*object*/, std::string_view body) const override {
    return rpp_json_response(operation, body);
  }

  // The route does not narrow it down, since a server may go by "@type".
  std::optional<Strings> acted_on(std::string_view /*operation*/, std::string_view /*object*/,
                                  std::string_view body) const override {
    const std::optional<Outline> outline = Outline::of(body, syntax());
    return outline ? rpp_object_ids(*outline, {"name", "uName", "hostName", "id"}) : std::nullopt;
  }

  Strings request_faults(std::string_view operation, std::string_view object, std::string_view body,
                         std::string_view method) const override {
    const ParsedJson parsed = parse_json(body);
    if (!parsed.value) return syntax_faults(body, parsed.error);
    const JsonShape* shape = method == "PATCH" ? nullptr : request_shape(operation, object, *parsed.value);
    if (shape == nullptr) return {};
    Strings faults;
    for (const JsonFault& fault : validate(*parsed.value, *shape)) {
      if (fault.kind <= JsonFault::Kind::value) faults.push_back(fault.path + ": " + fault.cause);
    }
    return faults;
  }

  const JsonShape* request_shape(std::string_view operation, std::string_view object,
                                 const Value& document) const override {
    const bool is_patch = operation == kUpdate && document.is_list();
    return is_patch ? nullptr : rpp_request_shape(operation, object);
  }
};

}  // namespace

std::unique_ptr<Format> make_rpp_json_format() { return std::make_unique<RppJson>(); }

}  // namespace rppspec
