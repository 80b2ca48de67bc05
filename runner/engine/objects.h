// Makes the objects that cases start with, as the registry's policy wants them.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "runner/engine/session.h"
#include "suite/spec/contact_values.h"

namespace rppspec {

// An object, or the name for one.
struct Subject {
  std::string object;
  std::string id;
  std::string label;  // the part of the id that is unique to it
  size_t account = 0;
  bool external = false;
  bool exists = false;
  Value fields = Value::map();  // as it was made
};

// Every function here may throw Stop or NotApplicable.
class Objects {
 public:
  explicit Objects(Session& session) : session_(session) {}

  // A host lies under `parent`, or else under a domain that is there for the purpose.
  Subject name(const std::string& object, bool external = false, size_t account = 0, const Subject* parent = nullptr);
  // Makes that domain, if the subject is a host under it.
  void make_parent(const Subject& host, Trail& trail);
  // The create of a valid object, with `with` over the defaults.
  Call create_call(const Subject& subject, const Value& with, const Codec& codec, Trail& trail);
  // Takes note of a create's answer, and waits if it is pending.
  void created(Subject& subject, const Exchange& exchange, Trail& trail);
  void create(Subject& subject, const Value& with, const Codec& codec, Trail& trail);

  // Made on first use and removed at the end of the run. `trail` gains the exchanges that made it.
  const Subject& shared(const Given& given, Trail& trail);

 private:
  struct Shared {
    Subject subject;
    Trail trail;
    bool is_started = false;
    bool is_ready = false;
    std::optional<Stop> stop;
  };

  Shared& slot(const std::string& purpose, const std::string& object, bool external, size_t account);
  const Subject& ready(Shared& slot, Trail& trail);
  Value default_fields(const Subject& subject, Trail& trail);
  Value domain_fields(size_t account, Trail& trail);

  Session& session_;
  std::map<std::string, Shared> shared_;
};

// How a line of work ends when a command that it relies on did not succeed. A refusal by policy skips it, unless the
// command is `essential`.
Stop not_done(const ExchangePtr& exchange, bool essential);

}  // namespace rppspec
