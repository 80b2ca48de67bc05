#include "suite/catalog/selection.h"

#include <algorithm>

namespace rppspec {
namespace {

bool any_names(const Strings& globs, std::string_view id) {
  return std::any_of(globs.begin(), globs.end(), [&](const std::string& glob) { return names_id(glob, id); });
}

void check_globs(const Strings& globs, const Strings& ids, const std::string& flag) {
  for (const std::string& glob : globs) {
    if (std::any_of(ids.begin(), ids.end(), [&](const std::string& id) { return names_id(glob, id); })) continue;
    Strings valid;
    for (const std::string& id : ids) {
      valid.push_back(glob.find('[') != std::string::npos ? id : id.substr(0, id.find('[')));
      valid.push_back(id.substr(0, id.find('/')));
    }
    throw InputError(flag + " matches no case: " + unknown_name("id", glob, valid));
  }
}

bool is_left_out(const PlannedCase& one, const Selection& selection) {
  const bool is_in_other_format =
      !selection.formats.empty() && !one.format.empty() && !contains(selection.formats, one.format);
  return is_in_other_format || (selection.smoke && !one.source->is_smoke) || any_names(selection.skip, one.id);
}

// Cases that fill or read a poll queue all go to the first shard, so that no shard disturbs another's queue.
std::vector<PlannedCase> shard_of(const std::vector<PlannedCase>& cases, int shard, int shards) {
  const auto touches_queue = [](const PlannedCase& one) { return one.source->touches_queue(); };
  std::vector<size_t> load(shards);
  load[0] = std::count_if(cases.begin(), cases.end(), touches_queue);
  std::vector<PlannedCase> mine;
  for (const PlannedCase& one : cases) {
    const auto lightest = touches_queue(one) ? 0 : std::min_element(load.begin(), load.end()) - load.begin();
    if (!touches_queue(one)) ++load[lightest];
    if (lightest + 1 == shard) mine.push_back(one);
  }
  return mine;
}

}  // namespace

bool names_id(std::string_view glob, std::string_view id) {
  if (glob_match(glob, id) || glob_match(glob, id.substr(0, id.find('[')))) return true;
  return id.starts_with(glob) && (glob.ends_with('/') || id.substr(glob.size()).starts_with('/'));
}

std::string Selection::describe() const {
  Strings words;
  if (smoke) words.emplace_back("--smoke");
  for (const std::string& format : formats) words.push_back("--format " + format);
  for (const std::string& glob : only) words.push_back("--only " + shell_quote(glob));
  for (const std::string& glob : skip) words.push_back("--skip " + shell_quote(glob));
  return join(words, " ");
}

Selected select(const Catalog& catalog, const Selection& selection) {
  if (!selection.only.empty() || !selection.skip.empty()) {
    const Strings ids = catalog.ids();
    check_globs(selection.only, ids, "--only");
    check_globs(selection.skip, ids, "--skip");
  }
  const auto is_named = [&](const PlannedCase& one) { return any_names(selection.only, one.id); };
  Selected selected;
  selected.only_invariants = !selection.only.empty() && std::ranges::none_of(catalog.cases(), is_named);
  const bool takes_all = selection.only.empty() || selected.only_invariants;
  std::vector<PlannedCase> cases;
  for (const PlannedCase& one : catalog.cases()) {
    if ((takes_all || is_named(one)) && !is_left_out(one, selection)) cases.push_back(one);
  }
  selected.in_all_shards = selected.only_invariants ? 0 : cases.size();
  for (size_t i = 0; i < selected.in_all_shards; ++i) {
    if (!cases[i].is_always_reported()) ++selected.in_each_format[cases[i].format];
  }
  selected.cases = shard_of(cases, selection.shard, selection.shards);
  for (const Invariant& invariant : catalog.invariants()) {
    if (selected.only_invariants && !any_names(selection.only, invariant.id)) continue;
    if (!any_names(selection.skip, invariant.id)) selected.invariants.push_back(&invariant);
  }
  return selected;
}

}  // namespace rppspec
