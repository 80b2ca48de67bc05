// XPath 1.0 over a message. The grammar's prefixes, such as epp and domain, are bound, whichever the message uses.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "suite/message/element.h"

namespace rppspec {

// Why `expression` cannot be used, or nothing.
std::optional<std::string> xpath_error(const std::string& expression);

// The trimmed text of each node that is selected; a string, number or boolean gives one item. Empty when nothing is
// selected or the expression is faulty.
Strings xpath(const Element& root, const std::string& expression);

// The same over a body in XML or in the JSON mapping. Nothing when it is neither.
std::optional<Strings> xpath_in_body(std::string_view body, const std::string& expression);

}  // namespace rppspec
