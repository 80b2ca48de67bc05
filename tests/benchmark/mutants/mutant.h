// Runs of the suite against a reference registry whose answers are watched or changed.
#pragma once

#include <functional>
#include <string>

#include "reports/result.h"
#include "suite/catalog/catalog.h"
#include "tests/benchmark/mutants/changes.h"

namespace rppspec::mutants {

// Its functions are called on the registry's thread. The last two get only the answers whose kind the first picks.
struct Watcher {
  std::function<bool(const std::string& kind_of_answer)> watches;
  std::function<void(const std::string& kind_of_answer, Value& body)> on_body;
  std::function<void(const std::string& kind_of_answer, Response& response)> on_response;
};

// Runs these cases, or all of them for none, in the profile's first format.
Report run_watched(const Catalog& catalog, const Strings& cases, const Watcher& watcher);

}  // namespace rppspec::mutants
