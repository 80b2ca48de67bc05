// Unusual bodies: other spellings of the same command, changes to its tree, and damage to its bytes.
#include <algorithm>

#include "suite/base/json.h"
#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/model/validity.h"
#include "suite/fuzz/mutations/elements.h"
#include "suite/fuzz/mutations/json_values.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"
#include "suite/message/json_mapping.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

using namespace std::string_literals;

// Takes the move to a route with a body, if its operation has one.
bool choose_body_route(const Workbench& bench, Move& move) {
  if (move.on.empty()) return false;
  const Binding& binding = bench.setting.binding;
  if (binding.route(bench.symbolic_call(move)).body) return true;
  for (const Route& route : binding.profile.routes_of(move.operation)) {
    if (route.body && !route.name.empty()) move.step.set("via", route.name);
  }
  return binding.route(bench.symbolic_call(move)).body;
}

Value edits(std::initializer_list<std::pair<std::string, std::string>> pairs) {
  Value list = Value::list();
  for (const auto& [from, to] : pairs) list.push(Value::map({{"replace", from}, {"with", to}}));
  return Value::map({{"edit", list}});
}

Value body_of(std::vector<Value> parts) { return Value::map({{"body", Value::list(std::move(parts))}}); }

std::string widened(std::string_view ascii) {
  std::string wide;
  for (const char c : ascii) wide.append({c, '\0'});
  return wide;
}

using Spelling = std::pair<std::string, Value>;

std::vector<Spelling> xml_spellings(const std::string& object, const std::string& body) {
  const std::string prefix = object + ":";
  const std::string xmlns = "xmlns:" + object + "=";
  std::vector<Spelling> all = {
      {"other-prefix", edits({{"<" + prefix, "<o:"}, {"</" + prefix, "</o:"}, {xmlns, "xmlns:o="}})},
      {"default-namespace", edits({{"<" + prefix, "<"}, {"</" + prefix, "</"}, {xmlns, "xmlns="}})},
      {"indented", edits({{"><" + prefix, ">\r\n\t <" + prefix}})},
      {"comment", edits({{"</", "<!-- <none/> --></"}})},
      {"processing-instruction", edits({{"</", "<?none x?></"}})},
      {"cdata", edits({{"</", "<![CDATA[]]></"}})},
      {"single-quotes", edits({{"\"", "'"}})},
      {"no-declaration", edits({{"<?xml version=\"1.0\" encoding=\"UTF-8\"?>", ""}})},
      {"byte-order-mark", body_of({"\uFEFF", "$body"})}};
  if (body.find("Contact") != std::string::npos) {
    all.emplace_back("character-reference", edits({{" Contact<", "&#32;C&#x6f;ntact<"}}));
    all.emplace_back("split-text", edits({{" Contact<", " C<!-- -->on<![CDATA[ta]]>ct<"}}));
  }
  Value latin = edits({{"\"UTF-8\"", "\"ISO-8859-1\""}});
  for (const auto& [utf8, byte] : {std::pair("ü", "\xfc"), {"ë", "\xeb"}, {"è", "\xe8"}}) {
    if (body.find(utf8) != std::string::npos) latin.find("edit")->push(Value::map({{"replace", utf8}, {"with", byte}}));
  }
  all.emplace_back("encoding-latin-1", latin);
  Value wide = body_of({"\xff\xfe", "${body|utf16}"});
  wide.merge(edits({{widened("UTF-8"), widened("UTF-16")}}));
  all.emplace_back("encoding-utf-16", wide);
  return all;
}

std::vector<Spelling> json_spellings() {
  return {{"reversed-members", body_of({"${body|reverse}"})},
          {"indented", body_of({" \r\n\t", "$body", "\n"})},
          {"escaped", edits({{"\":\"", "\" :\n\""}})},
          {"character-reference", edits({{" Contact\"", "\\u0020C\\u006Fntact\""}})},
          {"encoding-mark", body_of({"\uFEFF", "$body"})},
          {"encoding-utf-16", body_of({"\xff\xfe", "${body|utf16}"})}};
}

// Never beside a variable, so a name stays whole and nothing is put before it.
std::string damage_bytes(const Workbench& bench, const std::string& body, Move& move) {
  Random& random = bench.random;
  std::vector<Span> spans = spans_of(body, bench.setting.lent_names());
  move.place = "body";
  if (random.percent(25)) {
    const std::vector<Text> wholes = {
        {"empty", random.one_of({"", " ", "\n"})},
        {"trailing-bytes", body + random.one_of({"x"s, "\0"s, "}"s, "<none/>"s, "\xff"s})},
        {"two-messages", body + body},
        {"leading-bytes", random.one_of({"x"s, "\0"s, "\xff\xfe"s, "\xfe\xff"s, "\x1f\x8b"s}) + body},
        {"no-message", random.one_of({"null", "[]", "{}", "0", "\"\"", "<epp/>", "<", "{", "test"})},
        {"doctype", replace_all(body, "?>", "?><!DOCTYPE epp [<!ENTITY test \"test\">]>")},
        {"bad-encoding", replace_all(body, "UTF-8", random.one_of({"none-such", "UTF-16", "US-ASCII", "UTF-32", ""}))}};
    const Text& whole = random.pick(wholes);
    move.mutation = whole.kind;
    return whole.bytes;
  }
  const size_t index = random.below(spans.size());
  std::string& text = spans[index].text;
  if (spans[index].is_fixed || text.size() < 3) return body;
  const size_t at = 1 + random.below(text.size() - 2);
  if (random.percent(40)) {
    move.mutation = "truncated";
    text.resize(at);
    spans.resize(index + 1);
  } else if (const size_t mark = text.find_first_of("<>\"={}[],", at);
             mark + 1 < text.size() && mark > 0 && random.percent(30)) {
    move.mutation = "missing-byte";
    text.erase(mark, 1);
  } else {
    const Text stray = random.one_of<Text>({{"bad-utf8", "\xff"},
                                            {"bad-utf8", "\xc3"},
                                            {"bad-utf8", "\xed\xa0\x80"},
                                            {"control", "\0"s},
                                            {"control", "\x01"},
                                            {"stray-markup", "&"},
                                            {"stray-markup", "<"},
                                            {"stray-markup", "&none;"},
                                            {"stray-markup", "&#0;"},
                                            {"stray-markup", "\\"},
                                            {"stray-markup", "\""}});
    move.mutation = stray.kind;
    text.insert(at, stray.bytes);
  }
  return joined(spans);
}

class BodyMaker {
 public:
  BodyMaker(const Workbench& bench, Move& move)
      : bench_(bench),
        move_(move),
        call_(bench.symbolic_call(move)),
        route_(bench.setting.binding.route(call_)),
        body_(bench.setting.binding.body(call_)),
        is_xml_(bench.setting.codec.spec.name == "xml"),
        is_epp_(bench.setting.codec.spec.codec.starts_with("epp-")) {}

  // The body as it was when nothing could be changed.
  std::string make() {
    const size_t way = bench_.random.below(100);
    if (way < 15) return damage_bytes(bench_, body_, move_);
    const bool is_by_element = is_xml_ || (is_epp_ && bench_.random.percent(65) && way >= 25);
    return is_by_element ? by_element(way) : by_value(way);
  }
  const std::string& plain() const { return body_; }

 private:
  size_t faults_in(const std::string& body) const {
    Move sample = move_;
    sample.step = body;
    const Lookup variables = [&](const Reference& reference) {
      return reference.name == "cltrid" ? Value("sample") : bench_.model.variables()(reference);
    };
    return body_faults(call_, route_, expand(bench_.model.bind(sample), variables).value.text()).size();
  }

  // Where there is a grammar, a valid message has no fault and a damaged one has exactly one.
  std::string checked(const std::string& body, size_t faults, bool has_grammar) const {
    return !has_grammar || faults_in(body) == faults ? body : body_;
  }

  std::string by_element(size_t way) {
    std::optional<Element> root = is_xml_ ? parse_xml(body_).root : from_json(body_, move_.object).root;
    if (!root) return body_;
    const auto written = [&] { return is_xml_ ? write_xml(*root) : write_json(to_json(*root)); };
    if (way < 25) {
      if (bench_.random.percent(50) || !mark_element(bench_, *root, move_, "[[nest]]")) return body_;
      const auto depth = bench_.random.one_of<size_t>({12, 40, 80, 300, 1200});
      move_.mutation = "deep-nesting";
      return replace_all(written(), "[[nest]]", repeated("<none>", depth) + repeated("</none>", depth));
    }
    if (way < 50) return grow_element(bench_, *root, move_) ? checked(written(), 0, is_epp_) : body_;
    if (bench_.random.percent(35)) grow_element(bench_, *root, move_);
    if (way < 65) return retext_element(bench_, *root, move_) ? written() : body_;
    return damage_element(bench_, *root, move_) ? checked(written(), 1, is_epp_) : body_;
  }

  std::string by_value(size_t way) {
    std::optional<Value> document = parse_json(body_).value;
    if (!document) return body_;
    const JsonShape* shape = shape_of(call_, *document);
    if (way < 25) return respell_json_value(bench_, *document, move_);
    if (way < 45 && shape != nullptr) {
      return grow_json(bench_, *document, shape, move_) ? checked(write_json(*document), 0, true) : body_;
    }
    if (bench_.random.percent(35)) grow_json(bench_, *document, shape, move_);
    if (way < 60 && !is_epp_) return retext_json(bench_, *document, shape, move_) ? write_json(*document) : body_;
    if (!damage_json(bench_, *document, shape, move_)) return body_;
    // A wrong type that a tolerant server may take is worth sending too.
    std::string body = write_json(*document);
    return faults_in(body) <= 1 ? body : body_;
  }

  const Workbench& bench_;
  Move& move_;
  Call call_;
  const Route& route_;
  std::string body_;
  bool is_xml_;
  bool is_epp_;
};

}  // namespace

bool mutate_spelling(const Workbench& bench, Move& move) {
  if (!choose_body_route(bench, move)) return false;
  const std::string body = bench.setting.binding.body(bench.symbolic_call(move));
  const bool is_xml = bench.setting.codec.spec.name == "xml";
  const auto [name, request] =
      Spelling(bench.random.pick(is_xml ? xml_spellings(move.object, body) : json_spellings()));
  move.step.set("request", request);
  move.mutation = name;
  move.place = "body";
  if (bench.random.percent(30)) {
    // The same command in a body that outgrows a buffer. A server may have a limit.
    const std::string padding(bench.random.one_of<size_t>({1100, 4200, 9000, 17'000, 33'000}), ' ');
    const std::string mark = is_xml ? "?>" : body.substr(0, body.find(':') + 1);
    move.step.set("request", bench.random.percent(50) ? edits({{mark, mark + padding}}) : body_of({"$body", padding}));
    move.mutation = "padded";
    return is_xml || body.find(mark, 1) == std::string::npos;
  }
  move.is_doubtful = name.starts_with("encoding-");
  move.is_opaque = move.is_doubtful && !is_xml;
  return true;
}

bool mutate_body(const Workbench& bench, Move& move) {
  complete_create(bench, move);
  if (!choose_body_route(bench, move)) return false;
  BodyMaker maker(bench, move);
  const std::string body = maker.make();
  if (body == maker.plain()) return false;
  // The ledger learns from `with` what a command may make.
  const Value new_id = move.step["with"]["new-id"];
  move.step.erase("with");
  if (!new_id.is_null()) move.part("with").set("new-id", new_id);
  if (move.operation == kRenew) move.part("with").set("current-expiry", "${last.expiry|date}");
  move.part("request").set("body", body);
  // Otherwise a body that has lost its clTRID would get a header with another.
  if (maker.plain().find("${cltrid}") != std::string::npos) {
    move.part("request").set("headers", Value::map({{"cltrid", {}}}));
  }
  move.is_opaque = true;
  return true;
}

}  // namespace rppspec::fuzz
