// Unusual headers, paths, queries and methods around an ordinary command. Host and the headers that frame a message
// are left alone, so a request is always one request to the one server.
#include <algorithm>

#include "suite/base/url.h"
#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

// Values that are nearly right, which get further into a parser than noise does.
Strings near_values(const std::string& header, const Setting& setting) {
  const std::string type = "${media-type}";
  if (header == "Accept") {
    return {type + ";q=0",
            type + ";q=1.001",
            type + ";q=abc",
            type + ";q=",
            type + ";q=-1",
            type + ";q=1e999",
            type + ";",
            type + ";;x",
            type + ";x=\"a,b\"",
            type + ";x=\"",
            "," + type + ",,",
            "*/*;q=0",
            "*/*",
            "*",
            "/",
            "application/*",
            "application/",
            "*/xml",
            "text/html",
            "${media-type|upper}",
            "",
            repeated("text/plain;q=0.1, ", 100) + type};
  }
  if (header == "Accept-Language") {
    return {"*",
            "xx",
            "en;q=0",
            "en;q=abc",
            "en;q=",
            "en-",
            "-",
            "en_US",
            "EN",
            "nl, en;q=0.5",
            "zh-Hant-TW-x-test",
            ",",
            "",
            "*;q=0",
            repeated("xx;q=0.1, ", 100) + "en"};
  }
  if (header == "Content-Type") {
    Strings types = {type + ";",
                     type + "; charset=",
                     type + "; charset=none-such",
                     type + "; charset=\"utf-8\"",
                     type + "; charset=utf-16",
                     type + "; charset=iso-8859-1",
                     type + "; x=\"",
                     "${media-type|upper}",
                     "application/xml",
                     "application/json",
                     "text/plain",
                     "application/x-www-form-urlencoded",
                     "multipart/form-data",
                     "multipart/form-data; boundary=x",
                     "application",
                     "/",
                     "*/*",
                     ""};
    if (setting.other_codec != nullptr) types.emplace_back("${other-media-type}");
    return types;
  }
  if (header.ends_with("-Encoding")) return {"gzip", "deflate", "identity", "identity;q=0", "*;q=0", "none-such", ""};
  if (header == "Accept-Charset") return {"utf-8", "utf-16", "*;q=0", "none-such"};
  if (header == "services") return {"urn:example:none", "urn:", ",", "", repeated("urn:example:none, ", 60)};
  return {"a=b", "=", ""};
}

std::string path_of(const Workbench& bench, const Move& move, const Route& route, const std::string& id) {
  const Call call = bench.symbolic_call(move);
  const Lookup lookup = [&](const Reference& reference) -> Value {
    if (reference.name == "id") return id;
    if (reference.name == "collection") return bench.setting.binding.profile.collections[move.object];
    return call.command.fields[reference.name];
  };
  return expand(route.path, lookup).value.text();
}

// As much of it as can stand in a URL unescaped.
std::string raw_in_url(std::string text) {
  std::erase_if(text, [](unsigned char c) { return c <= ' ' || c == 0x7f || c == '#' || c == '?'; });
  return literal(text);
}

}  // namespace

bool mutate_header(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  if (random.percent(4) && !move.on.empty() && bench.setting.has_credentials) {
    move.part("request").set("credentials", "none");
    move.mutation = "no-credentials";
    move.forbidden_by = "authentication";
    return !bench.setting.binding.route(bench.symbolic_call(move)).anonymous;
  }
  Strings names = split(
      "Accept Accept Accept Accept-Language Accept-Language Content-Type Content-Type Content-Type Accept-Charset "
      "Accept-Encoding Content-Encoding Content-Language Cookie X-Test",
      ' ');
  const Value& roles = bench.setting.binding.profile.headers;
  for (const std::string& role : roles.keys()) {
    const bool is_the_clients = role == "cltrid" || role == "services" || role.starts_with("auth-");
    names.insert(names.end(), is_the_clients ? 3 : random.below(2), role);
  }
  const std::string name = random.pick(names);
  Text text = awkward_header_text(random);
  text.bytes = literal(text.bytes);
  if (random.percent(name[0] < 'a' ? 55 : 20)) {
    text = {"near-miss", random.pick(near_values(name, bench.setting))};
  } else if (random.percent(30)) {
    text.bytes.insert(0, name == "Accept" || name == "Content-Type" ? "${media-type};x=" : "en");
  }
  if (name == "cltrid") move.part("with").set("cltrid", {});
  Value value = text.bytes;
  if (random.percent(10)) {
    text.kind = "repeated-header";
    value = Value::list({value, random.pick(near_values(name, bench.setting))});
  }
  if (name[0] < 'a' && random.percent(5)) {
    text.kind = "left-out";
    value = {};
  }
  move.part("request").set("headers", Value::map({{name, value}}));
  move.mutation = text.kind;
  move.place = "header " + std::string(bench.setting.binding.profile.header(name));
  move.is_opaque = name.starts_with("auth-") || icontains(join(value.strings(), ""), "charset");
  return true;
}

bool mutate_path(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  const Route& route = bench.setting.binding.route(bench.symbolic_call(move));
  const std::string id = move.on.empty() ? "" : "${" + move.on + ".id}";
  const std::string label = "${" + move.on + ".label}";
  const std::string plain = path_of(bench, move, route, id);
  const bool has_id = !id.empty() && plain.find(id) != std::string::npos;
  const Text text = awkward_text(random);
  const size_t way = random.below(has_id ? 12 : 4);
  std::string path;
  move.mutation = text.kind;
  move.place = way < 4 ? "path" : "path id";
  move.is_opaque = true;
  if (way == 0) {
    move.mutation = "slash";
    move.is_opaque = false;
    move.part("request").set("slash", Value::boolean(true));
    return true;
  }
  // Whatever follows the collection of a write would be the name of an object.
  const bool is_write = changes_state(move.operation);
  if (is_write && !has_id && way != 2) return false;
  if (way == 1) {
    path = plain + "/" + percent_encode(text.bytes);
  } else if (way == 2) {
    move.mutation = "empty-segment";
    path = random.percent(50) ? plain + "//" : replace_all(plain, "/", "//");
  } else if (way == 3) {
    if (is_write && text.bytes.find_first_of("%\\") != std::string::npos) return false;  // either may become a slash
    const size_t end = std::min(plain.find('/', 1), plain.size());
    path = (end == 0 ? "/" : plain.substr(0, end)) + raw_in_url(replace_all(text.bytes, "/", "")) + plain.substr(end);
  } else if (way == 4 && move.object != kContact) {
    move.mutation = "upper-case";
    move.is_opaque = false;
    path = path_of(bench, move, route, "${" + move.on + ".id|upper}");
  } else if (way == 5 && move.object == kDomain) {
    move.mutation = "percent-encoded";
    move.is_opaque = false;
    path = path_of(bench, move, route, label + random.one_of({"%2E", "%2e"}) + "${zone}");
  } else if (way < 9) {
    path = path_of(bench, move, route, id + raw_in_url(text.bytes));
  } else {
    path = path_of(bench, move, route, id + percent_encode(text.bytes) + label);
    if (move.operation != kCheck) move.forbidden_by = "missing-object";
  }
  move.part("request").set("path", path);
  return true;
}

bool mutate_query(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  const Route& route = bench.setting.binding.route(bench.symbolic_call(move));
  Strings known = route.query.keys();
  for (const auto& [operation, routes] : bench.setting.binding.profile.routes) {
    if (!route.query.keys().empty()) break;
    for (const Route& one : routes) known.insert(known.end(), one.query.keys().begin(), one.query.keys().end());
  }
  const std::string name = known.empty() || random.percent(25) ? "x" : random.pick(known);
  const Text text = awkward_text(random);
  move.mutation = text.kind;
  move.place = "query " + name;
  move.is_opaque = route.query.size() > 0;
  Value query = Value::map({{name, literal(text.bytes)}});
  if (random.percent(35)) {
    query = name + "=" + raw_in_url(text.bytes);
  } else if (random.percent(35)) {
    move.mutation = "query-form";
    query = random.one_of<std::string>({name, name + "=", "=" + name, "&&", name + "==", name + "[]=all",
                                        name + "=all&" + name + "=none", repeated(name + "=1&", 200)});
  }
  move.part("request").set("query", std::move(query));
  return true;
}

// A raw request, since it may now be another command, or none.
bool mutate_method(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  complete_create(bench, move);
  const Call call = bench.symbolic_call(move);
  const Route& route = bench.setting.binding.route(call);
  const std::string path = path_of(bench, move, route, call.id);
  const bool has_id = !move.on.empty() && path.find(call.id) != std::string::npos;
  const bool may_write = has_id && !bench.setting.policy.read_only;
  const std::string method = may_write && random.percent(70)
                                 ? random.one_of({"POST", "PUT", "PATCH", "DELETE", "TRACE", "PROPFIND", "NONE-SUCH"})
                                 : random.one_of({"GET", "HEAD", "OPTIONS"});
  if (method == route.method || route.absolute || move.step["with"].has("new-id")) return false;
  Value request = Value::map({{"method", method}, {"path", path}});
  if (route.body && method != "HEAD" && random.percent(70)) request.set("body", bench.setting.binding.body(call));
  const size_t account = move.account();
  move.step = Value::map({{"request", std::move(request)}});
  if (account == 1) move.step.set("as", "second");
  move.mutation = "wrong-method";
  move.place = method;
  move.is_opaque = true;
  return true;
}

}  // namespace rppspec::fuzz
