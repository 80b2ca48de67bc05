// What a case can say that it `needs` of a target. Each word is declared with its test.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rppspec {

struct Surroundings;

struct Need {
  std::string_view name;
  std::string_view about;
  // Why the target does not meet it; empty when it does.
  std::string (*lack)(const Surroundings& around);
  // The rule binds the server all the same, and only our way of reaching it stands in the way of a test.
  bool is_about_reach = false;
};

const std::vector<Need>& need_words();

}  // namespace rppspec
