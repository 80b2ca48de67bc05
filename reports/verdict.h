// What a run amounts to. It is decided here alone, so the console, the files and the exit status always agree.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "reports/musts.h"

namespace rppspec {

// What one case does to the verdict, once --strict and the baseline are counted in.
enum class Effect : uint8_t {
  none,
  fails,
  undecided,
  known,  // it would fail the run or leave it undecided, but the baseline lists it
  fixed,  // the baseline lists it, but it passed; that fails the run until the entry is removed
};

struct Standing {
  Effect effect = Effect::none;
  const KnownFailure* entry = nullptr;  // for known and fixed; points into the report
};

// Something other than a case that keeps the exit status from being 0.
struct Obstacle {
  std::string id;
  std::string text;
  bool fails = false;  // otherwise it leaves the run undecided
};

struct Verdict {
  std::string name;  // conforms, passed, accepted, failed or inconclusive
  int exit_status = 0;
  std::string headline;
  Strings reasons;                  // whole sentences, the obstacles' included
  std::vector<Standing> standings;  // one for each case, in their order
  std::vector<Obstacle> obstacles;
  std::array<size_t, kStatuses.size()> counts{};
  MustCounts musts;
  Value to_declare;  // the policy keys that would let the undecided cases end, each whole

  size_t count(Status status) const { return counts.at(static_cast<size_t>(status)); }
  size_t count(Effect effect) const;
};

Verdict judge(const Report& report);

// What a failed or warned case broke.
Strings broken_requirements(const CaseResult& result, bool with_warnings);

}  // namespace rppspec
