// What a run has reached. It steers the generator to what is new, and goes into the report.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "suite/fuzz/model/model.h"

namespace rppspec::fuzz {

class Coverage {
 public:
  // The ways in which a move may be new: in its state, its history, its fields and its mutation.
  static Strings situations(const Move& move, const Model& model, const Setting& setting);

  // From 0 to 1: how little these situations have been tried since each last gave a new result.
  double novelty(const Strings& situations) const;
  // `state` is that of the move's object before it.
  void record(const Move& move, const Strings& situations, const std::string& state, const Exchange& exchange);

  // Distinct pairs of situation and result.
  size_t combinations() const { return combinations_; }
  // {group: {name: times reached}}
  Value report() const;

 private:
  // Hashed into tables of a fixed size, so that memory stays flat. A collision only makes something look less new.
  static constexpr size_t kCells = 1 << 18;
  std::vector<uint16_t> tries_ = std::vector<uint16_t>(kCells);
  std::vector<bool> results_ = std::vector<bool>(kCells * 8);
  size_t combinations_ = 0;
  std::map<std::string, std::map<std::string, int64_t>> reached_;
};

}  // namespace rppspec::fuzz
