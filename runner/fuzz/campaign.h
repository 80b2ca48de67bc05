// A whole run of the fuzzer against one target, from the first request to the report and the findings' files.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>

#include "reports/result.h"
#include "suite/catalog/catalog.h"
#include "suite/check/exchange.h"
#include "suite/spec/target.h"

namespace rppspec::fuzz {

struct Headway {
  size_t requests = 0;  // of exploration
  size_t shrinking = 0;
  size_t combinations = 0;
  size_t findings = 0;
  double seconds = 0;
};

struct CampaignOptions {
  uint64_t seed = 1;
  size_t requests = 5000;  // bounds exploration, with its set-up and clean-up
  double seconds = std::numeric_limits<double>::infinity();
  size_t shrink_requests = 20'000;
  size_t most_findings = 50;
  size_t jobs = 1;
  std::string format;          // empty for each that the server offers
  std::string folder;          // findings go below it; empty for none
  bool keeps_journal = false;  // in that folder
  std::string rerun;           // the start of a `run` command for the same target
  std::function<void(const Headway&)> on_progress;
  std::function<void(const Exchange&)> on_exchange;
};

// The catalog gives the profile and its invariants. Throws InputError for a faulty policy, before the first request.
Report run_campaign(Target& target, const Catalog& catalog, const CampaignOptions& options);

}  // namespace rppspec::fuzz
