// Unusual paths, queries and methods around an ordinary command.
#include <algorithm>
#include <array>

#include "suite/base/url.h"
#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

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

// Each function gives the move one kind of odd path, and says whether it could.
class PathMaker {
 public:
  PathMaker(const Workbench& bench, Move& move)
      : bench_(bench),
        move_(move),
        route_(bench.route(move)),
        id_(move.on.empty() ? "" : "${" + move.on + ".id}"),
        label_("${" + move.on + ".label}"),
        plain_(with_id(id_)),
        text_(awkward_text(bench.random)) {}

  bool has_id() const { return !id_.empty() && plain_.find(id_) != std::string::npos; }

  bool add_slash() {
    move_.mutation = "slash";
    move_.map_at("request").set("slash", Value::boolean(true));
    return true;
  }

  bool add_segment() { return can_add_text() && set_opaque(text_.kind, plain_ + "/" + percent_encode(text_.bytes)); }

  bool add_empty_segment() {
    return set_opaque("empty-segment", bench_.random.percent(50) ? plain_ + "//" : replace_all(plain_, "/", "//"));
  }

  bool extend_collection() {
    const bool may_become_slash = text_.bytes.find_first_of("%\\") != std::string::npos;
    if (!can_add_text() || (changes_state(move_.operation) && may_become_slash)) return false;
    const size_t end = std::min(plain_.find('/', 1), plain_.size());
    const std::string start = end == 0 ? "/" : plain_.substr(0, end);
    return set_opaque(text_.kind, start + raw_in_url(replace_all(text_.bytes, "/", "")) + plain_.substr(end));
  }

  bool capitalize_id() {
    return has_handle(move_.object) ? extend_id() : set("upper-case", with_id("${" + move_.on + ".id|upper}"));
  }

  bool encode_dot() {
    if (object_type(move_.object).id_form != ObjectType::IdForm::in_zone) return extend_id();
    return set("percent-encoded", with_id(label_ + bench_.random.one_of({"%2E", "%2e"}) + "${zone}"));
  }

  bool extend_id() { return set_opaque(text_.kind, with_id(id_ + raw_in_url(text_.bytes))); }

  bool name_nothing() {
    // A server that goes by the body has acted on an object that exists.
    const bool is_in_body = bench_.setting.binding.body(bench_.symbolic_call(move_)).find(id_) != std::string::npos;
    if (move_.operation != kCheck) move_.forbidden_by = is_in_body ? rules::kBodyNamesSameObject : rules::kObjectExists;
    return set_opaque(text_.kind, with_id(id_ + percent_encode(text_.bytes) + label_));
  }

 private:
  std::string with_id(const std::string& id) const { return path_of(bench_, move_, route_, id); }
  // Whatever follows the collection of a write would be the name of an object.
  bool can_add_text() const { return has_id() || !changes_state(move_.operation); }

  bool set(const std::string& mutation, const std::string& path) {
    move_.mutation = mutation;
    move_.map_at("request").set("path", path);
    return true;
  }
  bool set_opaque(const std::string& mutation, const std::string& path) {
    move_.is_opaque = true;
    return set(mutation, path);
  }

  const Workbench& bench_;
  Move& move_;
  const Route& route_;
  const std::string id_;
  const std::string label_;
  const std::string plain_;
  const Text text_;
};

}  // namespace

bool mutate_path(const Workbench& bench, Move& move) {
  constexpr size_t kWaysWithoutId = 4;
  constexpr std::array kWays = {&PathMaker::add_slash,         &PathMaker::add_segment,   &PathMaker::add_empty_segment,
                                &PathMaker::extend_collection, &PathMaker::capitalize_id, &PathMaker::encode_dot,
                                &PathMaker::extend_id,         &PathMaker::extend_id,     &PathMaker::extend_id,
                                &PathMaker::name_nothing,      &PathMaker::name_nothing,  &PathMaker::name_nothing};
  PathMaker maker(bench, move);
  const size_t way = bench.random.below(maker.has_id() ? kWays.size() : kWaysWithoutId);
  move.place = way < kWaysWithoutId ? "path" : "path id";
  return (maker.*kWays.at(way))();
}

bool mutate_query(const Workbench& bench, Move& move) {
  Random& random = bench.random;
  const Route& route = bench.route(move);
  Strings known = route.query.keys();
  for (const auto& [operation, routes] : bench.setting.binding.profile.routes) {
    if (!route.query.keys().empty()) break;
    for (const Route& one : routes) known.insert(known.end(), one.query.keys().begin(), one.query.keys().end());
  }
  const std::string name = known.empty() || random.percent(25) ? "x" : random.pick(known);
  const Text text = awkward_text(random);
  move.mutation = text.kind;
  move.place = "query " + name;
  move.is_opaque = name != "x" || route.query.size() > 0;
  Value query = Value::map({{name, literal(text.bytes)}});
  if (random.percent(35)) {
    query = name + "=" + raw_in_url(text.bytes);
  } else if (random.percent(35)) {
    move.mutation = "query-form";
    query = random.one_of<std::string>({name, name + "=", "=" + name, "&&", name + "==", name + "[]=all",
                                        name + "=all&" + name + "=none", repeated(name + "=1&", 200)});
  }
  move.map_at("request").set("query", std::move(query));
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
  // Renames are left out, since the ledger cannot learn the new name from a raw request.
  const bool renames = !new_id_in(move.step["with"]).is_null();
  if (method == route.method || route.absolute || renames) return false;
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
