// Unusual bodies, which a move spells out: with more of what is optional, other text, or one defect.
#include "suite/base/json.h"
#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/model/validity.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/bytes.h"
#include "suite/fuzz/mutations/elements.h"
#include "suite/fuzz/mutations/json_values.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

// Thresholds for a draw from 0 to 99. Each starts the range of one kind of change.
constexpr size_t kFromNesting = 15;  // the ones before get damaged bytes
constexpr size_t kFromGrowth = 25;
constexpr size_t kFromOtherText = 50;
constexpr size_t kFromDamage = 65;
// JSON values leave more to damage, since they can be of the wrong type.
constexpr size_t kFromOtherValue = 45;
constexpr size_t kFromDamagedValue = 60;

class BodyMaker {
 public:
  BodyMaker(const Workbench& bench, Move& move)
      : bench_(bench),
        move_(move),
        format_(*bench.setting.codec.format),
        call_(bench.symbolic_call(move)),
        route_(bench.setting.binding.route(call_)),
        body_(bench.setting.binding.body(call_)) {}

  // The body as it was when nothing could be changed.
  std::string make() {
    const size_t way = bench_.random.below(100);
    if (body_.empty()) return body_;
    if (way < kFromNesting) return damage_bytes(bench_, body_, move_);
    if (format_.syntax() == BodySyntax::xml) return by_element(way);
    // JSON that is a mapping of XML can be changed in either form.
    const bool is_by_element = format_.has_element_grammar() && bench_.random.percent(65) && way >= kFromGrowth;
    return is_by_element ? by_element(way) : by_value(way);
  }
  const std::string& plain() const { return body_; }

 private:
  size_t faults_in(const std::string& body) const {
    Move sample = move_;
    sample.step = body;
    const Lookup variables = [&](const Reference& reference) {
      return reference.name == "cltrid" ? Value("sample") : bench_.model.inventory().variables(reference);
    };
    return body_faults(call_, route_, expand(bench_.model.bind(sample), variables).value.text()).size();
  }

  // Where there is a grammar, a grown message must have no fault and a damaged one exactly one.
  std::string written_with(size_t faults, const Element& root) const {
    const std::string body = format_.body_of(root);
    return !format_.has_element_grammar() || faults_in(body) == faults ? body : body_;
  }

  std::string nested(Element& root) {
    if (bench_.random.percent(50) || !mark_element(bench_, root, move_, "[[nest]]")) return body_;
    const auto depth = bench_.random.one_of<size_t>({12, 40, 80, 300, 1200});
    move_.mutation = "deep-nesting";
    return replace_all(format_.body_of(root), "[[nest]]", repeated("<none>", depth) + repeated("</none>", depth));
  }

  std::string by_element(size_t way) {
    std::optional<Element> root = format_.tree_of(move_.object, body_);
    if (!root) return body_;
    if (way < kFromGrowth) return nested(*root);
    if (way < kFromOtherText) return grow_element(bench_, *root, move_) ? written_with(0, *root) : body_;
    if (bench_.random.percent(35)) grow_element(bench_, *root, move_);
    if (way < kFromDamage) return retext_element(bench_, *root, move_) ? format_.body_of(*root) : body_;
    return damage_element(bench_, *root, move_) ? written_with(1, *root) : body_;
  }

  std::string written_with_at_most(size_t faults, const Value& document) const {
    const std::string body = write_json(document);
    return faults_in(body) <= faults ? body : body_;
  }

  std::string by_value(size_t way) {
    std::optional<Value> document = parse_json(body_).value;
    if (!document) return body_;
    if (way < kFromGrowth) return respell_json_value(bench_, *document, move_);
    const JsonShape* shape = format_.request_shape(move_.operation, move_.object, *document);
    if (way < kFromOtherValue && shape != nullptr) {
      return grow_json(bench_, *document, shape, move_) ? written_with_at_most(0, *document) : body_;
    }
    if (bench_.random.percent(35)) grow_json(bench_, *document, shape, move_);
    if (way < kFromDamagedValue && !format_.has_element_grammar()) {
      return retext_json(bench_, *document, shape, move_) ? write_json(*document) : body_;
    }
    // A wrong type that a tolerant server may take counts as no fault, and is worth sending too.
    return damage_json(bench_, *document, shape, move_) ? written_with_at_most(1, *document) : body_;
  }

  const Workbench& bench_;
  Move& move_;
  const Format& format_;
  Call call_;
  const Route& route_;
  std::string body_;
};

}  // namespace

bool mutate_body(const Workbench& bench, Move& move) {
  complete_create(bench, move);
  if (!bench.choose_body_route(move)) return false;
  BodyMaker maker(bench, move);
  const std::string body = maker.make();
  if (body == maker.plain()) return false;
  // The ledger learns from `with` what a command may make.
  const Value with = move.step["with"];
  move.step.erase("with");
  for (const std::string& name : with.keys()) {
    if (field_named(name).edit == Field::Edit::rename) move.map_at("with").set(name, with[name]);
  }
  if (move.operation == kRenew) move.map_at("with").set("current-expiry", "${last.expiry|date}");
  move.map_at("request").set("body", body);
  // Otherwise a body that has lost its clTRID would get a header with another.
  if (maker.plain().find("${cltrid}") != std::string::npos) {
    move.map_at("request").set("headers", Value::map({{"cltrid", {}}}));
  }
  move.is_opaque = true;
  move.plain_body = maker.plain();
  return true;
}

}  // namespace rppspec::fuzz
