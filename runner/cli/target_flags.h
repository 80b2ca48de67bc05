// The flags by which a command names its server: --target, --url or --reference, and --profile.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fixtures/registry/server.h"
#include "runner/cli/command.h"
#include "suite/spec/profile.h"
#include "suite/spec/target.h"

namespace rppspec {

// Those flags and --fault and --variation, followed by a command's `own`.
std::vector<Flag> with_target_flags(const std::vector<Flag>& own);

struct ChosenTarget {
  std::unique_ptr<registry::Server> reference;  // alive for as long as this is
  Target target;
  Profile profile;
  std::string flags;  // that choose the same target again, quoted for a shell
};

// Throws InputError.
ChosenTarget choose_target(const Arguments& arguments);

// For a command that has a profile and no server: --profile, --profile-file, or else the default.
Flag profile_file_flag();
Profile choose_profile(const Arguments& arguments);

// The profile that the target names, with its overrides, after checking the target's other names against it.
Profile profile_for(const Target& target);

}  // namespace rppspec
