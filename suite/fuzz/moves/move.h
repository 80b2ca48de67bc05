// What the fuzzer does, as data: a pool of objects, and moves on it that are steps of the case language.
// A move names an object only by a variable such as ${d1.id}, so no mutation can make it name another's.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "suite/check/binding.h"

namespace rppspec::fuzz {

// The server, as far as making and judging moves goes.
struct Setting {
  const Binding& binding;
  const Policy& policy;
  const Codec& codec;
  const Codec* other_codec = nullptr;
  size_t accounts = 2;
  bool has_credentials = true;    // in HTTP, so that they can be left out
  bool has_queue = true;          // no other episode reads the poll queues
  bool is_alone = true;           // no other episode runs at all
  bool may_keep_deleted = false;  // a deleted domain may stay, and hold on to its hosts and contacts

  bool has_requirement(std::string_view id) const;
  bool can_do(std::string_view operation, std::string_view object) const;
  // Whether a command may be given the field: the format has room for it, and the policy leaves it to the client.
  bool can_set(std::string_view operation, std::string_view object, std::string_view field) const;
  // The contacts and name servers that the policy lends for new domains.
  Strings lent_names() const;
};

// One of a case's `given`.
struct Slot {
  std::string name;
  std::string object;
  bool is_made = false;  // by set-up; otherwise it starts as a free name
  size_t account = 0;
  std::string under;        // the parent of a host; empty for an external one
  bool is_scratch = false;  // its create may give it an odd name, so it is used for that once

  std::string id() const { return "${" + name + ".id}"; }
};

using Pool = std::vector<Slot>;

// The free name that every pool has, for asking whether the server still works.
constexpr const char* kProbeSlot = "probe";
Slot probe_slot(const Setting& setting);

struct Move {
  // do, on, as, via, format, with and request. ${last.FIELD} stands for the newest value that the model has seen.
  Value step;
  std::string on;         // also for a raw request
  std::string operation;  // of a raw request, the one that it was made from
  std::string object;
  std::string mutation;  // how it departs from an ordinary command: text-markup, missing-element, ...; empty if not
  std::string place;     // where: a field, header or element
  Strings grown;         // the optional parts of the grammar that its body was given

  bool is_doubtful = false;  // a server may refuse it in any state
  bool is_opaque = false;    // `with` does not tell what it does if it is accepted
  std::string forbidden_by;  // the requirement under which it must be refused, where the model cannot tell

  size_t account() const { return step["as"].text() == "second" ? 1 : 0; }
  bool is_raw() const { return !step.has("do"); }
  // The map under `key`, made if need be.
  Value& part(std::string_view key);
  // "update domain", with the mutation and its place.
  std::string summary() const;
};

struct Episode {
  Pool pool;
  std::vector<Move> moves;
};

// `slot` may be null.
Move plain_move(const std::string& operation, const Slot* slot, size_t account);

// `text` as a template that expands to itself.
std::string literal(std::string_view text);
std::string repeated(std::string_view text, size_t times);

// A template in spans. Variables, "$$" and lent names are fixed; the rest may be cut or changed byte by byte.
struct Span {
  std::string text;
  bool is_fixed = false;
};
std::vector<Span> spans_of(std::string_view text, const Strings& lent);
std::string joined(const std::vector<Span>& spans);

// Whether a value names an object, and so must be kept whole.
bool names_object(std::string_view text, const Strings& lent);
// Whether a field of a command holds names of objects.
bool is_name_field(std::string_view field);

// The names of the variables in `value`, added to `names`.
void add_variables(const Value& value, Strings& names);
// The slots that `names` has, and their parents.
Pool part_of(const Pool& pool, Strings names);

}  // namespace rppspec::fuzz
