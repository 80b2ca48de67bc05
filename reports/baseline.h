// Baselines: files that list the failures a team already knows of, so that CI stops only for new ones.
#pragma once

#include <string>
#include <string_view>

#include "reports/result.h"

namespace rppspec {

// Throws InputError.
Baseline load_baseline(const std::string& path);

// Puts the baseline into the report, where the verdict finds it. `suite` is the id of every case and invariant of the
// profile, in every format, whether this run selected it or not: an entry that matches none of them fails the run.
void apply_baseline(Report& report, Baseline baseline, const Strings& suite);

// Whether the entry is about this case.
bool names_case(const KnownFailure& entry, std::string_view id);

// The text of a baseline that accepts every failed and inconclusive case of `report`.
std::string write_baseline(const Report& report, const std::string& reason);

}  // namespace rppspec
