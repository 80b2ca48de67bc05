// Finds out, with reads alone, which profile and formats a server speaks. All that it knows comes from the profiles.
#pragma once

#include <string>

#include "suite/spec/target.h"

namespace rppspec {

struct Survey {
  std::string failure;  // why the server could not be asked; if set, the rest means nothing
  std::string profile;  // empty when nothing pointed to one
  Strings clues;        // what pointed to it
  Strings as_likely;    // other profiles that fit as well
  Strings formats;
  std::string format_file;   // a shipped one that reads the answers, where the profile's own formats cannot
  std::string profile_file;  // the shipped one that goes with it, if any
  bool has_own_bodies = false;
  Strings zones;
  Strings other_urls;    // where discovery says that the routes start, if not at the target's URL
  Strings schemes;       // those that the server asks a stranger for, in lower case
  bool refused = false;  // the account's credentials, or the lack of them
};

// Corrects the target where the server says better: a bare origin or the URL of discovery becomes the base URL, and
// Basic may become Digest.
Survey survey(Target& target);

}  // namespace rppspec
