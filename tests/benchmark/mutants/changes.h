// The single changes that can be made to an answer of the reference registry, found in the answer itself.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "fixtures/registry/call.h"

namespace rppspec::mutants {

// Is shown the name of each possible change, such as "remove resData/infData/crID", and says whether to make it.
using Chooser = std::function<bool(const std::string& change)>;

// A value for each member that some answer has had, by the path of its parent. Other answers can be given these.
using Specimens = std::map<std::string, Value>;

// "domain info success", "poll refusal"
std::string kind_of_answer(const registry::Call& call);

void collect_specimens(const Value& body, Specimens& specimens);
// `body` is a JSON document, or an EPP message in its JSON mapping.
void change_body(Value& body, const Specimens& specimens, const Chooser& choose);
void change_status_and_headers(Response& response, const Chooser& choose);

}  // namespace rppspec::mutants
