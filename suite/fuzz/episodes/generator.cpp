#include "suite/fuzz/episodes/generator.h"

#include <algorithm>
#include <array>

#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

using Weights = std::vector<std::pair<std::string, size_t>>;

struct Mutation {
  bool (*apply)(const Workbench&, Move&);
  size_t weight;
  bool needs_fields;  // creates and updates have most of them
};

constexpr std::array<Mutation, 8> kMutations = {{{mutate_field, 28, true},
                                                 {mutate_body, 38, true},
                                                 {mutate_name, 6, true},
                                                 {mutate_spelling, 5, true},
                                                 {mutate_header, 13, false},
                                                 {mutate_path, 9, false},
                                                 {mutate_query, 5, false},
                                                 {mutate_method, 4, false}}};

Weights sensible_operations(const Tracked& tracked, bool is_for_mutation) {
  if (tracked.presence != Presence::present) return {{kCreate, 12}, {kCheck, 1}};
  if (tracked.is_transferring()) {
    return {{kTransferApprove, 3}, {kTransferReject, 3}, {kTransferCancel, 3}, {kTransferQuery, 2}, {kInfo, 1}};
  }
  return {{kUpdate, is_for_mutation ? 16 : 9},
          {kRenew, is_for_mutation ? 9 : 5},
          {kTransferRequest, is_for_mutation ? 3 : 5},
          {kDelete, is_for_mutation ? 1 : 3},
          {kInfo, 3},
          {kCheck, 1},
          {kTransferQuery, tracked.transfer == "none" ? 0 : 2}};
}

Weights any_operations() {
  return {{kCreate, 2},         {kUpdate, 6},         {kDelete, 3},          {kRenew, 3},
          {kInfo, 5},           {kCheck, 1},          {kTransferRequest, 5}, {kTransferQuery, 2},
          {kTransferCancel, 1}, {kTransferReject, 1}, {kTransferApprove, 2}};
}

bool strands_objects(const Move& move, const Model& model) {
  const Tracked* tracked = model.find(move.on);
  if (move.operation != kDelete || tracked == nullptr || tracked->slot.object != kDomain) return false;
  return std::ranges::any_of(link_fields(kDomain),
                             [&](const std::string& field) { return tracked->fields.has(field); });
}

}  // namespace

// Episodes differ in what they are about, since a mix of everything reaches few deep states.
Generator::Generator(const Setting& setting, uint64_t seed, size_t most_made)
    : setting_(setting),
      random_(seed),
      mutation_percent_(random_.one_of<size_t>({5, 25, 85, 90})),
      queue_percent_(mutation_percent_ < 50 && random_.percent(40) ? 25 : 3),
      moves_left_(50 + random_.below(30)) {
  choose_pool(most_made);
}

void Generator::choose_pool(size_t most_made) {
  Weights types = {{kDomain, 5}, {kContact, 4}, {kHost, 2}};
  std::erase_if(types, [&](auto& type) { return !setting_.can_do(kInfo, type.first); });
  focus_ = types.empty() ? kDomain : random_.weighted(types);
  const auto add = [&](const char* name, const std::string& object, size_t percent, size_t account,
                       const std::string& under = {}) {
    // Without host objects, a host's name still serves as a name server.
    const bool is_only_a_name = object == kHost && under.empty() && setting_.policy.host_attributes;
    const auto parent = std::ranges::find(pool_, under, &Slot::name);
    if ((!setting_.policy.supports(object) && !is_only_a_name) || (!under.empty() && parent == pool_.end())) return;
    const bool is_made = random_.percent(percent) && most_made > 0 && setting_.can_do(kCreate, object) &&
                         setting_.can_do(kInfo, object) && (under.empty() || parent->is_made);
    most_made -= is_made ? 1 : 0;
    pool_.push_back({name, object, is_made, under.empty() ? account : parent->account, under});
  };
  const auto either = [&] { return random_.below(setting_.accounts); };
  const size_t for_domains = focus_ == kDomain ? 100 : 0;
  add("d1", kDomain, focus_ == kContact ? 50 : 100, 0);
  add("d2", kDomain, focus_ == kContact ? 0 : 50, setting_.policy.contacts.empty() ? either() : 0);
  add("c1", kContact, focus_ == kHost ? 0 : 100, 0);
  add("c2", kContact, focus_ == kHost ? 0 : 70, either());
  add("h1", kHost, focus_ == kHost ? 100 : for_domains / 2, 0, "d1");
  add("h2", kHost, 0, 0, "d1");
  add("h3", kHost, 0, 0, "d2");
  add("n1", kHost, focus_ == kContact ? 0 : 100, 0);
  add("n2", kHost, for_domains / 2, either());
  add("n3", kHost, 0, 0);
  // Creates that succeed use up free names.
  const size_t spares = mutation_percent_ > 50 ? 8 : 1;
  for (size_t i = 1; i <= spares; ++i) {
    add(("f" + std::to_string(i)).c_str(), focus_, 0, 0, focus_ == kHost && i % 3 != 0 ? "d1" : "");
  }
  for (size_t i = 1; i <= 4; ++i)
    pool_.push_back({.name = "x" + std::to_string(i), .object = focus_, .is_scratch = true});
  pool_.push_back(probe_slot(setting_));
}

const Tracked& Generator::choose_entry(const Model& model) {
  if (const Tracked* latest = model.find(latest_);
      latest != nullptr && !latest->slot.is_scratch && random_.percent(50)) {
    return *latest;
  }
  std::vector<std::pair<const Tracked*, size_t>> entries;
  for (const Tracked& tracked : model.entries()) {
    if (tracked.slot.is_scratch || tracked.slot.name == kProbeSlot) continue;
    const size_t by_state = tracked.presence == Presence::present || !tracked.former.is_null() ? 3 : 1;
    entries.emplace_back(&tracked, by_state * (tracked.slot.object == focus_ ? 5 : 1));
  }
  return entries.empty() ? *model.find(kProbeSlot) : *random_.weighted(entries);
}

std::optional<Move> Generator::queue_move(const Model& model) {
  const size_t account = random_.below(setting_.accounts);
  const bool can_poll = setting_.has_queue && setting_.can_do(kPoll, "");
  if (!can_poll || random_.percent(queue_percent_ < 10 ? 35 : 3)) {
    return setting_.can_do(kHello, "") ? std::optional(plain_move(kHello, nullptr, account)) : std::nullopt;
  }
  if (!setting_.can_do(kAck, "") || random_.percent(model.has_message(account) ? 30 : 80)) {
    return plain_move(kPoll, nullptr, account);
  }
  Move move = plain_move(kAck, nullptr, account);
  const size_t owner = random_.percent(80) ? account : random_.below(setting_.accounts);
  if (model.has_message(owner)) {
    move.part("with").set("id", owner == 0 ? "${last.first-message}" : "${last.second-message}");
    move.is_doubtful = true;
    return move;
  }
  const Text text = awkward_text(random_);
  move.part("with").set("id", "${prefix}" + literal(text.bytes));
  move.mutation = text.kind;
  move.place = "id";
  move.forbidden_by = "ack-unknown";
  return move;
}

std::optional<Move> Generator::ordinary(const Workbench& bench, bool is_sensible, bool is_for_mutation) {
  const Tracked& tracked = choose_entry(bench.model);
  Weights operations =
      is_sensible && !setting_.policy.read_only ? sensible_operations(tracked, is_for_mutation) : any_operations();
  // The engine follows the id that a server gives a contact only once.
  const bool is_spent = tracked.slot.object == kContact && setting_.policy.server_assigns_contact_ids &&
                        (tracked.slot.is_made || tracked.presence != Presence::absent || !tracked.did[0].empty());
  std::erase_if(operations, [&](const auto& one) {
    return one.second == 0 || !setting_.can_do(one.first, tracked.slot.object) || (one.first == kCreate && is_spent);
  });
  if (operations.empty()) return std::nullopt;
  return plain_command(bench, random_.weighted(operations), tracked, is_sensible);
}

std::optional<Move> Generator::mutated(const Workbench& bench, size_t kind) {
  const Mutation& mutation = kMutations.at(kind);
  const bool is_on_nothing = !mutation.needs_fields && random_.percent(10);
  std::optional<Move> move =
      is_on_nothing ? queue_move(bench.model) : ordinary(bench, random_.percent(92), mutation.needs_fields);
  if (!move || move->operation == kAck) return std::nullopt;
  move->step.erase("format");
  const bool was_doubtful = std::exchange(move->is_doubtful, true);
  try {
    if (!mutation.apply(bench, *move)) return std::nullopt;
  } catch (const NotApplicable&) {
    return std::nullopt;
  }
  move->is_doubtful = move->is_doubtful || was_doubtful;
  return move;
}

// A command may have harmed an object that it did not name.
std::optional<Move> Generator::last_look(const Model& model) {
  while (looked_at_ < model.entries().size()) {
    const Tracked& tracked = model.entries()[looked_at_++];
    if (tracked.presence == Presence::present && !tracked.slot.is_scratch) {
      return plain_move(kInfo, &tracked.slot, tracked.sponsor);
    }
  }
  return std::nullopt;
}

std::optional<Move> Generator::next(const Model& model, const Coverage& coverage,
                                    const std::function<bool(const Move&)>& is_muted) {
  constexpr size_t kCandidates = 3;
  constexpr size_t kMostAttempts = 24;
  const Workbench bench{setting_, model, random_};
  while (moves_left_ > 0) {
    --moves_left_;
    // The sort of move is drawn first. Otherwise novelty would favour the sort with the most variants.
    const bool is_for_queue = random_.percent(queue_percent_);
    const bool is_mutated = random_.percent(mutation_percent_);
    const bool is_sensible = random_.percent(62);
    std::vector<std::pair<size_t, size_t>> kinds;
    for (size_t i = 0; i < kMutations.size(); ++i) kinds.emplace_back(i, kMutations.at(i).weight);
    const size_t kind = random_.weighted(kinds);

    std::optional<Move> best;
    double best_novelty = -1;
    for (size_t attempt = 0, found = 0; attempt < kMostAttempts && found < (is_for_queue ? 1 : kCandidates);
         ++attempt) {
      std::optional<Move> move = is_for_queue ? queue_move(model)
                                 : is_mutated ? mutated(bench, kind)
                                              : ordinary(bench, is_sensible, false);
      if (!move || is_muted(*move) || (setting_.may_keep_deleted && strands_objects(*move, model))) continue;
      ++found;
      const double novelty = coverage.novelty(Coverage::situations(*move, model, setting_));
      if (novelty > best_novelty) {
        best_novelty = novelty;
        best = std::move(move);
      }
    }
    if (!best) continue;
    if (!best->on.empty()) latest_ = best->on;
    return best;
  }
  return last_look(model);
}

}  // namespace rppspec::fuzz
