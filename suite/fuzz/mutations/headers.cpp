// Unusual headers around an ordinary command. Host and the headers that frame a message are left alone, so a request is
// always one request to the one server.
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"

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

// A header of HTTP goes by its name, and one of the protocol by its role, which is in lower case.
bool is_of_http(const std::string& header) { return header[0] < 'a'; }

// A header that stands here more than once is chosen more often.
std::string choose_header(const Profile& profile, Random& random) {
  Strings names = split(
      "Accept Accept Accept Accept-Language Accept-Language Content-Type Content-Type Content-Type Accept-Charset "
      "Accept-Encoding Content-Encoding Content-Language Cookie X-Test",
      ' ');
  const Value& roles = profile.headers;
  for (const std::string& role : roles.keys()) {
    const bool is_the_clients = role == "cltrid" || role == "services" || role.starts_with("auth-");
    names.insert(names.end(), is_the_clients ? 3 : random.below(2), role);
  }
  return random.pick(names);
}

Text odd_text_for(const std::string& header, const Workbench& bench) {
  Random& random = bench.random;
  Text text = awkward_header_text(random);
  text.bytes = literal(text.bytes);
  if (random.percent(is_of_http(header) ? 55 : 20))
    return {"near-miss", random.pick(near_values(header, bench.setting))};
  const bool holds_media_type = header == "Accept" || header == "Content-Type";
  if (random.percent(30)) text.bytes.insert(0, holds_media_type ? "${media-type};x=" : "en");
  return text;
}

bool leave_out_credentials(const Workbench& bench, Move& move) {
  move.map_at("request").set("credentials", "none");
  move.mutation = "no-credentials";
  move.forbidden_by = rules::kNeedsCredentials;
  return !bench.route(move).anonymous;
}

}  // namespace

bool mutate_header(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  const Profile& profile = bench.setting.binding.profile;
  if (random.percent(4) && !move.on.empty() && bench.setting.has_credentials) return leave_out_credentials(bench, move);
  const std::string name = choose_header(profile, random);
  Text text = odd_text_for(name, bench);
  if (name == "cltrid") move.map_at("with").set("cltrid", {});
  Value value = text.bytes;
  if (random.percent(10)) {
    text.kind = "repeated-header";
    value = Value::list({value, random.pick(near_values(name, bench.setting))});
  }
  if (is_of_http(name) && random.percent(5)) {
    text.kind = "left-out";
    value = {};
  }
  move.map_at("request").set("headers", Value::map({{name, value}}));
  move.mutation = text.kind;
  move.place = "header " + std::string(profile.header(name));
  move.is_opaque = name.starts_with("auth-") || icontains(join(value.strings(), ""), "charset");
  return true;
}

}  // namespace rppspec::fuzz
