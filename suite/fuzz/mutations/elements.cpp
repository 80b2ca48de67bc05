#include "suite/fuzz/mutations/elements.h"

#include <algorithm>

#include "suite/format/epp/fields.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

using Content = ElementType::Content;
using Match = ElementRule::Match;

constexpr std::string_view kUnknownNamespace = "urn:example:rppspec:unknown";

struct Site {
  Element* element;
  const ElementType* type;  // null where the grammar is silent
  std::string path;         // from the object's element, as "domain:update/add/ns"
  bool is_in_object;
};

void collect(Element& element, const ElementType* type, const std::string& path, bool is_in_object,
             std::vector<Site>& sites) {
  sites.push_back({&element, type, path, is_in_object});
  for (Element& child : element.children) {
    const ElementRule* rule = type != nullptr ? type->child(child.name) : nullptr;
    const ElementRule* top = Grammar::epp().find(child.ns, child.name);
    if (rule != nullptr && rule->match == Match::foreign && top != nullptr) {
      collect(child, top->type, child.label(), true, sites);
    } else if (type == nullptr || (rule != nullptr && rule->match == Match::named)) {
      collect(child, rule != nullptr ? rule->type : nullptr, path + "/" + child.name, is_in_object, sites);
    }
  }
}

std::vector<Site> sites_of(Element& root) {
  const ElementRule* rule = Grammar::epp().find(root.ns, root.name);
  std::vector<Site> sites;
  collect(root, rule != nullptr ? rule->type : nullptr, root.name, false, sites);
  return sites;
}

// Most faults lie in the object's part, and the envelope is the same for every command.
Site some_site(Element& root, Random& random) {
  const std::vector<Site> sites = sites_of(root);
  const Site& first = random.pick(sites);
  return first.is_in_object ? first : random.pick(sites);
}

// The type of object that an element's text names; empty when it names none.
std::string_view named_object(const Element& element) {
  if (element.name == "hostObj" || element.name == "hostName") return kHost;
  if (element.name == "registrant" || element.name == "contact" || element.name == "id") return kContact;
  return element.name == "name" && element.ns != kContactNamespace ? usual_name_of(element.ns) : "";
}

bool holds_name(const Element& element, const Setting& setting) {
  return !named_object(element).empty() || names_object(element.text, setting.lent_names());
}

size_t count_of(const Element& parent, const ElementRule& rule) {
  return std::ranges::count_if(parent.children, [&](const Element& child) {
    return rule.match == Match::named ? child.name == rule.name : child.ns != rule.ns;
  });
}

// Makes valid elements with values that mean something, so that a server gets past its first checks.
class Grower {
 public:
  Grower(const Workbench& bench, Move& move) : bench_(bench), random_(bench.random), move_(move) {}

  bool grow(const Site& site) {
    if (site.type == nullptr) return false;
    Element& element = *site.element;
    std::vector<std::function<void()>> ways;
    for (const AttributeRule& rule : site.type->attributes) {
      if (element.find_attribute(rule.name) == nullptr)
        ways.emplace_back([&] { add_attribute(element, rule, site.path); });
    }
    for (const Particle& particle : site.type->sequence) {
      for (const ElementRule& rule : particle.options) {
        const size_t count = count_of(element, rule);
        const bool is_other_choice = particle.options.size() > 1 && count == 0;
        if (count >= rule.most || (is_other_choice && !site.is_in_object)) continue;
        ways.emplace_back([&, is_other_choice] {
          for (const ElementRule& option : particle.options) {
            if (is_other_choice) element.remove(option.name);
          }
          add_child(element, rule, site.path);
        });
      }
    }
    if (ways.empty()) return false;
    random_.pick(ways)();
    return true;
  }

  bool fill(const Site& site) {
    if (site.type == nullptr || site.type->content != Content::text || !site.element->text.empty()) return false;
    site.element->text = text_for(*site.element, site.type->text);
    note(site.path + "/#text");
    return true;
  }

 private:
  void note(const std::string& path) {
    move_.place = path;
    move_.grown.push_back(path);
  }

  void add_attribute(Element& element, const AttributeRule& rule, const std::string& path) {
    std::string text = fitting_text(rule.text, random_).bytes;
    for (int i = 0; i < 4 && rule.name == "s" && !text.starts_with("client"); ++i)
      text = random_.pick(rule.text.choices);
    if (rule.name == "roid") text = "${last.roid}";
    if (rule.name == "ip") text = element.text.find(':') != std::string::npos ? "v6" : "v4";
    element.set(rule.name, text);
    if (!rule.required) note(path + "/@" + rule.name);
  }

  std::string text_for(const Element& element, const TextRule& rule) {
    if (const std::string_view object = named_object(element); !object.empty()) {
      return bench_.some_id(object, element.name == "name" ? Presence::absent : Presence::present);
    }
    if (element.name == "pw") return "${auth-info.new}";
    if (element.name == "addr" || element.name == "hostAddr") return random_.pick(bench_.setting.policy.addresses);
    if (element.name == "email") return "test@example.com";
    if (element.name == "cc") return "NL";
    // No field leads to some of these elements, so this is their only way to awkward text.
    const std::string awkward = awkward_text(random_).bytes;
    const bool is_valid = printable(awkward) == awkward && !rule.refusal(awkward);
    return is_valid && random_.percent(65) ? literal(awkward) : fitting_text(rule, random_).bytes;
  }

  void add_child(Element& parent, const ElementRule& rule, const std::string& parent_path) {
    if (rule.match != Match::named) {
      parent.adopt({.ns = std::string(kUnknownNamespace), .prefix = "unknown", .name = "item", .text = "test"});
      return;
    }
    const std::string path = parent_path + "/" + rule.name;
    Element child = rule.make();
    if (rule.type->content == Content::text) child.text = text_for(child, rule.type->text);
    for (const AttributeRule& attribute : rule.type->attributes) {
      if (attribute.required || random_.percent(50)) add_attribute(child, attribute, path);
    }
    for (const Particle& particle : rule.type->sequence) {
      const ElementRule& option = random_.pick(particle.options);
      uint64_t count = random_.percent(45) ? 1 : 0;
      if (option.most > 1 && random_.percent(20)) count = std::min<uint64_t>(option.most, 14);
      for (count = std::max(count, option.least * particle.least); count > 0; --count) add_child(child, option, path);
    }
    parent.adopt(std::move(child));
    note(path);
  }

  const Workbench& bench_;
  Random& random_;
  Move& move_;
};

bool damage_children(const Site& site, Random& random, Move& move) {
  std::vector<Element>& children = site.element->children;
  if (children.empty()) return false;
  const auto at = children.begin() + static_cast<ptrdiff_t>(random.below(children.size()));
  const ElementRule* rule = site.type != nullptr ? site.type->child(at->name) : nullptr;
  move.place = site.path + "/" + at->name;
  move.mutation = random.one_of({"missing-element", "repeated-element", "reordered-element"});
  if (move.mutation == "missing-element") {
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

bool damage_attribute(const Site& site, Random& random, Move& move) {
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

bool damage_text(const Site& site, const Workbench& bench, Move& move) {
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

void add_extra(const Site& site, Random& random, Move& move) {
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

bool grow_element(const Workbench& bench, Element& root, Move& move) {
  Grower grower(bench, move);
  bool has_grown = false;
  for (const Site& site : sites_of(root)) has_grown = (bench.random.percent(75) && grower.fill(site)) || has_grown;
  move.mutation = "optional-text";
  if (has_grown && bench.random.percent(80)) return true;
  for (size_t left = bench.random.one_of<size_t>({1, 1, 2, 5}), tries = 0; left > 0 && tries < 30; ++tries) {
    if (!grower.grow(some_site(root, bench.random))) continue;
    has_grown = true;
    --left;
  }
  Grammar::epp().restore_order(root);
  move.mutation = "optional-element";
  return has_grown;
}

bool damage_element(const Workbench& bench, Element& root, Move& move) {
  const Site site = some_site(root, bench.random);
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
  const Site site = some_site(root, random);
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
  const Site site = some_site(root, bench.random);
  if (holds_name(*site.element, bench.setting)) return false;
  move.place = site.path;
  site.element->text += text;
  return true;
}

const TextRule* rule_of_field(const std::string& operation, const std::string& object, const std::string& field) {
  const std::string marker = "0-0";
  Element root = epp_command({operation, object, Value::map({{field, marker}})}, false);
  for (const Site& site : sites_of(root)) {
    if (site.type == nullptr) continue;
    if (site.element->text == marker) return &site.type->text;
    for (const AttributeRule& rule : site.type->attributes) {
      if (site.element->attribute(rule.name) == marker) return &rule.text;
    }
  }
  return nullptr;
}

}  // namespace rppspec::fuzz
