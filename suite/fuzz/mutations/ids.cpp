// Unusual ids for the object of a command: in capitals, another object's, or odd in form.
#include <algorithm>

#include "suite/fuzz/commands/ordinary.h"
#include "suite/fuzz/mutations/mutations.h"
#include "suite/fuzz/mutations/odd_values.h"

namespace rppspec::fuzz {
namespace {

Move create_as(const Workbench& bench, const Tracked& tracked, const Text& id) {
  Move move = plain_command(bench, kCreate, tracked, true);
  move.map_at("with").set("id", id.bytes);
  move.mutation = id.kind;
  move.place = "id";
  move.is_doubtful = true;
  return move;
}

// The URL keeps the move's own object.
bool name_other_in_body(const Workbench& bench, Move& move) {
  const Tracked* other = bench.some(move.object, Presence::present);
  if (other == nullptr || other->slot.name == move.on) return false;
  move.map_at("with").set("id", other->slot.id());
  move.mutation = "other-object";
  move.place = "id";
  move.is_opaque = true;
  const ModelRule& rule = rules::kBodyNamesSameObject;
  if (changes_state(move.operation) && requirement_for(rule, bench.setting.binding.profile) != nullptr)
    move.forbidden_by = rule;
  return bench.route(move).body;
}

bool create_with_odd_name(const Workbench& bench, Move& move) {
  const std::vector<Tracked>& all = bench.model.inventory().all();
  const auto scratch =
      std::ranges::find_if(all, [](const Tracked& one) { return one.slot.is_scratch && !one.is_used; });
  if (scratch == all.end() || !bench.setting.can_do(kCreate, scratch->slot.object)) return false;
  move = create_as(bench, *scratch, odd_name(scratch->slot, bench.random));
  return !bench.setting.assigns_ids(move.object);
}

}  // namespace

bool mutate_id(const Workbench& bench, Move& move) {
  const Tracked* tracked = bench.model.find(move.on);
  if (tracked == nullptr || bench.setting.assigns_ids(move.object)) return false;
  if (!has_handle(move.object) && bench.random.percent(12) && bench.setting.can_do(kCreate, move.object)) {
    move = create_as(bench, *tracked, {"upper-case", "${" + move.on + ".id|upper}"});
    return true;
  }
  if (move.operation != kCreate && bench.random.percent(30)) return name_other_in_body(bench, move);
  return create_with_odd_name(bench, move);
}

}  // namespace rppspec::fuzz
