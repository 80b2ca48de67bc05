#include "suite/fuzz/episodes/generator.h"

#include <algorithm>
#include <array>

#include "suite/fuzz/commands/odds.h"
#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/episodes/pool_choice.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/texts.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {
namespace {

struct Mutation {
  bool (*apply)(const Workbench&, Move&);
  size_t weight;
  bool needs_fields;  // creates and updates have most of them
};

constexpr std::array<Mutation, 8> kMutations = {{{mutate_field, 28, true},
                                                 {mutate_body, 38, true},
                                                 {mutate_id, 6, true},
                                                 {mutate_spelling, 5, true},
                                                 {mutate_header, 13, false},
                                                 {mutate_path, 9, false},
                                                 {mutate_query, 5, false},
                                                 {mutate_method, 4, false}}};

Weights sensible_operations(const Tracked& tracked, bool is_for_mutation) {
  if (!tracked.is_present()) return {{kCreate, 12}, {kCheck, 1}};
  if (tracked.is_transferring()) {
    return {{kTransferApprove, 4}, {kTransferReject, 3}, {kTransferCancel, 3},
            {kTransferQuery, 2},   {kInfo, 1},           {kDelete, 1}};
  }
  return {{kUpdate, is_for_mutation ? 16 : 9},
          {kRenew, is_for_mutation ? 9 : 5},
          {kTransferRequest, is_for_mutation ? 3 : 5},
          {kDelete, is_for_mutation ? 1 : 3},
          {kInfo, 3},
          {kCheck, 1},
          {kTransferQuery, tracked.transfer == "none" ? 0 : 2}};
}

// An object counts with those under it, which share its fate, and while it waits for a transfer to end.
bool is_in_focus(const Tracked& tracked, const std::string& focus, const Model& model) {
  const auto is_child = [&](const Tracked& other) {
    return other.slot.object == focus && other.is_present() && other.slot.under == tracked.slot.name;
  };
  return tracked.slot.object == focus || tracked.is_transferring() ||
         std::ranges::any_of(model.inventory().all(), is_child);
}

// Few episodes get this far, so those that do make the most of it.
constexpr size_t kWeightUnderMovedParent = 20;

bool is_under_moved_parent(const Tracked& tracked, const Model& model) {
  const Tracked* parent = model.find(tracked.slot.under);
  return parent != nullptr && parent->is_present() && parent->sponsor != parent->slot.account;
}

// Whether the move deletes a domain that could then stay, and hold on to the objects that it refers to.
bool strands_objects(const Move& move, const Model& model) {
  const Tracked* tracked = model.find(move.on);
  const bool may_delete = move.operation == kDelete || move.step["request"]["method"].text() == "DELETE";
  if (!may_delete || tracked == nullptr || !model.inventory().may_linger(*tracked)) return false;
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
      locks_left_(queue_percent_ < 10 && mutation_percent_ < 50 && random_.percent(45) ? 15 : 0),
      moves_left_(50 + random_.below(30)) {
  focus_ = choose_focus(setting_, random_);
  // Mutated creates that succeed use up free names.
  const size_t spares = mutation_percent_ > 50 ? 8 : 1;
  pool_ = choose_pool(setting_, focus_, {most_made, spares}, random_);
}

const Tracked& Generator::choose_object(const Model& model) {
  if (const Tracked* latest = model.find(latest_);
      latest != nullptr && !latest->slot.is_scratch && !latest->is_given_up && random_.percent(50)) {
    return *latest;
  }
  std::vector<std::pair<const Tracked*, size_t>> objects;
  for (const Tracked& tracked : model.inventory().all()) {
    if (tracked.slot.is_scratch || tracked.slot.name == kProbeSlot || tracked.is_given_up) continue;
    const size_t by_state = tracked.is_present() || tracked.is_deleted() ? 3 : 1;
    const size_t weight = by_state * (is_in_focus(tracked, focus_, model) ? 5 : 1);
    objects.emplace_back(&tracked, is_under_moved_parent(tracked, model) ? kWeightUnderMovedParent : weight);
  }
  return objects.empty() ? *model.find(kProbeSlot) : *random_.weighted(objects);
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
    move.map_at("with").set("id", owner == 0 ? "${last.first-message}" : "${last.second-message}");
    move.is_doubtful = true;
    return move;
  }
  const Text text = awkward_text(random_);
  move.map_at("with").set("id", "${prefix}" + literal(text.bytes));
  move.mutation = text.kind;
  move.place = "id";
  move.forbidden_by = rules::kAckNeedsMessage;
  return move;
}

std::optional<Move> Generator::ordinary(const Workbench& bench, bool is_sensible, bool is_for_mutation) {
  const Tracked& tracked = choose_object(bench.model);
  // The sensible thing is to make it again, which soon ends the time in which its traces can show.
  if (tracked.is_deleted() && !is_for_mutation && random_.percent(60)) is_sensible = false;
  Weights operations =
      is_sensible && !setting_.policy.read_only ? sensible_operations(tracked, is_for_mutation) : odds().operations;
  // The engine follows the id that a server gives a contact only once.
  const bool is_spent = tracked.has_lived() && setting_.assigns_ids(tracked.slot.object);
  std::erase_if(operations, [&](const auto& one) {
    return one.second == 0 || !setting_.can_do(one.first, tracked.slot.object) || (one.first == kCreate && is_spent);
  });
  if (operations.empty()) return std::nullopt;
  return plain_command(bench, random_.weighted(operations), tracked, is_sensible);
}

std::optional<Move> Generator::locking(const Workbench& bench) {
  const Tracked& tracked = choose_object(bench.model);
  if (!tracked.is_present() || tracked.is_transferring() || !tracked.locks().empty()) return std::nullopt;
  return locking_command(bench, tracked);
}

std::optional<Move> Generator::mutated(const Workbench& bench, size_t kind) {
  const Mutation& mutation = kMutations.at(kind);
  const bool is_on_nothing = !mutation.needs_fields && random_.percent(10);
  std::optional<Move> move =
      is_on_nothing ? queue_move(bench.model) : ordinary(bench, random_.percent(92), mutation.needs_fields);
  if (!move || move->operation == kAck) return std::nullopt;
  move->step.erase("format");
  move->origin = move->step;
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
  while (looked_at_ < model.inventory().all().size()) {
    const Tracked& tracked = model.inventory().all()[looked_at_++];
    if (tracked.is_present() && !tracked.slot.is_scratch) {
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
    if (std::optional<Move> move = locks_left_ > 0 ? locking(bench) : std::nullopt; move && !is_muted(*move)) {
      --locks_left_;
      latest_ = move->on;
      return move;
    }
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
      if (!move || is_muted(*move)) continue;
      if (strands_objects(*move, model)) continue;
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
