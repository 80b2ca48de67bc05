// What one case works with: its objects, its saved exchanges, and the variables over both.
#pragma once

#include <map>
#include <string>

#include "runner/engine/setup/objects.h"

namespace rppspec {

// The given object as this target can make it. Where no domain can be made, a host lies outside the zone.
Given as_made_here(Session& session, Objects& objects, const Case& source, Given given, const Codec& codec);

// Every function here may throw Stop or NotApplicable.
class Stage {
 public:
  Stage(Session& session, Objects& objects, const Case& source, const Codec& codec, Trail& trail)
      : session_(session), objects_(objects), case_(source), codec_(codec), trail_(trail) {}

  // Makes the case's given objects.
  void set_up();
  // Starts their transfers and redemption periods, which may put messages into a queue.
  void start_processes();
  // Lets the time pass that the step asks for.
  void wait_before(const Step& step);
  Call call_for(const Step& step);
  ExchangePtr perform(const Call& call);
  // Takes note of what a step did.
  void record(const Step& step, const ExchangePtr& exchange);

  // The object as its sponsor reads it now. The answer is kept until the case's next write.
  ExchangePtr read(const std::string& name);
  const Subject& subject(const std::string& name) const { return subjects_.at(name); }
  // Throws the Stop of a read that did not work, when the variable depends on it.
  Value lookup(const Reference& reference) const;
  // For a step that is passed over.
  void leave_unknown(const Step& step, const Stop& why);
  // The answer to a create that was known to fail before the step, and so is not sent again. Null for any other step.
  ExchangePtr known_refusal(const Step& step);

 private:
  Value lookup(const Reference& reference, const Surroundings& around) const;
  Value expanded(const Value& source, const Lookup& variables) const;
  Value fields_of(const Value& with, const Lookup& variables) const;
  void record_create(const Step& step, const Exchange& exchange);
  void record_success(const Step& step, const ExchangePtr& exchange);

  // stage_set_up.cpp
  void set_up(const Given& given);
  void set_up_for_restore(const Given& given);
  Subject borrow(const Given& given);
  bool is_borrowed(const std::string& domain) const;
  void prepare_for_steps(const Given& given);
  void read_wanted(const Given& given);
  void start_transfer(const Given& given);

  // stage_calls.cpp
  Call plain_call(const Step& step);
  void add_defaults(const Step& step, Call& call);
  void replace_auth_info_change(const Subject& one, Call& call) const;
  Stop undeclared_demand(const Recipe& recipe, const std::string& object) const;

  Session& session_;
  Objects& objects_;
  const Case& case_;
  const Codec& codec_;
  Trail& trail_;
  std::map<std::string, Subject> subjects_;
  std::map<std::string, ExchangePtr> reads_;
  std::map<std::string, ExchangePtr> saved_;
  std::map<std::string, Stop> unread_;  // by the name of a given object or a saved step
  Strings put_on_hold_;                 // see replace_auth_info_change()
};

}  // namespace rppspec
