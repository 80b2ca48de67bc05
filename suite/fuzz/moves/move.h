// What the fuzzer does, as data: moves on a pool of objects, each a step of the case language.
// A move names an object only by a variable such as ${d1.id}, so no mutation can make it name another's.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "suite/fuzz/moves/pool.h"
#include "suite/fuzz/moves/rules.h"

namespace rppspec::fuzz {

// The mutations that shrinking can end in: nothing is left of the command in its body, or only some of it.
inline constexpr const char* kNoMessage = "no-message";
inline constexpr const char* kMissingElement = "missing-element";

struct Move {
  // do, on, as, via, format, with and request. ${last.FIELD} stands for the newest value that the model has seen.
  Value step;
  std::string on;         // also for a raw request
  std::string operation;  // of a raw request, the one that it was made from
  std::string object;
  std::string mutation;    // how it departs from an ordinary command: markup, missing-element, ...; empty if not
  std::string place;       // where: a field, header or element
  Strings grown;           // the optional parts of the grammar that its body was given
  Value origin;            // the step of the ordinary command that it was made from; null if there was none
  std::string plain_body;  // that command's, where the mutation is in a body that the step spells out

  bool is_doubtful = false;               // a server may refuse it in any state
  bool is_opaque = false;                 // `with` does not tell what it does if it is accepted
  std::optional<ModelRule> forbidden_by;  // the rule under which it must be refused, where the model cannot tell
  bool was_idle = false;                  // when it was last played, it was a query or did not succeed
  bool had_body = false;                  // when it was last played

  size_t account() const { return step["as"].text() == "second" ? 1 : 0; }
  bool is_mutated() const { return !mutation.empty(); }
  bool is_raw() const { return !step.has("do"); }
  // The ordinary command that it was made from. It must have an `origin`. A mutation never takes doubt away.
  Move as_ordinary() const;
  // The step's map under `key`, made if need be.
  Value& map_at(std::string_view key);
  // "update domain", with the mutation and its place.
  std::string summary() const;
};

struct Episode {
  Pool pool;
  std::vector<Move> moves;
};

// `slot` may be null.
Move plain_move(const std::string& operation, const Slot* slot, size_t account);

}  // namespace rppspec::fuzz
