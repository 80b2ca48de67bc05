#include "runner/engine/objects.h"

#include <fmt/core.h>

#include <algorithm>

namespace rppspec {
namespace {

// What a read-only run can read instead of making its own.
std::string existing_object(const Policy& policy, const std::string& object) {
  if (object == "domain") return policy.lent_domains.empty() ? "" : policy.lent_domains.front().name;
  const Strings& names = object == "host" ? policy.name_servers : policy.contacts;
  return names.empty() ? "" : names.front();
}

}  // namespace

Stop not_done(const ExchangePtr& exchange, bool essential) {
  const Command& command = exchange->call.command;
  const std::string what = command.operation.empty() ? exchange->request.method
                                                     : std::string(trim(command.object + " " + command.operation));
  if (exchange->succeeded()) {
    return {Status::inconclusive, fmt::format("it relies on the answer to {}, which cannot be read", what), exchange};
  }
  if (!exchange->is_refused_by_policy()) {
    return {Status::inconclusive, fmt::format("it relies on {}, which got {}", what, exchange->summary()), exchange};
  }
  return {essential ? Status::inconclusive : Status::skipped,
          fmt::format("the registry's policy refused {}: {}{}", what, exchange->summary(),
                      essential ? "; declare that policy in the target file" : ""),
          exchange};
}

Subject Objects::name(const std::string& object, bool external, size_t account, const Subject* parent) {
  Subject subject{.object = object, .label = session_.names.next_label(), .account = account, .external = external};
  if (object == "contact") {
    subject.id = session_.policy.contact_prefix(account) + subject.label;
  } else if (object == "domain") {
    subject.id = subject.label + "." + session_.target.zone;
  } else if (external) {
    subject.id = fmt::format("ns1.{}.{}", subject.label, session_.policy.external_zone);
  } else {
    subject.id =
        subject.label + "." + (parent != nullptr ? *parent : slot("parent", "domain", false, account).subject).id;
  }
  return subject;
}

Value Objects::domain_fields(size_t account, Trail& trail) {
  const Policy& policy = session_.policy;
  Value fields = Value::map({{"period", policy.periods.front()}});
  if (!policy.name_servers.empty()) fields.set("ns", Value::list_of(policy.name_servers));
  const bool has_existing = account == 0 && !policy.contacts.empty();
  if (!has_existing && !policy.supports("contact", "create")) return fields;
  for (size_t i = 0; i < policy.contact_types.size(); ++i) {
    fields.set(policy.contact_types[i], has_existing ? policy.contacts[i % policy.contacts.size()]
                                                     : ready(slot("linked", "contact", false, account), trail).id);
  }
  return fields;
}

void Objects::make_parent(const Subject& host, Trail& trail) {
  if (host.object != "host" || session_.policy.read_only) return;
  Shared& parent = slot("parent", "domain", false, host.account);
  if (host.id.ends_with("." + parent.subject.id)) ready(parent, trail);
}

Value Objects::default_fields(const Subject& subject, Trail& trail) {
  if (subject.object == "host") {
    if (subject.external) return Value::map();
    make_parent(subject, trail);
    return Value::map({{"addresses", Value::list({session_.policy.addresses.front()})}});
  }
  Value fields = subject.object == "domain" ? domain_fields(subject.account, trail) : usual_contact(session_.policy);
  fields.set("auth-info", session_.names.auth_info(subject.object));
  return fields;
}

Call Objects::create_call(const Subject& subject, const Value& with, const Codec& codec, Trail& trail) {
  if (session_.policy.read_only) throw NotApplicable("the run is read-only");
  if (!session_.policy.supports(subject.object, "create")) {
    throw NotApplicable(fmt::format("this registry has no {} objects to make", subject.object));
  }
  const Value defaults = default_fields(subject, trail);
  Call call = session_.call("create", subject.object, subject.id, subject.account, &codec);
  for (const std::string& field : defaults.keys()) {
    if (session_.binding.can_carry(codec, "create", subject.object, field))
      call.command.fields.set(field, defaults[field]);
  }
  overlay(call.command.fields, with);
  if (with["id"].is_scalar()) call.id = with["id"].text();
  return call;
}

void Objects::created(Subject& subject, const Exchange& exchange, Trail& trail) {
  if (subject.exists) return;
  subject.id = exchange.call.id;
  subject.fields = exchange.call.command.fields;
  if (!exchange.succeeded()) return;
  subject.exists = true;
  subject.account = exchange.call.account;
  if (subject.object == "contact" && session_.policy.server_assigns_contact_ids && !exchange.field("id").is_null()) {
    subject.id = exchange.field("id").text();
  }
  session_.settle(exchange, subject.id, trail);
}

void Objects::create(Subject& subject, const Value& with, const Codec& codec, Trail& trail) {
  const ExchangePtr answer = session_.perform(create_call(subject, with, codec, trail), trail);
  created(subject, *answer, trail);
  const std::string& named = answer->field("id").text();
  if (subject.exists && subject.object == "contact" && !named.empty() && !session_.names.is_marked(named) &&
      !session_.policy.server_assigns_contact_ids) {
    throw Stop{
        Status::inconclusive,
        fmt::format("the server named our contact '{}'; if it assigns ids, set contact-ids: server in the policy "
                    "and remove that contact yourself",
                    named),
        answer};
  }
  if (subject.exists) return;
  // The answer may be wrong though the object was made. That is the endpoint's case to report, and no reason to stop.
  const Call read = session_.call("info", subject.object, subject.id, subject.account, &codec);
  subject.exists = session_.perform(read, trail)->succeeded();
  if (!subject.exists) throw not_done(answer, with.size() == 0);
}

Objects::Shared& Objects::slot(const std::string& purpose, const std::string& object, bool external, size_t account) {
  const auto [entry, is_new] = shared_.try_emplace(fmt::format("{} {} {} {}", purpose, object, external, account));
  if (is_new) {
    entry->second.subject = name(object, external, account);
    entry->second.trail = session_.new_trail("set-up");
  }
  return entry->second;
}

const Subject& Objects::ready(Shared& slot, Trail& trail) {
  if (!std::exchange(slot.is_started, true)) {
    try {
      create(slot.subject, {}, *session_.offered().front(), slot.trail);
    } catch (const Stop& stop) {
      slot.stop = stop;
    } catch (const NotApplicable& error) {
      slot.stop = Stop{Status::skipped, error.what()};
    } catch (const InputError& error) {
      slot.stop = Stop{Status::inconclusive, error.what()};
    }
    slot.is_ready = true;
  }
  if (!slot.is_ready) session_.loop.wait_until([&] { return slot.is_ready; });
  if (slot.stop) throw Stop(*slot.stop);
  for (const ExchangePtr& exchange : slot.trail.exchanges) {
    if (std::find(trail.exchanges.begin(), trail.exchanges.end(), exchange) == trail.exchanges.end())
      trail.add(exchange);
  }
  return slot.subject;
}

const Subject& Objects::shared(const Given& given, Trail& trail) {
  // Domains link to a name server, which changes its status, so it is not the host that other cases read.
  Shared& found = slot(given.name_server ? "linked" : "read", given.object, given.external, 0);
  if (session_.policy.read_only && !found.is_started) {
    if (const std::string id = existing_object(session_.policy, given.object); !id.empty()) {
      found = {{.object = given.object, .id = id, .label = found.subject.label, .exists = true}, {}, true, true};
    }
  }
  return ready(found, trail);
}

}  // namespace rppspec
