// The target file that `init` writes, and the remarks that it also prints.
#pragma once

#include <string>

#include "runner/init/survey.h"

namespace rppspec {

std::string target_text(const Target& target, const Survey& found);

// The profile or profile file that the text names.
std::string profile_name(const Survey& found);
std::string profile_remark(const Survey& found);
// Empty when the server has the profile's bodies.
std::string format_remark(const Survey& found);

}  // namespace rppspec
