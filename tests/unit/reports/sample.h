// Reports made up for the tests of the writers.
#pragma once

#include <string>

#include "reports/result.h"

namespace rppspec {

// A case that cites `requirement`, and breaks it when its status says so.
CaseResult sample_case(const std::string& id, Status status, const std::string& requirement = "rule");
CaseResult sample_invariant(const std::string& id, size_t violations, size_t responses);
// A case that a refusal skipped, which the target file does not declare.
CaseResult sample_refused(const std::string& id, const std::string& command, const std::string& requirement = "rule");
Report report_of(std::vector<CaseResult> cases);

// A run with something of every kind in it.
Report varied_report();
// The same with `text` added to everything that a server or a user's file can fill.
Report report_holding(const std::string& text);
std::string every_byte();

}  // namespace rppspec
