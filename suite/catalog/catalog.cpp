#include "suite/catalog/catalog.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "suite/base/embedded.h"
#include "suite/base/expect.h"
#include "suite/base/yaml.h"
#include "suite/catalog/selection.h"

namespace rppspec {
namespace {

namespace fs = std::filesystem;

Strings case_files_at(const std::string& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  Strings files;
  for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    const std::string ending = lower(entry->path().extension().string());
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (ending == ".yaml" || ending == ".yml") {
      files.push_back(entry->path().string());
    }
  }
  if (error) throw InputError(fmt::format("{}: cannot read the folder: {}", path, error.message()));
  if (files.empty()) throw InputError(fmt::format("{}: the folder holds no .yaml file", path));
  std::sort(files.begin(), files.end());
  return files;
}

Strings every_requirement_id() {
  Strings ids;
  for (const std::string& file : builtin_requirement_files()) {
    for (const Requirement& requirement : builtin_requirements(file)) ids.push_back(requirement.id);
  }
  return ids;
}

bool has_route_named(const Profile& profile, const Step& step) {
  const std::vector<Route>& routes = profile.routes_of(step.operation);
  return std::any_of(routes.begin(), routes.end(), [&](auto& one) { return step.via.empty() || one.name == step.via; });
}

// A route that only another profile has puts a case out of this one; a name that none has is a slip.
void check_route_name(const Step& step) {
  Strings names;
  for (const std::string& profile_name : profile_names()) {
    const Profile profile = load_profile(profile_name);
    if (has_route_named(profile, step)) return;
    for (const Route& route : profile.routes_of(step.operation)) {
      if (!route.name.empty() && !contains(names, route.name)) names.push_back(route.name);
    }
  }
  throw InputError(step.position, unknown_name("route", step.via, names));
}

}  // namespace

CaseFile read_case_file(const Value& document) {
  CaseFile file;
  if (!document.is_list()) {
    expect_version(document, "a case file", 1);
    expect_map(document, "a case file", {"version", "document", "requirements", "cases", "invariants"});
    if (document.has("requirements")) file.requirements = read_requirements(document);
    if (document.has("invariants")) {
      for (const Value& entry : expect_list(document["invariants"], "invariants")) {
        file.invariants.push_back(read_invariant(entry));
      }
    }
    if (!document.has("cases") && (document.has("requirements") || document.has("invariants"))) return file;
  }
  for (const Value& entry : expect_list(document.is_list() ? document : expect_member(document, "cases"), "cases")) {
    for (Case& one : read_case(entry)) file.cases.push_back(std::move(one));
  }
  return file;
}

Strings builtin_case_files() {
  Strings files;
  for (const std::string& name : embedded_names("cases/")) {
    if (!name.starts_with("profiles/") && !name.starts_with("requirements/"))
      files.push_back("cases/" + name + ".yaml");
  }
  return files;
}

Catalog::Catalog(Profile profile, const Strings& paths) : profile_(std::move(profile)) {
  std::vector<CaseFile> own;
  for (const std::string& path : paths) {
    for (const std::string& name : case_files_at(path)) own.push_back(read_case_file(load_yaml(name)));
  }
  for (const std::string& name : builtin_case_files()) {
    // A folder named after a profile holds what only that profile needs.
    const std::string folder = split(name, '/')[1];
    if (folder == profile_.base || !contains(profile_names(), folder))
      add(read_case_file(load_embedded_yaml(name)), true);
  }
  for (const CaseFile& file : own) {
    for (const Requirement& requirement : file.requirements) {
      if (const Requirement* first = find_requirement(profile_.requirements, requirement.id)) {
        throw InputError(requirement.position,
                         fmt::format("the requirement '{}' is already at {}", requirement.id, first->position.str()));
      }
      profile_.requirements.push_back(requirement);
    }
  }
  for (CaseFile& file : own) add(std::move(file), false);
  plan();
}

bool Catalog::binds(const std::string& requirement, const Position& position, bool is_builtin) const {
  if (find_requirement(profile_.requirements, requirement) != nullptr) return true;
  // A test checks the built-in ones, so that a run need not load the requirements of every revision.
  if (is_builtin || contains(every_requirement_id(), requirement)) return false;
  Strings ids;
  for (const Requirement& known : profile_.requirements) ids.push_back(known.id);
  throw InputError(position, unknown_name("requirement", requirement, ids));
}

bool Catalog::has_routes(const Case& one, bool is_builtin) const {
  bool has_all = true;
  for (const Step& step : one.steps) {
    if (step.operation.empty() || has_route_named(profile_, step)) continue;
    if (!is_builtin) check_route_name(step);
    has_all = false;
  }
  return has_all;
}

void Catalog::add(CaseFile file, bool is_builtin) {
  for (Case& one : file.cases) {
    one.is_builtin = is_builtin;
    bool applies = has_routes(one, is_builtin) && (one.profiles.empty() || contains(one.profiles, profile_.base));
    for (const Step& step : one.steps) {
      for (const Expectation& expectation : step.expectations) {
        applies = binds(expectation.because, expectation.position, is_builtin) && applies;
      }
      applies = applies && (step.unchanged.empty() || binds(kUnchangedRequirement, step.position, true));
    }
    const auto names_it = [&](const std::string& glob) { return names_id(glob, one.id("")); };
    if (is_builtin && std::any_of(profile_.without.begin(), profile_.without.end(), names_it)) continue;
    if (applies) {
      cases_.push_back(std::move(one));
    } else if (!is_builtin) {
      // A user's case is reported as skipped, so that it never vanishes without a word.
      one.needs = {"another-profile"};
      cases_.push_back(std::move(one));
    }
  }
  for (Invariant& invariant : file.invariants) {
    if (binds(invariant.expectation.because, invariant.position, is_builtin))
      invariants_.push_back(std::move(invariant));
  }
}

void Catalog::plan() {
  std::map<std::string, Position> taken;
  const auto claim = [&](const std::string& id, const Position& position) {
    if (const auto [first, is_new] = taken.emplace(id, position); !is_new) {
      throw InputError(position, fmt::format("the id '{}' is already used at {}", id, first->second.str()));
    }
  };
  for (const Invariant& invariant : invariants_) claim(invariant.id, invariant.position);
  for (const Case& one : cases_) {
    for (const FormatSpec& format : profile_.formats) {
      if (!one.formats.empty() && !contains(one.formats, format.name)) continue;
      if (!one.codecs.empty() && !contains(one.codecs, format.codec)) continue;
      const bool any_format = one.once && one.formats.empty() && one.codecs.empty();
      planned_.push_back({&one, any_format ? "" : format.name, one.id(format.name)});
      claim(planned_.back().id, one.position);
      if (one.once) break;
    }
  }
}

Strings Catalog::ids() const {
  Strings ids;
  for (const PlannedCase& one : planned_) ids.push_back(one.id);
  for (const Invariant& invariant : invariants_) ids.push_back(invariant.id);
  return ids;
}

}  // namespace rppspec
