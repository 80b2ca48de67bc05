// The generator with no server: a pool whose objects are taken to exist, and the requests that its moves would send.
#pragma once

#include <functional>
#include <string>

#include "suite/fuzz/episodes/generator.h"

namespace rppspec::fuzz {

constexpr const char* kPrefix = "rsq7zk2w";

class Offline {
 public:
  // `extra` is more of the target file.
  explicit Offline(const std::string& profile_name, const std::string& extra = {});

  // Calls `visit` for each move of `episodes` episodes, in each format.
  void each_move(uint64_t seed, size_t episodes, const std::function<void(const Move&)>& visit);
  // For a move of the episode that is being visited. Nothing when it cannot be sent.
  std::optional<Exchange> prepare(const Move& move) const;

  const Target target;
  const Profile profile;
  const Policy policy;
  const Binding binding;

 private:
  Value lookup(const Reference& reference) const;

  const Setting* setting_ = nullptr;
  const Model* model_ = nullptr;
  Pool pool_;
};

// The model's inventory of a pool, in the profile's first format. Every variable has the value `text`.
struct Stock {
  Stock(const std::string& profile, Pool slots, const char* text, const std::string& extra = {})
      : offline(profile, extra),
        pool(std::move(slots)),
        inventory(
            setting, pool, [text](const Reference&) { return Value(text); }, habits) {}

  const Offline offline;
  const Setting setting{offline.binding, offline.policy, offline.binding.codecs.front()};
  const Pool pool;
  Habits habits;
  Inventory inventory;
};

}  // namespace rppspec::fuzz
