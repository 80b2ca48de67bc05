// The messages of application/rpp+json as data, loaded from fixtures/grammar/rpp.yaml. It validates a document, with a
// path to each fault, and can be walked to generate documents.
#pragma once

#include <cstdint>
#include <limits>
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
  enum class Syntax : uint8_t {
    any,
    token,        // single spaces between words, and none at either end
    identifier,   // word characters, one hyphen, word characters
    hostname,     //
    instant,      // 2030-01-31T12:00:00Z
    url,          //
    email,        //
    country,      // NL
    result_code,  // 02303
  };
  struct Member {
    std::string name;
    const JsonShape* shape = nullptr;
    bool required = false;
  };

  Kind kind = Kind::text;
  TextRule text{.base = TextRule::Base::string};  // of a text or an integer
  Syntax syntax = Syntax::any;
  int64_t least = 0;  // bounds on an integer's value, a text's characters or a list's items
  int64_t most = std::numeric_limits<int64_t>::max();
  Strings choices;          // when not empty, the only texts
  bool extensible = false;  // an extension may add to `choices` or `options`
  std::string tag;
  bool open = false;  // members beyond `members` are allowed
  std::vector<Member> members;
  const JsonShape* item = nullptr;
  std::vector<const JsonShape*> options;

  const Member* member(std::string_view name) const;
};

struct JsonFault {
  enum class Kind : uint8_t {
    missing,      // a required member
    type,         // the wrong JSON type or "@type"; null is always wrong
    value,        // outside its syntax, bounds or choices
    undeclared,   // a member, label or "@type" that only an extension could add
    zone,         // a date-time that is not in UTC
    letter_case,  // a host name with capitals, which a client may send and a server may not
  };

  Kind kind = Kind::type;
  std::string path;   // a JSON Pointer
  std::string cause;  // never quotes the value, which may be a password
};

enum class JsonView : uint8_t { create, update, read };

// The shape that the grammar gives this name, or null. Shapes live as long as the program.
const JsonShape* rpp_shape(std::string_view name, JsonView view);
// The body of a request, or null when there is none to speak of. For `update` it is the body of a PUT.
const JsonShape* rpp_request_shape(std::string_view operation, std::string_view object);

// The first few faults, in document order.
std::vector<JsonFault> validate(const Value& document, const JsonShape& shape);

}  // namespace rppspec
