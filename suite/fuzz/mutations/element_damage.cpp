// Gives an EPP command's tree exactly one defect, or other text in one place.
#include <algorithm>

#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/element_sites.h"
#include "suite/fuzz/mutations/elements.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

using Content = ElementType::Content;

bool damage_children(const ElementSite& site, Random& random, Move& move) {
  std::vector<Element>& children = site.element->children;
  if (children.empty()) return false;
  const auto at = children.begin() + static_cast<ptrdiff_t>(random.below(children.size()));
  const ElementRule* rule = site.type != nullptr ? site.type->child(at->name) : nullptr;
  move.place = site.path + "/" + at->name;
  move.mutation = random.one_of({kMissingElement, "repeated-element", "reordered-element"});
  if (move.mutation == kMissingElement) {
    children.erase(at);
  } else if (move.mutation == "repeated-element") {
    const bool has_limit = rule != nullptr && rule->most != kUnbounded;
    const size_t more = has_limit ? rule->most + 1 - std::min(rule->most, count_of(*site.element, *rule)) : 1;
    children.insert(at, more, Element(*at));
  } else if (at + 1 != children.end()) {
    std::iter_swap(at, at + 1);
  }
  return true;
}

bool damage_attribute(const ElementSite& site, Random& random, Move& move) {
  Element& element = *site.element;
  if (site.type == nullptr || site.type->attributes.empty()) return false;
  const AttributeRule& rule = random.pick(site.type->attributes);
  move.place = site.path + "/@" + rule.name;
  if (rule.required && random.percent(35)) {
    move.mutation = "missing-attribute";
    return std::erase_if(element.attributes, [&](const Attribute& one) { return one.name == rule.name; }) > 0;
  }
  const Text text = breaking_text(rule.text, random);
  move.mutation = text.kind;
  element.set(rule.name, text.bytes);
  return true;
}

bool damage_text(const ElementSite& site, const Workbench& bench, Move& move) {
  Element& element = *site.element;
  if (site.type == nullptr || site.type->content != Content::text) return false;
  Text text = breaking_text(site.type->text, bench.random);
  if (holds_name(element, bench.setting)) {
    const bool is_ours = names_object(element.text, {});
    text = is_ours && bench.random.percent(50) ? Text{"too-long", element.text + repeated("a", site.type->text.most)}
                                               : Text{"too-short", ""};
  }
  move.mutation = text.kind;
  element.text = text.bytes;
  return true;
}

void add_extra(const ElementSite& site, Random& random, Move& move) {
  Element& element = *site.element;
  move.mutation = random.one_of({"extra-element", "extra-element", "extra-attribute", "extra-text"});
  if (move.mutation == "extra-attribute") {
    element.set("none", "test");
  } else if (move.mutation == "extra-text" && !element.children.empty()) {
    element.children.back().tail = "test";
  } else {
    move.mutation = "extra-element";
    const auto at = element.children.begin() + static_cast<ptrdiff_t>(random.below(element.children.size() + 1));
    element.children.insert(at, {.ns = element.ns, .prefix = element.prefix, .name = "none"});
  }
}

}  // namespace

bool damage_element(const Workbench& bench, Element& root, Move& move) {
  const ElementSite site = some_site(root, bench.random);
  move.place = site.path;
  const size_t way = bench.random.below(10);
  if (way == 0) {
    add_extra(site, bench.random, move);
    return true;
  }
  return way < 4 ? damage_attribute(site, bench.random, move)
                 : damage_children(site, bench.random, move) || damage_text(site, bench, move);
}

bool retext_element(const Workbench& bench, Element& root, Move& move) {
  Random& random = bench.random;
  const ElementSite site = some_site(root, random);
  Element& element = *site.element;
  const auto text_for = [&](const TextRule* rule) {
    const Text text = rule != nullptr && random.percent(40) ? fitting_text(*rule, random) : awkward_text(random);
    move.mutation = text.kind;
    return literal(text.bytes);
  };
  if (!element.attributes.empty() && random.percent(60)) {
    Attribute& attribute = element.attributes[random.below(element.attributes.size())];
    const AttributeRule* rule = site.type != nullptr ? site.type->attribute(attribute.name) : nullptr;
    // Another `op` would make it another command, and another `roid` another object's.
    if (attribute.name == "op" || attribute.name == "roid" ||
        names_object(attribute.value, bench.setting.lent_names())) {
      return false;
    }
    move.place = site.path + "/@" + attribute.name;
    attribute.value = text_for(rule != nullptr ? &rule->text : nullptr);
    return true;
  }
  if (!element.children.empty() || holds_name(element, bench.setting)) return false;
  move.place = site.path;
  const bool stays_unique = element.name == "clTRID" || element.name == "pw";
  element.text = (stays_unique ? element.text : "") + text_for(site.type != nullptr ? &site.type->text : nullptr);
  return true;
}

bool mark_element(const Workbench& bench, Element& root, Move& move, const std::string& text) {
  const ElementSite site = some_site(root, bench.random);
  if (holds_name(*site.element, bench.setting)) return false;
  move.place = site.path;
  site.element->text += text;
  return true;
}

}  // namespace rppspec::fuzz
