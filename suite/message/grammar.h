// EPP's messages as data, loaded from fixtures/grammar/epp*.yaml. It validates a message, restores the order of its
// elements, and can be walked to generate messages.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "suite/message/element.h"
#include "suite/message/text_rule.h"

namespace rppspec {

struct AttributeRule {
  std::string name;
  TextRule text;
  bool required = false;
};

struct ElementType;

// An element that may stand at some place, and how many times in a row.
struct ElementRule {
  enum class Match : uint8_t {
    named,    //
    foreign,  // any top-level element of a namespace other than `ns`: an object's command or data, or an extension
    any,      // any element at all, which is not looked into
  };

  Match match = Match::named;
  std::string ns;
  std::string name;
  const ElementType* type = nullptr;  // null unless `named`
  uint64_t least = 1;
  uint64_t most = 1;

  // An empty element of this name, with the usual prefix.
  Element make() const;
};

// One place in a sequence: a choice among `options`, made `least` to `most` times. Most have one option, made once.
struct Particle {
  std::vector<ElementRule> options;
  uint64_t least = 1;
  uint64_t most = 1;
};

struct ElementType {
  enum class Content : uint8_t {
    empty,     // attributes at most; white space is let pass
    text,      // `text`
    elements,  // `sequence`
    mixed,     // `sequence`, with any text between
    anything,  // not constrained; in practice an empty flag such as <hello/>
  };

  Content content = Content::empty;
  TextRule text;
  std::vector<Particle> sequence;
  std::vector<AttributeRule> attributes;
  bool any_attributes = false;

  // The rule for the child of this local name, or else the wildcard, or null.
  const ElementRule* child(std::string_view name) const;
  const AttributeRule* attribute(std::string_view name) const;
};

struct ValidateOptions {
  // Refuse an element of an unknown namespace where a foreign one may stand, as a schema validator does.
  bool known_namespaces_only = false;
  // Also report, as date-zone, a date-time that is not in UTC with an upper-case T and Z.
  bool utc_dates = false;
};

struct Namespace {
  std::string uri;
  std::string prefix;  // its usual name
  bool is_extension = false;
};

class Value;

class Grammar {
 public:
  // Loaded at first use. Safe to share between threads.
  static const Grammar& epp();

  // From documents in the notation that fixtures/grammar/epp.yaml explains. Throws InputError.
  explicit Grammar(const std::vector<Value>& files);
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;

  // Those that have a prefix. The two look-ups give nothing for any other.
  const std::vector<Namespace>& namespaces() const { return namespaces_; }
  std::string_view namespace_of(std::string_view prefix) const;
  std::string_view prefix_of(std::string_view ns) const;

  // <epp>, and each object's commands and data: domain:create, host:infData, ...
  const std::vector<ElementRule>& top_level() const { return top_level_; }
  const ElementRule* find(std::string_view ns, std::string_view name) const;

  // The faults of a whole message, whose root must be <epp>; the first few when there are many.
  std::vector<MessageFault> validate(const Element& root, const ValidateOptions& options = {}) const;
  // Sorts children into the grammar's order at every level, starting from any top-level element. Children of one
  // name keep their order, and unknown ones go last.
  void restore_order(Element& root) const;

 private:
  friend class GrammarNotation;

  std::vector<Namespace> namespaces_;
  std::deque<ElementType> types_;
  std::vector<ElementRule> top_level_;
};

}  // namespace rppspec
