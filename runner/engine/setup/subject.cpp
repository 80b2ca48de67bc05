#include "runner/engine/setup/subject.h"

#include "suite/spec/usual_values.h"

namespace rppspec {

void choose_fields(Call& call, const Value& with) {
  overlay(call.command.fields, with);
  for (const std::string& field : with.keys()) {
    if (field != "id" && !with[field].is_null()) call.chosen.push_back(field);
  }
}

void note_written(Subject& subject, const Call& call) {
  const Command& command = call.command;
  if (command.operation == kCreate) subject.written = command.fields;
  if (command.operation != kUpdate || call.changes.has("body")) return;
  if (subject.written.is_null()) subject.written = subject.fields;
  for (const std::string& name : command.fields.keys()) {
    if (field_named(name).is_state) subject.written.set(name, command.fields[name]);
  }
}

void follow_recipe(const Recipe& recipe, Subject& subject, Call& create) {
  Value& fields = create.command.fields;
  if (recipe.auth_info == Recipe::AuthInfo::ours || fields["auth-info"].text().empty()) return;
  if (!subject.exists) subject.later_auth_info = fields["auth-info"].text();
  fields.erase("auth-info");
  if (recipe.auth_info == Recipe::AuthInfo::empty) fields.set("auth-info", "");
}

void obtain_auth_info(Session& session, Subject& subject, Trail& trail) {
  if (!has_auth_info(subject.object) || !subject.exists || subject.fields.has("auth-info")) return;
  const bool is_the_servers = session.policy.auth_info_set_by == AuthInfoSetBy::server;
  if (!is_the_servers && subject.later_auth_info.empty()) return;
  Call call = session.call(is_the_servers ? kInfo : kUpdate, subject.object, subject.id, subject.account);
  if (!is_the_servers) {
    call.command.fields.set("auth-info", subject.later_auth_info);
    call.command.current = subject.fields;
    call.chosen = {"auth-info"};
  }
  const ExchangePtr answer = session.perform(std::move(call), trail);
  if (!answer->succeeded()) throw not_done(session.policy, answer, true);
  session.settle(*answer, subject.id, trail);
  const std::string& value = is_the_servers ? answer->field("auth-info").text() : subject.later_auth_info;
  if (value.empty()) {
    throw Stop{
        Status::inconclusive,
        "the policy says that the server sets authInfo, but its sponsor's info of a " + subject.object + " shows none",
        answer};
  }
  subject.fields.set("auth-info", value);
}

}  // namespace rppspec
