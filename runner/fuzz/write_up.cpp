#include "runner/fuzz/write_up.h"

#include <fmt/format.h>

#include <algorithm>

#include "runner/engine/judging/case_run.h"
#include "runner/engine/session/interrupt.h"
#include "suite/base/yaml.h"
#include "suite/fuzz/findings/case_file.h"
#include "suite/fuzz/findings/cause.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

// Stands in for shrinking when the server is gone. The case keeps the steps that may have broken the server, and the
// earlier writes to their objects. The others are marked as follow-ups, which a case leaves out.
void keep_likely_steps(Transcript& transcript) {
  Strings names = {kProbeSlot};
  std::vector<Played>& steps = transcript.steps;
  // The tail starts at the move that led to the first suspect.
  size_t tail = std::ranges::find_if(steps, &Played::is_suspect) - steps.begin();
  if (tail == steps.size()) tail = 0;
  while (tail > 0 && steps[tail].is_follow_up) --tail;
  for (size_t i = steps.size(); i-- > 0;) {
    Played& played = steps[i];
    const std::string& on = played.step["on"].text();
    const bool is_write = played.succeeded() && changes_state(played.operation());
    // A create gives the object its name, also when it is refused.
    const bool is_naming = played.operation() == kCreate && played.step["with"].has("id");
    const bool has_shaped = (is_write || is_naming) && !on.empty() && contains(names, on);
    played.is_follow_up = i < tail && !has_shaped;
    if (played.is_follow_up) continue;
    names.push_back(on);
    add_variables(played.step, names);
  }
  transcript.pool = slots_named(transcript.pool, names);
}

// Why the case does not fail on the server; nothing when it does.
std::optional<std::string> why_no_failure(const Venue& venue, const Value& file) {
  CaseFile read;
  try {
    read = read_case_file(parse_yaml(write_yaml(file), "finding"));
  } catch (const InputError&) {
    return "its case cannot be written";  // a slip of ours must not cost the run its report
  }
  const Case& source = read.cases.front();
  const std::string& format = venue.setting.codec.spec.name;
  const CaseResult result =
      run_case(venue.session, venue.player.objects(), {&source, format, source.id(format)}).result;
  venue.player.pulse().failure(venue.setting, 0);
  venue.settle({.has_used_queue = true});
  if (result.status == Status::failed || result.status == Status::warned) return std::nullopt;
  return result.status == Status::passed ? "its case passes" : "its case is not judged, as " + result.reason;
}

std::string free_name(const std::string& wanted, const Strings& taken) {
  std::string name = wanted;
  for (size_t number = 2; contains(taken, name); ++number) name = fmt::format("{}-{}", wanted, number);
  return name;
}

Transcript transcript_for(const Observation& seen, bool is_lost) {
  Transcript transcript = seen.transcript;
  if (is_lost) keep_likely_steps(transcript);
  if (write_yaml(seen.claim.conditions).find("repeats-svtrid") != std::string::npos) {
    // The svTRID was first given earlier in the run, so the case has to send the request twice.
    std::vector<Played>& steps = transcript.steps;
    Played first{.step = steps.back().step, .name = "earlier", .is_doubtful = true};
    steps.insert(steps.end() - 1, std::move(first));
  }
  return transcript;
}

}  // namespace

std::variant<WriteUp, std::string> write_up(const Venue& venue, const Observation& seen, const Move& trigger,
                                            const Strings& taken) {
  Session& session = venue.session;
  const auto can_try = [&] { return venue.player.why_lost().empty() && !is_interrupted(); };
  const bool is_lost = !venue.player.why_lost().empty();
  const std::string name = free_name(name_of(seen.claim, trigger), taken);
  const CaseHeading heading{"fuzz/" + name, title_of(seen.claim, trigger), session.binding.profile.base,
                            venue.setting.codec.spec.name, session.target.timeout_seconds};
  const Transcript transcript = transcript_for(seen, is_lost && seen.claim.symptom == Symptom::broken);
  Value file = case_file(transcript, heading, false);
  if (can_try() && why_no_failure(venue, file) && can_try()) {
    file = case_file(transcript, heading, true);
    if (std::optional<std::string> why = why_no_failure(venue, file)) return std::move(*why);
  }
  const Expectation expectation{.because = seen.claim.because, .warns = seen.is_warning};
  const CaseResult result{
      .id = fmt::format("{}[{}]", heading.id, heading.format),
      .title = heading.title,
      .operation = trigger.operation,
      .object = trigger.object,
      .format = heading.format,
      .status = seen.is_warning ? Status::warned : Status::failed,
      .reason = is_lost ? "The server did not recover, so this could not be tried again or made smaller." : "",
      .requirements = {seen.claim.because},
      .findings = {session.finding(expectation, seen.mismatch, seen.exchange, seen.trail)}};
  return WriteUp{result, name, write_yaml(file), file["cases"].items().front()["steps"].size()};
}

}  // namespace rppspec::fuzz
