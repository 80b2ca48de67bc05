// Phrases that several reports share, so that they say the same thing in the same words. Nothing here is escaped.
#pragma once

#include <string>
#include <string_view>

#include "reports/result.h"

namespace rppspec {

struct Verdict;

// How many findings of an invariant are kept.
constexpr size_t kInvariantExamples = 3;

// "1 case", "2 cases"
std::string counted(size_t count, std::string_view noun);
// With a full stop, unless it has an end already.
std::string sentence(std::string text);
// "0.4 s", "2 min 5 s"
std::string describe_seconds(double seconds);
// "--only 'poll/*', shard 1 of 4"; empty for the whole suite.
std::string describe_selection(const Report& report);
// "310 passed, 2 failed"
std::string describe_counts(const Verdict& verdict);
// "212 of 940 responses"
std::string describe_share(const CaseResult& invariant);
// "212 of 940 responses; first three shown"
std::string describe_invariant(const CaseResult& result);
// "PUT /repp/v1/hosts/ns1.example"; empty when there was no request.
std::string request_line(const Evidence& evidence);
// The two halves of an exchange, laid out as HTTP.
std::string request_text(const Evidence& evidence);
std::string response_text(const Evidence& evidence);

// Null when the report does not list it.
const RequirementInfo* find_requirement(const Report& report, std::string_view id);
// "repp-2023-12, Resource Naming Convention"
std::string citation(const RequirementInfo& requirement);
// The level of the requirement that a finding cites.
std::string level_of(const Report& report, const Finding& finding);
// Its summary and citation, or its id when the report does not list it.
std::string describe_rule(const Report& report, const Finding& finding);

// A case id without its [variant].
std::string_view base_id(std::string_view id);

}  // namespace rppspec
