// Which of a catalog's cases a run takes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "suite/catalog/catalog.h"

namespace rppspec {

struct Selection {
  Strings only;
  Strings skip;
  Strings formats;  // empty for all
  bool smoke = false;
  int shard = 1;
  int shards = 1;

  // In words, without the shard; empty when the whole suite is taken.
  std::string describe() const;
};

struct Selected {
  std::vector<PlannedCase> cases;  // of this shard
  size_t in_all_shards = 0;
  std::map<std::string, size_t> in_each_format;  // of those, the ones that go when their format is not tested
  // Only invariants were named. They need traffic, so every case runs, but none is reported.
  bool only_invariants = false;
  std::vector<const Invariant*> invariants;
};

// A glob matches an id, an id without its [variant], or a folder of ids.
bool names_id(std::string_view glob, std::string_view id);

// Throws InputError for a glob that matches nothing.
Selected select(const Catalog& catalog, const Selection& selection);

}  // namespace rppspec
