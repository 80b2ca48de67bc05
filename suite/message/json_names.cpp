#include "suite/message/json_names.h"

#include <algorithm>

#include "suite/message/json_mapping.h"
#include "suite/message/xml.h"

namespace rppspec {
namespace {

using Match = ElementRule::Match;

// Stands for the namespace of an extension that came without one.
std::string undeclared(std::string_view prefix) {
  return std::string(kUndeclaredNamespace).append(prefix.substr(0, kLongestNamespace / 2));
}

// The children that `value` has and `type` lacks, and the other way round for required ones.
size_t misfits(const ElementType& type, const Value& value) {
  const Strings& keys = value.keys();
  // An unknown child speaks against a type far more than a missing one does.
  size_t count = 16 * std::count_if(keys.begin(), keys.end(), [&](const std::string& key) {
                   return !key.starts_with('@') && type.child(split_name(key).second) == nullptr;
                 });
  for (const Particle& particle : type.sequence) {
    const ElementRule& rule = particle.options.front();
    const auto found =
        std::find_if(keys.begin(), keys.end(), [&](auto& key) { return split_name(key).second == rule.name; });
    if (found == keys.end()) {
      count += rule.least;
    } else if (rule.name == "cd") {
      // The results of a check differ only one level down.
      const Value& results = value.items()[found - keys.begin()];
      count += misfits(*rule.type, results.is_list() && results.size() > 0 ? results.items()[0] : results);
    }
  }
  return count;
}

}  // namespace

std::pair<std::string_view, std::string_view> split_name(std::string_view key) {
  const size_t colon = key.find(':');
  if (colon == std::string_view::npos) return {{}, key};
  return {key.substr(0, colon), key.substr(colon + 1)};
}

bool JsonNames::declare(const Value& value) {
  constexpr size_t kMostInScope = 200;
  for (size_t i = 0; i < value.keys().size(); ++i) {
    std::string_view key = value.keys()[i];
    if (key.starts_with('@')) key.remove_prefix(1);
    if (key != "xmlns" && !key.starts_with("xmlns:")) continue;
    const std::string& ns = value.items()[i].text();
    if (bound_.size() >= kMostInScope || ns.size() > kLongestNamespace) return false;
    if (key == "xmlns" || !ns.empty()) bound_.emplace_back(key == "xmlns" ? "" : key.substr(6), ns);
  }
  return true;
}

const std::string* JsonNames::declared(std::string_view prefix) const {
  for (size_t i = bound_.size(); i-- > 0;) {
    if (bound_[i].first == prefix) return &bound_[i].second;
  }
  return nullptr;
}

const ElementRule* JsonNames::best_fit(std::string_view name, const Value& value) const {
  const ElementRule* best = nullptr;
  size_t fewest = 0;
  for (const Namespace& known : Grammar::epp().namespaces()) {
    const bool is_object = !known.is_extension && known.uri != kEppNamespace;
    const ElementRule* rule = is_object ? Grammar::epp().find(known.uri, name) : nullptr;
    if (rule == nullptr) continue;
    const size_t count = misfits(*rule->type, value);
    if (best != nullptr && count == fewest && preferred_.empty()) has_guessed_ = true;
    if (best == nullptr || count < fewest || (count == fewest && known.uri == preferred_)) {
      best = rule;
      fewest = count;
    }
  }
  return best;
}

const ElementRule* JsonNames::rule_for(std::string_view key, const Value& value, const Element* parent,
                                       const ElementType* parent_type) const {
  const auto [prefix, local] = split_name(key);
  const ElementRule* rule = parent_type != nullptr ? parent_type->child(local) : nullptr;
  if (rule != nullptr && rule->match == Match::named) return rule;
  if (parent == nullptr && local == "epp") return Grammar::epp().find(kEppNamespace, local);
  if (parent != nullptr && (rule == nullptr || rule->match == Match::any)) return nullptr;

  if (const std::string* ns = prefix.empty() ? nullptr : declared(prefix)) return Grammar::epp().find(*ns, local);
  if (const std::string_view usual = namespace_of(prefix); !usual.empty()) return Grammar::epp().find(usual, local);
  // Extensions reuse the names of the objects' elements, such as infData.
  const bool holds_object = parent != nullptr && parent->name != "extension" && parent->name != "ext";
  return holds_object ? best_fit(local, value) : nullptr;
}

std::string JsonNames::namespace_for(std::string_view prefix, const Value& value, const ElementRule* rule,
                                     bool is_foreign) const {
  // A default namespace from further up does not overrule the grammar, since prefixes may have been dropped.
  const bool inherits = prefix.empty() && !value.has("@xmlns");
  const bool grammar_decides = inherits && (rule != nullptr || is_foreign);
  if (const std::string* ns = declared(prefix); ns != nullptr && !grammar_decides) return *ns;
  const std::string_view usual = prefix == "xml" ? kXmlNamespace : namespace_of(prefix);
  if (!usual.empty()) return std::string(usual);
  if (rule != nullptr) return rule->ns;
  return !prefix.empty() || is_foreign ? undeclared(prefix) : "";
}

const ElementType* JsonNames::name(Element& element, std::string_view key, const Value& value, const Element* parent,
                                   const ElementType* parent_type) {
  const auto [prefix, local] = split_name(key);
  const ElementRule* rule = rule_for(key, value, parent, parent_type);
  const ElementRule* in_parent = parent_type != nullptr ? parent_type->child(local) : nullptr;
  const bool is_foreign = in_parent != nullptr && in_parent->match == Match::foreign;
  element.prefix = prefix;
  element.name = local;
  element.ns = namespace_for(prefix, value, rule, is_foreign);
  // The children of an element without a prefix inherit its namespace.
  const std::string* inherited = declared("");
  if (prefix.empty() && (inherited == nullptr || *inherited != element.ns)) bound_.emplace_back("", element.ns);

  if (rule != nullptr && rule->ns != element.ns && is_foreign) rule = Grammar::epp().find(element.ns, local);
  return rule != nullptr && rule->ns == element.ns ? rule->type : nullptr;
}

Attribute JsonNames::attribute(std::string_view key, const std::string& value) const {
  const auto [prefix, local] = split_name(key);
  Attribute made{std::string(local), value, {}, std::string(prefix)};
  if (prefix.empty()) return made;
  if (prefix == "xml") {
    made.ns = kXmlNamespace;
  } else if (const std::string* ns = declared(prefix)) {
    made.ns = *ns;
  } else {
    made.ns = prefix == "xsi" ? std::string(kSchemaInstanceNamespace) : undeclared(prefix);
  }
  return made;
}

}  // namespace rppspec
