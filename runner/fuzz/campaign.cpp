#include "runner/fuzz/campaign.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "reports/wording.h"
#include "runner/engine/cleanup/queue.h"
#include "runner/engine/schedule/certify.h"
#include "runner/engine/schedule/lanes.h"
#include "runner/engine/session/interrupt.h"
#include "runner/fuzz/findings.h"
#include "suite/base/files.h"
#include "suite/fuzz/commands/odds.h"
#include "suite/fuzz/episodes/generator.h"

namespace rppspec::fuzz {
namespace {

// What making, reading and removing one object takes at worst, and what the end of a run takes.
constexpr size_t kRequestsPerObject = 8;
constexpr size_t kRequestsToEnd = 12;

std::vector<ObjectKind> object_kinds() {
  std::vector<ObjectKind> kinds;
  for (const std::string& object : creation_order()) {
    kinds.push_back({object});
    if (object_type(object).id_form == ObjectType::IdForm::host_name) kinds.push_back({object, true});
  }
  return kinds;
}

class Campaign {
 public:
  Campaign(Session& session, const CampaignOptions& options)
      : session_(session),
        options_(options),
        seeds_(options.seed),
        player_(session, std::max(5.0, 2 * session.target.timeout_seconds)),
        findings_(session, player_, options.shrink_requests,
                  [this](const EpisodeResult& episode) { empty_queues(episode); }) {
    session.listener = std::bind_front(&Player::note, &player_);
    session.on_exchange = [this](const Exchange& exchange) { on_exchange(exchange); };
  }

  // Episodes run in rounds, and what they met is looked into between rounds, when nothing else disturbs the server.
  void explore(Report& report) {
    codecs_ = session_.offered();
    std::erase_if(codecs_,
                  [&](const Codec* codec) { return !options_.format.empty() && codec->spec.name != options_.format; });
    if (codecs_.empty()) {
      report.abort_reason = session_.binding.find_codec(options_.format)->not_offered;
      return;
    }
    if (!options_.format.empty()) report.formats = {options_.format};
    player_.pulse().choose_probe(setting_for(*codecs_.front()));
    // Find how each kind of object is made before any move. Later, a server that a move has broken would refuse all.
    for (const Codec* codec : codecs_) {
      for (const ObjectKind& kind : object_kinds()) {
        if (can_go_on(reserve() + kRequestsPerObject)) player_.objects().outset(kind, *codec);
      }
    }
    constexpr size_t kMostIdleRounds = 20;
    for (size_t idle = 0; can_go_on(kRequestsToEnd) && idle < kMostIdleRounds;) {
      const size_t before = moves_;
      play_round();
      idle = moves_ > before ? 0 : idle + 1;
      findings_.investigate([this](const Codec& codec) { return setting_for(codec); }, options_.most_findings);
    }
  }

  void conclude(Report& report) {
    report.coverage = coverage_.report();
    add_findings(report);
    const auto is_cited = [&](const std::string& requirement) {
      return std::ranges::any_of(findings_.all(),
                                 [&](auto& found) { return found.causes.front().claim.because == requirement; });
    };
    // A response that broke an invariant is proof enough, also when set-up met it or it did not come again.
    for (CaseResult& result : player_.tally().results()) {
      if (result.violations > 0 && !is_cited(result.requirements.front()) && !is_cut_short()) {
        report.cases.push_back(std::move(result));
      }
    }
    add_unexamined(report);
    const bool has_tested_objects = sound_set_ups_ > 0 || !set_up_stop_;
    if (!has_tested_objects) {
      report.cases.push_back({.id = "fuzz/set-up",
                              .title = "The objects that the fuzzer works on can be made",
                              .status = Status::inconclusive,
                              .reason = session_.shown(set_up_stop_->reason)});
      if (set_up_stop_->exchange != nullptr)
        report.cases.back().evidence = {session_.evidence(*set_up_stop_->exchange)};
    } else if (set_up_stop_) {
      report.notes.push_back(session_.shown(sentence("Some objects could not be set up: " + set_up_stop_->reason)));
    }
    if (!player_.why_lost().empty()) report.abort_reason = session_.shown(player_.why_lost());
    if (moves_ == 0 && report.abort_reason.empty() && !report.interrupted) {
      report.abort_reason = "the bounds left no room for a single move";
    }
    report.notes.push_back(
        fmt::format("Seed {}: {} of exploration reached {} of situation and result; {} confirmed and shrank findings.",
                    options_.seed, counted(explored(), "request"), counted(coverage_.combinations(), "combination"),
                    findings_.requests()));
    for (const auto& [requirement, commands] : findings_.set_aside()) {
      report.notes.push_back(
          fmt::format("Mend the findings under {} and fuzz again: it seemed broken in more ways, by {}.", requirement,
                      join(commands, ", ")));
    }
    for (const std::string& description : findings_.fleeting()) {
      report.notes.push_back(sentence("Seen, but not when it was tried again: " + description));
    }
  }

 private:
  size_t explored() const { return session_.transport.requests_sent() - findings_.requests(); }
  double elapsed() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
  bool is_cut_short() const { return findings_.all().size() >= options_.most_findings || !player_.why_lost().empty(); }
  bool can_go_on(size_t reserve) const {
    return explored() + reserve < options_.requests && elapsed() < options_.seconds && !is_interrupted() &&
           !is_cut_short();
  }

  Setting setting_for(const Codec& codec) const {
    const auto other = std::ranges::find_if(codecs_, [&](const Codec* one) { return one != &codec; });
    return {
        .binding = session_.binding,
        .policy = session_.policy,
        .codec = codec,
        .other_codec = other != codecs_.end() ? *other : nullptr,
        .accounts = session_.target.accounts.size(),
        .has_credentials = std::ranges::all_of(
            session_.target.accounts,
            [](const Account& account) { return account.scheme != Account::Scheme::none && account.cert.empty(); }),
        .may_keep_new = !is_delete_final(kCreate),
        .may_keep_older = !is_delete_final(kCreate) || !is_delete_final(kRenew) || !is_delete_final(kTransferRequest)};
  }

  // For a domain in the grace period of this operation.
  bool is_delete_final(const std::string& operation) const {
    const auto& is_final = session_.ledger.deletes.is_final;
    const auto known = is_final.find(operation);
    return known != is_final.end() && known->second;
  }

  void on_exchange(const Exchange& exchange) {
    player_.pulse().note(exchange);
    if (options_.on_exchange) options_.on_exchange(exchange);
    if (!player_.is_replaying) shown_requests_ = explored();
    if (!options_.on_progress) return;
    options_.on_progress({shown_requests_, session_.transport.requests_sent() - shown_requests_,
                          coverage_.combinations(), findings_.all().size(), elapsed()});
  }

  void empty_queues(const EpisodeResult& episode) {
    if (!episode.has_used_queue || !setting_for(*codecs_.front()).can_do(kAck, "") || !player_.why_lost().empty())
      return;
    for (size_t account = 0; account < session_.target.accounts.size(); ++account) {
      Trail trail = session_.new_trail("clean-up");
      drain_queue(session_, account, trail);
    }
  }

  void play_round() {
    Lane lane{.width = options_.jobs};
    EpisodeResult together;
    messages_ = 0;
    for (size_t job = 0; job < options_.jobs; ++job) {
      const uint64_t seed = seeds_.below(std::numeric_limits<size_t>::max());
      const Codec* codec = seeds_.pick(codecs_);
      lane.waiting.emplace_back([this, &together, job, seed, codec] {
        Setting setting = setting_for(*codec);
        setting.has_queue = job == 0;
        setting.is_alone = options_.jobs == 1;
        if (play_episode(setting, seed).has_used_queue) together.has_used_queue = true;
      });
    }
    work_through(session_.loop, {&lane}, options_.jobs);
    empty_queues(together);
  }

  // What it takes to remove the objects and messages that there are now.
  size_t reserve() const { return kRequestsToEnd + 4 * session_.ledger.holdings().size() + 4 * messages_; }

  // The reserve takes time to count, and matters only near the end.
  bool has_room_for_move() const {
    constexpr size_t kNearTheEnd = 1000;
    return can_go_on(explored() + kNearTheEnd >= options_.requests ? reserve() : 0);
  }

  EpisodeResult play_episode(const Setting& setting, uint64_t seed) {
    constexpr size_t kMostFailures = 3;
    if (!can_go_on(reserve())) return {};
    // Where set-up keeps failing, free names are still worth trying.
    const bool is_hopeless = failed_set_ups_ >= kMostFailures && seed % 4 != 0;
    const size_t room = (options_.requests - explored() - reserve()) / options_.jobs / kRequestsPerObject;
    Generator generator(setting, seed, is_hopeless || room < 2 ? 0 : room - 2);
    Strings situations;
    std::string state;
    const Script script{.pool = generator.pool(),
                        .next = [&](const Model& model) -> std::optional<Move> {
                          if (!has_room_for_move()) return std::nullopt;
                          std::optional<Move> move =
                              generator.next(model, coverage_, [&](auto& one) { return findings_.is_muted(one); });
                          if (move) situations = Coverage::situations(*move, model, setting);
                          const Tracked* tracked = move ? model.find(move->on) : nullptr;
                          state = tracked != nullptr ? tracked->state() : "";
                          return move;
                        },
                        .on_observation = [&](Observation seen) { return findings_.take(std::move(seen)); },
                        .on_move =
                            [&](const Move& move, const Exchange& exchange) {
                              ++moves_;
                              if (is_transfer(move.operation) && exchange.succeeded()) ++messages_;
                              coverage_.record(move, situations, state, exchange);
                            }};
    EpisodeResult episode = player_.play(setting, script);
    if (!episode.is_set_up) {
      ++failed_set_ups_;
      set_up_stop_ = episode.stop;
    } else if (std::ranges::any_of(script.pool, &Slot::is_made)) {
      failed_set_ups_ = 0;
      ++sound_set_ups_;
    }
    return episode;
  }

  // It may be a fault, so the run is no pass.
  void add_unexamined(Report& report) const {
    const std::set<std::string>& unexamined = findings_.unexamined();
    if (unexamined.empty()) return;
    report.cases.push_back({.id = "fuzz/confirmation",
                            .title = "What the fuzzer has seen can be confirmed or refuted",
                            .status = Status::inconclusive,
                            .reason = session_.shown(join({unexamined.begin(), unexamined.end()}, "; "))});
  }

  static std::string how_it_was_met(const Found& found) {
    constexpr size_t kMostNamed = 6;
    std::string text = fmt::format("Met {}, first after {}", counted(found.times_met, "time"),
                                   counted(found.requests_to_find, "request"));
    Strings others(found.commands.begin() + 1, found.commands.end());
    if (others.size() > kMostNamed) {
      others.resize(kMostNamed);
      others.emplace_back("more");
    }
    return others.empty() ? text : text + ", and also with " + join(others, ", ");
  }

  void add_findings(Report& report) const {
    const std::string folder = options_.folder + "/findings";
    Value requests = Value::map();
    Value steps = Value::map();
    for (const Found& found : findings_.all()) {
      CaseResult& result = report.cases.emplace_back(found.written.result);
      result.reason = trim(fmt::format("{}. {}. {}", result.title, how_it_was_met(found), result.reason));
      requests.append(result.id, Value::number(static_cast<int64_t>(found.requests_to_find)));
      steps.append(result.id, Value::number(static_cast<int64_t>(found.written.steps)));
      if (options_.folder.empty()) continue;
      result.source = result.findings.front().source = folder + "/" + found.written.name + ".yaml";
      result.findings.front().rerun =
          fmt::format("{} --cases {} --only {}", options_.rerun, shell_quote(result.source), shell_quote(result.id));
      write_file(result.source,
                 fmt::format("# Found by rppspec fuzz with --seed {}.\n{}", options_.seed, found.written.file_text));
    }
    if (requests.size() == 0) return;
    report.coverage.set("requests to find", std::move(requests));
    report.coverage.set("steps to show", std::move(steps));
  }

  Session& session_;
  const CampaignOptions& options_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Random seeds_;
  Player player_;
  Findings findings_;
  Coverage coverage_;
  std::vector<const Codec*> codecs_;
  size_t moves_ = 0;
  size_t messages_ = 0;        // that this round may have caused
  size_t failed_set_ups_ = 0;  // in a row
  size_t sound_set_ups_ = 0;
  std::optional<Stop> set_up_stop_;
  size_t shown_requests_ = 0;
};

}  // namespace

Report run_campaign(Target& target, const Catalog& catalog, const CampaignOptions& options) {
  // These throw for a fault in their data, which must not wait for the first move that needs it.
  rule_book();
  odds();
  Policy policy = read_policy(target.policy);
  policy.lent_domains.clear();
  Report report = start_report(target, catalog.profile());
  report.command = "fuzz";

  Loop loop;
  Session session(loop, target, catalog.profile(), std::move(policy), options.keeps_journal ? options.folder : "");
  session.preferred_format = options.format;
  for (const Invariant& invariant : catalog.invariants()) session.invariants.push_back(&invariant);
  Campaign campaign(session, options);
  bool has_started = false;
  visit(session, report, [&] {
    has_started = true;
    campaign.explore(report);
  });
  if (has_started) campaign.conclude(report);
  return report;
}

}  // namespace rppspec::fuzz
