// rppspec run
#include <fmt/format.h>

#include "reports/baseline.h"
#include "reports/progress.h"
#include "reports/publish.h"
#include "runner/cli/target_flags.h"
#include "runner/engine/schedule/certify.h"
#include "runner/engine/session/interrupt.h"
#include "suite/base/expect.h"

namespace rppspec {
namespace {

void read_shard(const std::string& text, Selection& selection) {
  constexpr int64_t kMostShards = 1000;
  const Strings parts = split(text, '/');
  const int64_t shard = parts.size() == 2 ? to_integer(parts[0]).value_or(0) : 0;
  const int64_t shards = parts.size() == 2 ? to_integer(parts[1]).value_or(0) : 0;
  if (shard < 1 || shard > shards || shards > kMostShards) {
    throw InputError(fmt::format("--shard takes I/N with I from 1 to N, such as 2/4, not '{}'", excerpt(text, 40)));
  }
  selection.shard = static_cast<int>(shard);
  selection.shards = static_cast<int>(shards);
}

int run(const Arguments& arguments) {
  ChosenTarget chosen = choose_target(arguments);
  const std::string folder = arguments.text("out", kDefaultReportFolder);
  RunPlan plan{.selection = {arguments.all("only"), arguments.all("skip"), {}, arguments.has("smoke")},
               .jobs = static_cast<size_t>(arguments.integer("jobs", 4, 1, 256)),
               .read_only = arguments.has("read-only"),
               // The reference registry ends with the process, and leaves nothing to clean up.
               .folder = chosen.reference != nullptr ? "" : folder,
               .rerun = "rppspec run " + chosen.flags};
  if (arguments.has("format")) {
    plan.selection.formats = expect_choices(arguments.text("format"), "format", chosen.profile.format_names());
  }
  if (arguments.has("shard")) read_shard(arguments.text("shard"), plan.selection);
  for (const std::string& path : arguments.all("cases")) plan.rerun += " --cases " + shell_quote(path);
  if (plan.read_only) plan.rerun += " --read-only";
  const Catalog catalog(std::move(chosen.profile), arguments.all("cases"));
  Baseline baseline = arguments.has("baseline") ? load_baseline(arguments.text("baseline")) : Baseline();
  prepare_report_folder(folder);

  Progress progress;
  plan.on_progress = [&](size_t done, size_t total, size_t failed, size_t requests) {
    progress.show(done, total, failed, requests);
  };
  catch_interrupts();
  Report report = certify(chosen.target, catalog, plan);
  progress.clear();
  report.strict = arguments.has("strict");
  if (arguments.has("baseline")) apply_baseline(report, std::move(baseline), catalog.ids());
  return publish(report, folder);
}

const Registration kRun({
    .order = 10,
    .name = "run",
    .summary = "Certify a server: run the cases and write the reports",
    .usage = "(--target FILE | --url URL | --reference) [FLAGS]",
    .description =
        "Runs every case of the profile, in each format that the server offers, and writes report.html, junit.xml, "
        "report.json and summary.md.\n"
        "The run makes domains, hosts and contacts under a prefix of its own, changes nothing else, and removes what "
        "it "
        "made, also after a failure or Ctrl-C. It creates, renews and transfers domains, so use a sandbox.\n"
        "A GLOB is a case id such as 'identifiers/mismatch[host,xml]', an id without its brackets, an area such as "
        "'transfer', or any of these with * and ?. 'rppspec list cases' shows the ids.\n"
        "Exit status: 0 conforms, 1 something failed, 2 bad usage or file, 3 nothing failed but something was "
        "inconclusive or nothing ran.",
    .flags = with_target_flags({
        {"format", "FORMAT", "Test only xml or only json"},
        {"only", "GLOB", "Run only the cases that match", true},
        {"skip", "GLOB", "Leave out the cases and invariants that match", true},
        {"smoke", "", "Run a short selection that touches every endpoint, in one format"},
        {"read-only", "", "Make and change nothing; cases that would are skipped"},
        {"cases", "DIR", "Add your own cases, from a folder or a file", true},
        {"jobs", "N", "Cases, and requests, at once (default: 4)"},
        {"strict", "", "Fail the run on warnings too"},
        {"out", "DIR", fmt::format("Where the reports go (default: {})", kDefaultReportFolder)},
        {"baseline", "FILE", "Known failures, which do not fail the run"},
        {"shard", "I/N", "Run the I-th of N parts; 'rppspec report merge' joins their reports"},
    }),
    .examples = {"rppspec run --reference", "rppspec run --target sandbox.yaml --smoke",
                 "rppspec run --target sandbox.yaml --only 'transfer/*' --format xml",
                 "rppspec run --reference --fault id-mismatch"},
    .run = run,
});

}  // namespace
}  // namespace rppspec
