#include "tests/benchmark/mutants/changes.h"

#include <fmt/format.h>

#include "suite/base/pattern.h"

namespace rppspec::mutants {
namespace {

// Values of which the grammar allows only a few, each with another that it allows.
const Value& replacements() {
  static const Value table = [] {
    Value pairs;
    for (const std::string& pair : split(
             "alpha=beta beta=alpha true=false false=true 0=1 1=0 admin=tech tech=billing billing=admin int=loc loc=int"
             " v4=v6 v6=v4 a=aaaa aaaa=a en=fr nl=fr NL=DE pending=clientRejected clientApproved=clientRejected"
             " clientRejected=clientCancelled clientCancelled=clientRejected queued=removed delivered=queued pull=push"
             " 1000=1001 1001=1000 1300=1000 1301=1000 01000=01001 01001=01000 01300=01000 01301=01000",
             ' ')) {
      pairs.set(split(pair, '=').front(), split(pair, '=').back());
    }
    return pairs;
  }();
  return table;
}

// Another value of the same form, so that the grammar alone seldom notices it.
std::string other_text(const std::string& text) {
  constexpr Instant kLongAgo = Instant{400} * 24 * 3600;
  if (const Value* other = replacements().find(text)) return other->text();
  if (const auto instant = parse_instant(text)) return format_instant(*instant - kLongAgo);
  if (matches_pattern("^0?2[0-9]{3}$", text)) return text.substr(0, text.size() - 3) + "308";
  if (const auto number = to_integer(text)) return std::to_string(*number + 1);
  if (matches_pattern("^(ok|inactive|linked|(client|pending)[A-Z][A-Za-z]*)$", text)) return "serverUpdateProhibited";
  if (matches_pattern("^[+0-9][0-9.]+$|^2001:", text)) return text.substr(0, text.size() - 1) + "7";
  if (matches_pattern("^<?https?://", text)) return text.substr(0, text.rfind('/')) + "/other";
  return "x" + text.substr(std::min<size_t>(text.size(), 1));
}

// Paths leave out prefixes and the envelope, so that one name serves for every object.
std::string path_to(const std::string& parent, const std::string& key) {
  if (key == "epp" || key == "response") return parent;
  return (parent.empty() ? "" : parent + "/") + key.substr(key.find(':') + 1);
}

bool is_namespace(const std::string& key) { return key.starts_with("@xmlns"); }

// Objects of different types are told apart by their prefix in EPP, and by their "@type" in RPP.
std::string place_of(const std::string& path, const Value& map) {
  const bool has_prefixes = map.size() > 0 && map.keys().back().find(':') != std::string::npos;
  return fmt::format("{} {} {}", path, map["@type"].text(), has_prefixes ? split(map.keys().back(), ':').front() : "");
}

void collect(const Value& value, const std::string& path, Specimens& specimens) {
  for (size_t at = 0; at < value.size(); ++at) {
    const Value& item = value.items()[at];
    if (value.is_list()) {
      collect(item, path, specimens);
      continue;
    }
    const std::string& key = value.keys()[at];
    if (Value& known = specimens[place_of(path, value)]; !known.has(key) && !is_namespace(key)) known.set(key, item);
    collect(item, path_to(path, key), specimens);
  }
}

class Walk {
 public:
  Walk(const Specimens& specimens, const Chooser& choose) : specimens_(specimens), choose_(choose) {}

  void visit(Value& value, const std::string& path) {
    if (value.is_scalar() && choose_("alter " + path)) {
      value = value.kind() == Value::Kind::text ? Value(other_text(value.text()))
                                                : Value::scalar(value.kind(), other_text(value.text()));
    }
    if (value.is_map()) visit_members(value, path);
    if (!value.is_list()) return;
    for (Value& item : value.items()) visit(item, path);
    if (value.size() > 1 && choose_("shorten " + path)) value.items().pop_back();
  }

 private:
  void visit_members(Value& map, const std::string& path) {
    const auto known = specimens_.find(place_of(path, map));
    const Strings keys = map.keys();
    for (const std::string& key : keys) {
      if (is_namespace(key)) continue;
      const std::string below = path_to(path, key);
      visit(*map.find(key), below);
      if (below != path && choose_("remove " + below)) map.erase(key);
    }
    if (known == specimens_.end()) return;
    for (const std::string& key : known->second.keys()) {
      const std::string below = path_to(path, key);
      if (below != path && !contains(keys, key) && choose_("add " + below)) map.set(key, known->second[key]);
    }
  }

  const Specimens& specimens_;
  const Chooser& choose_;
};

// With no default, so that the compiler names an operation that is missing.
const char* word_for(registry::Op op) {
  using registry::Op;
  switch (op) {
    case Op::hello:
      return "hello";
    case Op::poll:
      return "poll";
    case Op::ack:
      return "ack";
    case Op::check:
      return "check";
    case Op::info:
      return "info";
    case Op::transfer_query:
      return "transfer-query";
    case Op::restore_query:
      return "restore-query";
    case Op::create:
      return "create";
    case Op::update:
      return "update";
    case Op::erase:
      return "delete";
    case Op::renew:
      return "renew";
    case Op::restore_request:
      return "restore-request";
    case Op::restore_report:
      return "restore-report";
    case Op::transfer_request:
      return "transfer-request";
    case Op::transfer_cancel:
      return "transfer-cancel";
    case Op::transfer_reject:
      return "transfer-reject";
    case Op::transfer_approve:
      return "transfer-approve";
    case Op::none:
      break;
  }
  return "other";
}

}  // namespace

std::string kind_of_answer(const registry::Call& call) {
  const bool has_object = call.command.op != registry::Op::none && call.command.kind != registry::Kind::none;
  return fmt::format("{}{} {}", has_object ? std::string(name_of(call.command.kind)) + " " : "",
                     word_for(call.command.op), call.succeeded() ? "success" : "refusal");
}

void collect_specimens(const Value& body, Specimens& specimens) { collect(body, "", specimens); }

void change_body(Value& body, const Specimens& specimens, const Chooser& choose) {
  Walk(specimens, choose).visit(body, "");
}

void change_status_and_headers(Response& response, const Chooser& choose) {
  for (const Header& header : Headers(response.headers)) {
    if (choose("alter header " + header.name)) response.headers.set(header.name, other_text(header.value));
    if (choose("remove header " + header.name)) response.headers.remove(header.name);
  }
  // The connection adds Date last, unless the response has one. It leaves an empty one out.
  if (choose("alter header Date")) response.headers.set("Date", "Fri, 17 Nov 2023 12:00:00 GMT");
  if (choose("remove header Date")) response.headers.set("Date", "");
  const bool is_success = response.status < 300;
  if (choose("alter status")) response.status = is_success ? 202 : 418;
  if (choose("invert status")) response.status = is_success ? 400 : 200;
}

}  // namespace rppspec::mutants
