// An object that a case works on, and its authInfo under each policy of who sets that.
#pragma once

#include <string>

#include "runner/engine/setup/recipe.h"
#include "suite/language/variables.h"

namespace rppspec {

// An object, or the name for one.
struct Subject : ObjectName {
  size_t account = 0;
  bool external = false;
  bool exists = false;
  Value fields = Value::map();  // as it was made
  Value written;                // the same after the later writes of its case; null until there is one
  std::string later_auth_info;  // what its create could not hold, for an update to set
  std::string expiry;           // as the answer to its latest create or renewal gave it
};

// Sets a case's own fields over the call's defaults, and takes out those that it sets to null.
void choose_fields(Call& call, const Value& with);

// Takes a command that has succeeded. An update that holds the whole object has to repeat what it set, where info does
// not show that.
void note_written(Subject& subject, const Call& call);

// Gives a create the authInfo that the recipe allows, and keeps the wanted one in the subject for later.
void follow_recipe(const Recipe& recipe, Subject& subject, Call& create);

// Makes the authInfo of an existing object known in its fields: sets it by an update, or reads what the server chose.
// Throws Stop when that does not work.
void obtain_auth_info(Session& session, Subject& subject, Trail& trail);

}  // namespace rppspec
