// A case as loaded from YAML, with its `for` matrix spelled out. docs/cases.md explains the language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "suite/base/value.h"
#include "suite/language/condition.h"
#include "suite/language/needs.h"

namespace rppspec {

// An object that a case starts with.
struct Given {
  enum class State : uint8_t {
    made,
    shared,        // made once for all cases, which only read it
    free,          // a name, and no object
    transferring,  // made, and the second account has asked for it
    old,           // its delete leads into redemption
    deleted,       // in redemption
  };

  std::string name;
  std::string object;
  State state = State::made;
  bool external = false;     // a host outside the registry's zone
  bool name_server = false;  // an external host, or just its name where the registry has no host objects
  std::string under;         // the given domain that a host lies under
  size_t account = 0;
  Value with;
  Strings wanted;  // the fields of it that the case's variables name
  Position position;

  bool is_for_restore() const { return state == State::old || state == State::deleted; }
};

struct Step {
  enum class Connection : uint8_t {
    pooled,     // libcurl's
    fresh,      // a new one, read on the wire
    same,       // the last step's
    pipelined,  // the last step's, written before that step's answer is read
  };

  std::string operation;  // empty for a raw request
  std::string object;
  std::string on;
  size_t account = 0;
  std::string via;
  Value with;
  bool all_defaults = false;  // a create keeps the defaults that the server is known to refuse
  Value request;              // changes to the request, or the whole of a raw one
  Connection connection = Connection::pooled;
  bool other_format = false;

  Value wait;  // seconds to pass before it is sent; it may hold variables
  Conditions until;
  Conditions skip_if;
  std::string skip_reason;
  std::optional<Conditions> assume;
  std::vector<Expectation> expectations;
  Strings unchanged;
  std::string save;
  Position position;

  bool may_change_state() const;
  // Whether it sends its operation as the engine would: no fields of its own, and no change to the request.
  bool is_plain() const { return with.size() == 0 && request.size() == 0 && !other_format; }
};

// What `unchanged` cites.
constexpr const char* kUnchangedRequirement = "refused-changes-nothing";

struct Case {
  std::string family;  // the id as written
  Strings variant;     // its place in the matrix
  std::string title;
  Position position;
  Strings profiles;  // each of these three is empty when any will do
  Strings formats;
  Strings codecs;
  bool once = false;  // the format does not matter
  std::vector<const Need*> needs;
  Strings features;    // those that it needs, cites or has an operation or object of
  std::string misfit;  // why a user's case does not fit the profile of this run; empty when it does
  bool is_builtin = false;
  bool is_smoke = false;
  bool proves_endpoint = false;
  std::vector<Given> given;
  std::vector<Step> steps;

  std::string operation;  // what it is about: those of its first step with an expectation
  std::string object;
  Strings requirements;

  std::string id(const std::string& format) const;
  const Given* find_given(std::string_view name) const;
  bool does(std::string_view wanted) const;
  bool does(std::string_view wanted, const Given& on) const;
  bool needs_second_account() const;
  // The steps that send wrong credentials.
  size_t failed_sign_ins() const;
  // It reads a poll queue, so it runs while nothing else fills one.
  bool needs_queue() const;
  // The second account does more than start or end a transfer, so its queue has to be empty too.
  bool reads_second_queue() const;
  // It may add to a poll queue or take from one, or use a lent domain. Only the first shard runs such a case.
  bool touches_queue() const;
};

// Checked on every response.
struct Invariant {
  std::string id;
  std::string title;
  Conditions when;
  Expectation expectation;
  Position position;
  bool is_builtin = false;
  std::string misfit;   // as of a case
  std::string feature;  // of its requirement
};

// One entry of a file's `cases`, as a case for each combination in its `for`. Both throw InputError.
std::vector<Case> read_case(const Value& entry);
Invariant read_invariant(const Value& entry);

}  // namespace rppspec
