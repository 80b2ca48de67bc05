#include "runner/engine/session/session.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runner/engine/ownership/consent.h"
#include "runner/engine/session/interrupt.h"
#include "runner/http/evidence.h"
#include "suite/language/variables.h"
#include "suite/message/element.h"
#include "suite/spec/usual_values.h"
#include "suite/vocabulary/values.h"

namespace rppspec {

void Trail::add(const ExchangePtr& exchange) {
  constexpr size_t kMostKept = 48;
  constexpr size_t kLargestBody = 64 << 10;  // more than a report shows
  if (exchanges.size() == kMostKept) exchanges.erase(exchanges.begin() + kMostKept / 2);
  if (exchange->response.body.size() <= kLargestBody) {
    exchanges.push_back(exchange);
    return;
  }
  Exchange cut{.request = exchange->request, .response = exchange->response};
  cut.response.body = exchange->response.body.substr(0, kLargestBody);
  cut.response.body.shrink_to_fit();
  exchanges.push_back(std::make_shared<const Exchange>(std::move(cut)));
}

Session::Session(Loop& jobs, Target& server, const Profile& profile, Policy choices, const std::string& folder,
                 const std::string& prefix)
    : loop(jobs),
      target(server),
      policy(std::move(choices)),
      names(target, policy, prefix),
      journal(folder, target.base_url(), names.prefix()),
      binding(profile, target, policy),
      ledger(target, policy, names, journal),
      transport(loop, target),
      routes(profile),
      may_have_own_bodies_(profile.constants["defines-bodies"].text() == "false" && target.format_file.empty()) {}

void Session::set_policy(Policy choices) {
  policy = std::move(choices);
  binding.has_only_local_postal = policy.has_only_local_postal;
}

const std::string& Session::why_unfit(const Invariant& invariant) const {
  return invariant.misfit.empty() ? binding.features.lack_of(invariant.feature) : invariant.misfit;
}

const std::string& Session::why_lost() const {
  static const std::string none;
  const std::optional<Stop>& loss = health.loss();
  return loss ? loss->reason : none;
}

Trail Session::new_trail(std::string id) { return {std::move(id), ++scopes_}; }

Surroundings Session::surroundings(const Codec& codec) const {
  const auto auth_info = [this](std::string_view use) { return names.auth_info(use); };
  return {target, policy, binding, codec, greeting, names.prefix(), auth_info};
}

std::vector<const Codec*> Session::offered() const {
  std::vector<const Codec*> codecs;
  for (const Codec& codec : binding.codecs) {
    if (!codec.not_offered.empty()) continue;
    codecs.insert(codec.spec.name == preferred_format ? codecs.begin() : codecs.end(), &codec);
  }
  return codecs;
}

Call Session::call(const std::string& operation, const std::string& object, const std::string& id, size_t account,
                   const Codec* codec) {
  if (codec == nullptr) codec = &usual_codec();
  Call made{.command = {operation, object, Value::map()}, .id = id, .account = account, .codec = codec};
  Value& fields = made.command.fields;
  if (!id.empty()) fields.append("id", id);
  fields.append("cltrid", names.next_cltrid());
  if (operation == kRestoreReport) fields.merge(usual_report());
  Value extensions;
  for (const CommandExtension& one : policy.extensions) {
    if (one.operation == operation && (one.object.empty() || one.object == object)) extensions.push(one.xml);
  }
  if (!extensions.is_null()) fields.append("extension", std::move(extensions));
  return made;
}

bool Session::can_send(const std::string& operation, const std::string& object, const Codec* codec) const {
  if (!object.empty() && !policy.supports(object, operation)) return false;
  try {
    binding.route({.command = {operation, object, Value::map()}, .codec = codec != nullptr ? codec : &usual_codec()});
    return true;
  } catch (const NotApplicable&) {
    return false;
  }
}

const Codec& Session::usual_codec() const {
  const std::vector<const Codec*> codecs = offered();
  return codecs.empty() ? binding.codecs.front() : *codecs.front();
}

// A format may have to send the whole object, so read it first. Fall back on the fields that we created it with.
void Session::read_current(Call& sent, Trail& trail) {
  Command& command = sent.command;
  if (command.object.empty()) return;
  Command written = command;
  written.fields.merge(binding.route(sent).with);
  if (!sent.codec->format->needs_current(written)) return;
  const size_t sponsor = ledger.sponsor(command.object, sent.id);
  const ExchangePtr read = perform(call(kInfo, command.object, sent.id, sponsor, sent.codec), trail);
  if (!read->succeeded()) return;
  const Value auth_info = command.current["auth-info"];
  for (const std::string& field : Strings(command.current.keys())) {
    if (sent.codec->format->can_read(kInfo, command.object, field)) command.current.erase(field);
  }
  command.current.merge(read->reading.fields);
  // A registry may hide it, also from the sponsor (RFC 9154).
  if (command.current["auth-info"].text().empty() && !auth_info.is_null()) command.current.set("auth-info", auth_info);
}

Exchange Session::prepare(Call call, Trail& trail) {
  Command& command = call.command;
  if (!command.object.empty() && !policy.supports(command.object, command.operation)) {
    throw RuledOut(fmt::format("this registry has no {} {}", command.object, command.operation));
  }
  read_current(call, trail);
  Exchange exchange = binding.prepare(std::move(call));
  if (exchange.request.changes_state) {
    if (policy.read_only) throw RuledOut("the run is read-only");
    require_consent(ledger, binding, exchange);
    ledger.expect(exchange.call, trail.scope);
  }
  // One failed sign-in under the real user name shows that the password counts. More could lock the account.
  if (exchange.request.credentials == Credentials::wrong) {
    exchange.request.names_nobody = health.wrong_credentials_sent++ > 0;
  }
  return exchange;
}

std::string Session::body(Call call, Trail& trail) {
  read_current(call, trail);
  return binding.body(call);
}

ExchangePtr Session::send(Call call, Trail& trail) {
  Exchange exchange = prepare(std::move(call), trail);
  Gate::Ticket slot(in_flight, trail.is_urgent);
  trail.has_own_slots ? slot.leave() : slot.enter();
  Response response = transport.send(exchange.request);
  slot.leave();
  return finish(std::move(exchange), std::move(response), trail);
}

ExchangePtr Session::perform(Call call, Trail& trail) {
  if (is_checking_health_) loop.wait_until([&] { return !is_checking_health_; });
  // Once the server is lost, nothing is sent. The ledger is not told, or it would assume that a write had happened.
  if (!why_lost().empty()) {
    Exchange unsent = binding.prepare(std::move(call));
    unsent.response = {Trouble::unreachable, why_lost()};
    return std::make_shared<const Exchange>(std::move(unsent));
  }
  ExchangePtr done = send(std::move(call), trail);
  const bool has_other_way = done->route != nullptr && !done->route->or_else.empty() && done->call.via.empty();
  if (!has_other_way || done->response.status != 400 || done->call.has_changes()) return done;
  Call again = done->call;
  again.via = done->route->or_else;
  again.command.fields.set("cltrid", names.next_cltrid());
  return perform(std::move(again), trail);
}

ExchangePtr Session::finish(Exchange exchange, Response response, Trail& trail) {
  // A server may make up its own authInfo, and we remember this many. Reports also blank each by its place in a body.
  constexpr size_t kMostSecrets = 64;
  exchange.is_route_known = routes.has_accepted(exchange);
  binding.interpret(exchange, std::move(response));
  routes.note(exchange);
  if (exchange.reading.is_message()) may_have_own_bodies_ = false;
  exchange.has_own_body = may_have_own_bodies_ && exchange.codec != nullptr && exchange.reading.is_well_formed();
  exchange.repeats_svtrid = repeats_svtrid(exchange);
  const std::string& auth_info = exchange.reading.fields["auth-info"].text();
  if (auth_info.size() >= 6 && target.secrets.all().size() < kMostSecrets) {
    target.secrets.add({auth_info, "RPPSPEC_AUTH_INFO"});
  }
  ledger.observe(exchange, trail.scope);
  auto done = std::make_shared<const Exchange>(std::move(exchange));
  hold_to_invariants(done, trail);
  if (on_exchange) on_exchange(*done);
  trail.add(done);
  if (const Call* query = health.note(done, trail.id)) check_health(*query);
  return done;
}

// The other jobs wait meanwhile, so that a server which has stopped working costs a few cases and not all that are
// left.
void Session::check_health(Call query) {
  if (std::exchange(is_checking_health_, true)) return;
  Trail trail = new_trail("health check");
  ExchangePtr again;
  bool is_well = false;
  for (const double pause : {0.0, 0.2, 0.8}) {
    if (is_well || !why_lost().empty()) break;
    loop.sleep(pause);
    query.command.fields.set("cltrid", names.next_cltrid());
    again = send(query, trail);
    is_well = health.is_as_before(*again);
  }
  if (!is_well && again != nullptr) health.give_up(again, target.accounts[query.account].id);
  is_checking_health_ = false;
}

// A web server's own 404 for a missing route breaks many invariants, and should fail only that endpoint's case. So an
// answer that looks like one is kept back. If the route later accepts something, it was there after all, and the
// answer is then held to the invariants.
void Session::hold_to_invariants(const ExchangePtr& exchange, const Trail& trail) {
  constexpr size_t kMostDeferred = 3;
  if (exchange->is_route_known) return check_invariants(exchange, trail);
  auto& waiting = deferred_[routes.route_of(*exchange)];
  if (exchange->outcome == Outcome::refused && exchange->is_unrouted()) {
    if (waiting.size() < kMostDeferred) waiting.emplace_back(exchange, trail);
    return;
  }
  if (routes.has_accepted(*exchange)) {
    for (const auto& [earlier, its_trail] : std::exchange(waiting, {})) check_invariants(earlier, its_trail);
  }
  check_invariants(exchange, trail);
}

// A server may give its first answer again to a request that is sent once more under the same clTRID.
bool Session::repeats_svtrid(const Exchange& exchange) {
  constexpr size_t kGeneration = 10'000;
  const std::string& svtrid = exchange.field("svtrid").text();
  if (svtrid.empty()) return false;
  if (svtrids_[0].size() == kGeneration) {
    std::swap(svtrids_[0], svtrids_[1]);
    svtrids_[0].clear();
  }
  const std::hash<std::string> hash;
  const std::string& cltrid = exchange.call.command.fields["cltrid"].text();
  const size_t request = hash(cltrid + exchange.request.method + exchange.request.target);
  for (const auto& generation : svtrids_) {
    const auto earlier = generation.find(hash(svtrid));
    if (earlier != generation.end()) return cltrid.empty() || earlier->second != request;
  }
  svtrids_[0].emplace(hash(svtrid), request);
  return false;
}

void Session::check_invariants(const ExchangePtr& exchange, const Trail& trail) {
  if (!listener) return;
  const Surroundings around = surroundings(*exchange->call.codec);
  const Lookup variables = [&](const Reference& reference) { return read_variable(around, reference); };
  Judge judge(binding, *exchange, variables);
  for (const Invariant* invariant : invariants) {
    const Conditions& conditions = invariant->expectation.conditions;
    if (!why_unfit(*invariant).empty()) continue;
    if (exchange->outcome == Outcome::none && !mentions(conditions, "trouble")) continue;
    if (judge.holds(invariant->when) != Truth::yes) continue;
    const Truth truth = judge.holds(conditions);
    if (truth == Truth::unknown) continue;
    listener(*invariant, exchange, trail, truth == Truth::no ? std::optional(judge.explain(conditions)) : std::nullopt);
  }
}

bool Session::wait_for(const std::string& kind, const std::function<bool()>& is_done) {
  double pause = 0.01;
  for (double waited = 0; !is_done(); waited += pause, pause = std::min(pause * 2, 2.0)) {
    if (waited >= policy.pending_wait || exhausted_waits_.contains(kind) || is_interrupted() || !why_lost().empty()) {
      exhausted_waits_.insert(kind);
      return false;
    }
    loop.sleep(std::min(pause, policy.pending_wait - waited));
  }
  return true;
}

void Session::settle(const Exchange& exchange, const std::string& id, Trail& trail) {
  const Call& sent = exchange.call;
  const std::string& operation = sent.command.operation;
  if (!exchange.result_means(Meaning::pending) || (operation != kCreate && operation != kUpdate && operation != kRenew))
    return;
  const std::string kind = exchange.command();
  const bool is_settled = wait_for(kind, [&] {
    const ExchangePtr read = perform(call(kInfo, sent.command.object, id, sent.account, sent.codec), trail);
    if (read->is_out_of_order()) throw not_done(policy, read, true);
    return read->succeeded() && std::ranges::none_of(read->field("statuses").strings(), is_pending_status);
  });
  if (!is_settled) throw Stop{Status::skipped, fmt::format("a {} stays pending on this registry", kind)};
}

std::string Session::shown(std::string_view text) const {
  constexpr size_t kLongestLine = 400;
  // For speed, only the start is redacted. That is far longer than the excerpt, so no secret in the excerpt is cut in
  // two.
  return excerpt(target.secrets.redact(text.substr(0, 64 * kLongestLine)), kLongestLine);
}

Evidence Session::evidence(const Exchange& exchange) const {
  return make_evidence(target, exchange.request, exchange.response);
}

// The result's message is often the same for every refusal with its code, so the reason beside it is added. A body that
// is no message of the protocol is quoted as it came.
std::string Session::said(const Exchange& exchange) const {
  if (exchange.succeeded() || exchange.response.body.empty()) return "";
  const std::string& message = exchange.field("message").text();
  if (message.empty()) return shown(collapsed(evidence(exchange).response_body));
  Strings words = {message};
  add_all(words, exchange.reading.reasons);
  return shown(join(words, ": "));
}

Finding Session::finding(const Expectation& expectation, const Mismatch& mismatch, const ExchangePtr& exchange,
                         const Trail& trail) const {
  const Requirement* requirement = find_requirement(binding.profile.requirements, expectation.because);
  Finding found{.requirement = expectation.because,
                .is_warning = expectation.warns || (requirement != nullptr && requirement->only_warns()),
                .expected = shown(mismatch.expected),
                .actual = shown(mismatch.actual),
                .source = expectation.position.str(),
                .said = said(*exchange),
                .evidence = evidence(*exchange)};
  for (const ExchangePtr& earlier : trail.exchanges) {
    if (earlier == exchange) break;
    found.before.push_back(evidence(*earlier));
  }
  return found;
}

}  // namespace rppspec
