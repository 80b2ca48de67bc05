// What a run knows of its target, which is all that needs and variables may depend on.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "suite/check/binding.h"

namespace rppspec {

struct Surroundings {
  const Target& target;
  const Policy& policy;
  const Binding& binding;
  const Codec& codec;  // that the case runs in
  const Value& greeting;
  const std::string& prefix;
  std::function<std::string(std::string_view use)> auth_info;

  // Only while a step's request is being made.
  const Call* call = nullptr;
  std::function<std::string()> body;

  // The server's other format, or null.
  const Codec* other_codec() const {
    for (const Codec& other : binding.codecs) {
      if (&other != &codec && other.not_offered.empty()) return &other;
    }
    return nullptr;
  }
};

}  // namespace rppspec
