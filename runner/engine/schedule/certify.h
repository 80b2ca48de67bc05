// A whole run of written cases against one target, from the first request to the report.
#pragma once

#include <functional>
#include <string>

#include "reports/result.h"
#include "runner/engine/session/session.h"
#include "suite/catalog/selection.h"

namespace rppspec {

struct RunPlan {
  Selection selection;
  size_t jobs = 4;
  bool read_only = false;
  std::string folder;  // for the journal; empty for none
  std::string rerun;   // the start of a command that runs against the same target
  std::function<void(size_t done, size_t total, size_t failed, size_t requests)> on_progress;
  std::function<void(const Exchange&)> on_exchange;
};

// Throws InputError before the first request, and never after it.
Report certify(Target& target, const Catalog& catalog, const RunPlan& plan);

// What every report starts with: the tool, target, profile, time, overrides and requirements.
Report start_report(const Target& target, const Profile& profile);

// The frame of a visit: probes the server, calls `work` from a job of the loop unless that shows it useless, cleans up,
// and puts the counts, formats, notes and leftovers into the report.
void visit(Session& session, Report& report, const std::function<void()>& work);

}  // namespace rppspec
