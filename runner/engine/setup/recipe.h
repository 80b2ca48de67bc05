// Finds a form of an object that the server will create, when it refuses the usual one.
#pragma once

#include <functional>
#include <string>

#include "runner/engine/session/session.h"

namespace rppspec {

struct Recipe {
  enum class AuthInfo : uint8_t { ours, empty, absent };

  bool works = false;
  AuthInfo auth_info = AuthInfo::ours;  // what a create holds
  Strings left_out;                     // optional fields that the server refuses
  Value assumed;        // policy keys that the registry needs and the target file lacks; the session now follows them
  ExchangePtr refusal;  // the answer to the usual object; null when that was made
};

// Creates one object by the recipe. Returns the refusal, or null when the object was made.
using CreateAttempt = std::function<ExchangePtr(const Recipe&)>;

// Tries the usual object, then the policies that registries often have, then fewer fields.
Recipe find_recipe(Session& session, const std::string& object, const Codec& codec, const CreateAttempt& attempt);

// The policy keys under which the recipe is the usual one. Null when no key says that.
Value declaration_of(const Recipe& recipe, const Policy& policy, const std::string& object);

}  // namespace rppspec
