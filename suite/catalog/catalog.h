// The cases and invariants that bind one profile: the built-in ones, and a user's own.
#pragma once

#include <string>
#include <vector>

#include "suite/language/case.h"
#include "suite/spec/profile.h"

namespace rppspec {

struct CaseFile {
  std::vector<Requirement> requirements;
  std::vector<Case> cases;
  std::vector<Invariant> invariants;
};

// A map with `version`, or a bare list of cases. Throws InputError.
CaseFile read_case_file(const Value& document);

// A case in one format.
struct PlannedCase {
  const Case* source = nullptr;
  std::string format;  // empty when the format does not matter
  std::string id;

  // A user's case that chooses its formats may have no other, so it is reported also when this one is not tested.
  bool is_always_reported() const {
    return !source->is_builtin && !(source->formats.empty() && source->codecs.empty());
  }
};

class Catalog {
 public:
  // Each of `paths` is a case file or a folder of them. Throws InputError.
  Catalog(Profile profile, const Strings& paths = {});

  // With the requirements that users' files add.
  const Profile& profile() const { return profile_; }
  const std::vector<PlannedCase>& cases() const { return planned_; }
  const std::vector<Invariant>& invariants() const { return invariants_; }
  // Of every case and invariant.
  Strings ids() const;

 private:
  void add(CaseFile file, bool is_builtin);
  // Both are empty when it fits the profile, and throw InputError for a name that no profile has.
  std::string lack_of(const std::string& requirement, const Position& position, bool is_builtin) const;
  std::string misfit_of(const Case& one) const;
  void plan();

  Profile profile_;
  std::vector<Case> cases_;
  std::vector<PlannedCase> planned_;
  std::vector<Invariant> invariants_;
};

// The built-in files that hold cases or invariants.
Strings builtin_case_files();

}  // namespace rppspec
