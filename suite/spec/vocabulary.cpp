#include "suite/spec/vocabulary.h"

#include <arpa/inet.h>

#include <array>

#include "suite/base/time.h"

namespace rppspec {
namespace {

constexpr std::string_view kContactFields =
    " name org street city region postcode country local-name local-org local-street local-city local-region"
    " local-postcode local-country voice voice-extension fax email disclose withhold auth-info";

Strings words(std::string_view text, std::string_view more = {}) { return split(std::string(text).append(more), ' '); }

std::string_view create_fields(std::string_view object) {
  if (object == "domain") return " period ns registrant admin tech billing auth-info";
  return object == "host" ? " addresses" : kContactFields;
}

std::string_view update_fields(std::string_view object) {
  if (object == "host") return " add-addresses remove-addresses new-id";
  if (object == "contact") return kContactFields;
  return " add-ns remove-ns add-admin remove-admin add-tech remove-tech add-billing remove-billing registrant "
         "auth-info";
}

bool same_address(std::string_view a, std::string_view b) {
  std::array<unsigned char, 16> first{};
  std::array<unsigned char, 16> second{};
  return inet_pton(AF_INET6, std::string(a).c_str(), first.data()) == 1 &&
         inet_pton(AF_INET6, std::string(b).c_str(), second.data()) == 1 && first == second;
}

}  // namespace

const Strings& object_types() {
  static const Strings types = words("domain host contact");
  return types;
}

const Strings& operations() {
  static const Strings names = words(
      "hello check info poll ack create update delete renew transfer-request transfer-query transfer-cancel"
      " transfer-reject transfer-approve");
  return names;
}

const Strings& objects_of(std::string_view operation) {
  static const Strings none;
  static const Strings renewed = {"domain"};
  static const Strings transferred = {"domain", "contact"};
  if (operation.empty() || operation == "hello" || operation == "poll" || operation == "ack") return none;
  if (operation == "renew") return renewed;
  return operation.starts_with("transfer-") ? transferred : object_types();
}

bool changes_state(std::string_view operation) {
  return operation != "hello" && operation != "check" && operation != "info" && operation != "poll" &&
         operation != "transfer-query";
}

Strings command_fields(std::string_view operation, std::string_view object) {
  std::string fields = "cltrid extension";
  if (operation == "ack" || !object.empty()) fields += " id";
  if (operation == "create") fields += create_fields(object);
  if (operation == "update") fields.append(" add-status remove-status").append(update_fields(object));
  if (operation == "renew") fields += " current-expiry period";
  if ((operation == "info" && object != "host") || operation.starts_with("transfer-")) fields += " auth-info auth-roid";
  if (object == "domain" && operation == "info") fields += " hosts";
  if (object == "domain" && operation == "transfer-request") fields += " period";
  return words(fields);
}

const Strings& state_fields() {
  static const Strings fields = words(
      "id roid statuses sponsor creator created updater updated transferred registrant admin tech billing ns hosts"
      " expiry addresses",
      kContactFields);
  return fields;
}

const Strings& link_fields() {
  static const Strings fields = {"ns", "admin", "tech", "billing", "registrant"};
  return fields;
}

const Strings& response_fields() {
  static const Strings fields = words(
      "result message language cltrid svtrid kind object server-id server-date versions languages services extensions"
      " available reason transfer-status requester requested actor action-date queue-count message-id message-date"
      " message-text ",
      join(state_fields(), " "));
  return fields;
}

bool holds_list(std::string_view field) {
  static const Strings lists = words(
      "statuses admin tech billing ns hosts addresses street local-street disclose withhold versions languages"
      " services extensions");
  return contains(lists, field);
}

bool same_value(std::string_view field, std::string_view a, std::string_view b) {
  static const Strings names = words(
      "id ns hosts registrant admin tech billing sponsor creator updater requester actor country local-country email"
      " language languages location media-type");
  static const Strings dates =
      words("created updated transferred expiry requested action-date message-date server-date");
  if (a == b) return true;
  if (iequals(a, b) && contains(names, field)) return true;
  // An item of an object's state is the name of a field, a space, and its value.
  if (const size_t gap = a.find(' '); field == "state" && gap != std::string_view::npos) {
    return b.starts_with(a.substr(0, gap + 1)) && same_value(a.substr(0, gap), a.substr(gap + 1), b.substr(gap + 1));
  }
  if (field == "addresses") return same_address(a, b);
  if (!contains(dates, field)) return false;
  const auto instant = parse_instant(a);
  return instant && instant == parse_instant(b);
}

}  // namespace rppspec
