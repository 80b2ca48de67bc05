// The messages of application/rpp+json as data, loaded from fixtures/grammar/rpp.yaml. It validates a document, with a
// path to each fault, and can be walked to generate documents.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "suite/base/value.h"
#include "suite/message/text_rule.h"

namespace rppspec {

// What may stand at one place in a document.
struct JsonShape {
  enum class Kind : uint8_t {
    text,
    integer,
    boolean,
    object,      // `members`, and "@type" if there is a `tag`
    list,        // of `item`
    dictionary,  // any keys, each with an `item`
    choice,      // the one of `options` that "@type" names
  };
  struct Member {
    std::string name;
    const JsonShape* shape = nullptr;
    bool required = false;
  };

  Kind kind = Kind::text;
  TextRule text{.base = TextRule::Base::string};  // of a text or an integer
  size_t least = 0;                               // items in a list
  bool extensible = false;                        // an extension may add to `options`
  std::string tag;
  bool open = false;  // members beyond `members` are allowed
  std::vector<Member> members;
  const JsonShape* item = nullptr;
  std::vector<const JsonShape*> options;

  const Member* member(std::string_view name) const;
};

enum class JsonView : uint8_t { create, update, read };

// The shape that the grammar gives this name, or null. Shapes live as long as the program.
const JsonShape* rpp_shape(std::string_view name, JsonView view);
// The body of a request, or null when there is none to speak of. For `update` it is the body of a PUT.
const JsonShape* rpp_request_shape(std::string_view operation, std::string_view object);

// The first few faults, in document order. Their paths are JSON Pointers.
std::vector<MessageFault> validate(const Value& document, const JsonShape& shape);

}  // namespace rppspec
