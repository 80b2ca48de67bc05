#include "runner/fuzz/pulse.h"

#include <fmt/format.h>

#include <chrono>

#include "runner/engine/session/interrupt.h"
#include "suite/fuzz/model/reach.h"

namespace rppspec::fuzz {
namespace {

Beat beat_of(const Exchange& exchange) {
  const bool is_unusual = exchange.call.has_changes() || !is_plain_id(exchange.call.id);
  const Request& request = exchange.request;
  return {&exchange, request.method, request.target, is_unusual, exchange.response.trouble, exchange.response.status};
}

}  // namespace

void Pulse::note(const Exchange& exchange) {
  if (is_probing()) return;
  if (exchange.broke_down()) {
    if (!first_failed_) first_failed_ = beat_of(exchange);
    return;
  }
  // A broken server may still refuse a request that it cannot read.
  if (first_failed_ && !shows_health(exchange)) return;
  first_failed_.reset();
  last_answered_ = beat_of(exchange);
}

void Pulse::note_unusual(const Exchange& exchange) {
  for (std::optional<Beat>* beat : {&last_answered_, &first_failed_}) {
    if (*beat && (*beat)->exchange == &exchange) (*beat)->is_unusual = true;
  }
}

bool shows_health(const Exchange& exchange) {
  return exchange.succeeded() || exchange.says_absent() || exchange.result_means(Meaning::about_object);
}

ExchangePtr Pulse::probe(const Setting& setting, size_t account) {
  const Subject nothing = objects_.name(probe_slot(setting).object, true);
  Trail trail = session_.new_trail("health probe");
  session_.health.try_again();
  ++probes_under_way_;
  ExchangePtr answer =
      session_.perform(session_.call(probe_operation_, nothing.object, nothing.id, account, &setting.codec), trail);
  --probes_under_way_;
  if (!answer->broke_down()) {
    last_answered_.reset();
    first_failed_.reset();
  }
  return answer;
}

void Pulse::choose_probe(const Setting& setting) {
  for (const std::string& operation : {kInfo, kCheck}) {
    probe_operation_ = operation;
    if (setting.can_do(operation, probe_slot(setting).object) && !probe(setting, 0)->broke_down()) return;
  }
  probe_operation_.clear();
}

// A server may close its connections after an error, and the first probes may be lost with them.
ExchangePtr Pulse::failure(const Setting& setting, size_t account) {
  if (probe_operation_.empty() || !why_lost_.empty()) return nullptr;
  ExchangePtr answer;
  for (const double pause : {0.0, 0.005, 0.05}) {
    if (pause > 0) session_.loop.sleep(pause);
    answer = probe(setting, account);
    if (!answer->broke_down()) return nullptr;
  }
  if (answer->response.trouble == Trouble::rate_limited) {
    why_lost_ = answer->response.error;
    return nullptr;
  }
  culprit_ = likelier_cause(*answer);
  await_recovery(setting, account);
  return answer;
}

// A request can be answered, and break the server all the same.
Beat Pulse::likelier_cause(const Exchange& probed) const {
  if (!last_answered_ || !first_failed_) return first_failed_.value_or(last_answered_.value_or(beat_of(probed)));
  const Beat& failed = *first_failed_;
  if (failed.is_unusual != last_answered_->is_unusual) return failed.is_unusual ? failed : *last_answered_;
  const bool is_like_the_rest = failed.trouble == probed.response.trouble && failed.status == probed.response.status;
  return is_like_the_rest && failed.trouble != Trouble::timeout ? *last_answered_ : failed;
}

void Pulse::await_recovery(const Setting& setting, size_t account) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::duration<double>(patience_);
  for (double pause = 0.002; why_lost_.empty(); pause = std::min(pause * 1.3, 0.5)) {
    const ExchangePtr answer = probe(setting, account);
    if (!answer->broke_down()) return;
    if (Clock::now() > deadline || is_interrupted()) {
      why_lost_ = fmt::format("the server stays broken since {} {}: {}", culprit_.method, excerpt(culprit_.target, 80),
                              answer->summary());
    }
    session_.loop.sleep(pause);
  }
}

}  // namespace rppspec::fuzz
