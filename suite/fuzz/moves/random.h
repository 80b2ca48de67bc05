// Seeded choices. Only the engine's raw output is used, so a seed means the same with every standard library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>
#include <utility>
#include <vector>

namespace rppspec::fuzz {

class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  // From 0 to `count` - 1.
  size_t below(size_t count) { return engine_() % count; }
  bool percent(size_t chance) { return below(100) < chance; }

  // `items` must not be empty.
  template <class Items>
  const auto& pick(const Items& items) {
    return *std::next(std::begin(items), static_cast<ptrdiff_t>(below(std::size(items))));
  }
  template <class Item>
  Item one_of(std::initializer_list<Item> items) {
    return pick(items);
  }
  template <class Item>
  Item weighted(const std::vector<std::pair<Item, size_t>>& items) {
    size_t total = 0;
    for (const auto& item : items) total += item.second;
    size_t rest = below(total);
    for (const auto& [item, weight] : items) {
      if (rest < weight) return item;
      rest -= weight;
    }
    return items.back().first;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace rppspec::fuzz
