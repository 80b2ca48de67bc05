// Chooses prefixes while a tree is written, and says which must be declared on each element.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "suite/message/element.h"

namespace rppspec {

class Prefixes {
 public:
  // An attribute as written: xmlns:domain and its namespace, or a qualified name and its value.
  struct Written {
    std::string name;
    std::string_view value;
  };
  struct Tag {
    std::string name;
    std::vector<Written> attributes;  // the declarations come first
    size_t declarations = 0;
  };
  using Chosen = std::span<const std::pair<std::string, std::string>>;

  // `chosen` pairs a namespace with the prefix that replaces its elements' own.
  explicit Prefixes(Chosen chosen = {}) : chosen_(chosen) {}

  // With `whole_tree`, the prefixes of the descendants are declared here too.
  Tag open(const Element& element, bool whole_tree = false);
  void close(const Tag& tag) { bound_.resize(bound_.size() - tag.declarations); }

 private:
  struct Declaration {
    std::string prefix;
    std::string_view ns;
  };

  std::string_view prefix_for(const Element& element) const;
  std::string_view lookup(std::string_view prefix) const;
  void bind(std::string_view prefix, std::string_view ns, Tag& tag);
  void bind_descendants(const Element& element, Tag& tag);

  Chosen chosen_;
  std::vector<Declaration> bound_;
};

}  // namespace rppspec
