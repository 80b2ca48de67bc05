#include "runner/engine/cleanup/unlink.h"

#include <algorithm>

#include "suite/vocabulary/vocabulary.h"

namespace rppspec {
namespace {

// Many registries never let a domain go without some field, such as its registrant.
constexpr int kMostFailures = 2;

// An update takes items off a list, and sets a single link to nothing.
const std::string& remover_of(const std::string& link) {
  const Field& field = field_named(link);
  return field.removed_by.empty() ? field.name : field.removed_by;
}

// The update that removes the links in `fields`. A server may refuse one that names an id twice.
Value removal_of(Session& session, const std::string& name, const Strings& fields) {
  Value removal = Value::map();
  const Holding* domain = session.ledger.find(kDomain, name);
  for (const std::string& field : domain != nullptr ? fields : Strings()) {
    const std::string& key = remover_of(field);
    const bool can_send = session.binding.can_carry(*session.offered().front(), kUpdate, kDomain, key);
    if (!domain->links.has(field) || !can_send) continue;
    Strings ids;
    for (const std::string& id : domain->links[field].strings()) add_once(ids, id);
    removal.set(key, key == field ? Value("") : Value::list_of(ids));
  }
  return removal;
}

void note_result(Session& session, const Value& removal, bool has_worked) {
  for (const std::string& field : link_fields(kDomain)) {
    if (!removal.has(remover_of(field))) continue;
    int& failures = session.ledger.deletes.unlink_failures[field];
    failures = has_worked || failures < 0 ? -1 : failures + 1;
  }
}

// The ledger takes the links from the answer.
ExchangePtr read(Session& session, const std::string& name, Trail& trail) {
  return session.perform(session.call(kInfo, kDomain, name, session.ledger.sponsor(kDomain, name)), trail);
}

void remove_links(Session& session, const std::string& name, Strings fields, Trail& trail) {
  std::erase_if(fields, [&](auto& field) { return session.ledger.deletes.unlink_failures[field] >= kMostFailures; });
  const Value all = removal_of(session, name, fields);
  if (all.size() == 0) return;
  if (drop_links(session, name, fields, trail)) return note_result(session, all, true);
  const ExchangePtr now = read(session, name, trail);
  if (now->is_out_of_order() || now->has_status(kUpdateLock)) {
    update_as_sponsor(session, kDomain, name, Value::map({{"remove-status", kUpdateLock}}), trail);
  }
  for (const std::string& field : fields) {
    const Value one = removal_of(session, name, {field});
    if (one.size() > 0) note_result(session, one, drop_links(session, name, {field}, trail));
  }
}

}  // namespace

bool drop_links(Session& session, const std::string& name, const Strings& fields, Trail& trail) {
  constexpr int kMostRepeats = 20;
  for (int round = 0; round < kMostRepeats; ++round) {
    const Value removal = removal_of(session, name, fields);
    if (removal.size() == 0) return true;
    if (!update_as_sponsor(session, kDomain, name, removal, trail)) return false;
  }
  return false;
}

bool update_as_sponsor(Session& session, const std::string& object, const std::string& id, const Value& fields,
                       Trail& trail) {
  const Holding* holding = session.ledger.find(object, id);
  if (holding == nullptr) return false;
  bool is_accepted = false;
  try {
    Call call = session.call(kUpdate, object, id, holding->account);
    call.command.fields.merge(fields);
    const ExchangePtr answer = session.perform(std::move(call), trail);
    is_accepted = answer->succeeded();
    session.settle(*answer, id, trail);
  } catch (const Stop&) {
    // It stays pending. The delete that follows reports that.
  } catch (const NotApplicable&) {
    // The format or the policy has no such update. The delete may work without it.
  }
  return is_accepted;
}

void unlink_domain(Session& session, const std::string& name, Trail& trail, const Strings& spared) {
  const Holding* domain = session.ledger.find(kDomain, name);
  if (domain == nullptr || domain->lent || domain->existence == Existence::refused) return;
  const auto& is_final = session.ledger.deletes.is_final;
  if (const auto known = is_final.find(domain->grace); known != is_final.end() && known->second) return;
  if (domain->links.is_null() && session.can_send(kInfo, kDomain)) read(session, name, trail);
  Strings fields = link_fields(kDomain);
  std::erase_if(fields, [&](const std::string& field) { return contains(spared, field); });
  remove_links(session, name, std::move(fields), trail);
}

void learn_from_delete(Session& session, const Exchange& answer, const std::string& grace, Trail& trail) {
  auto& is_final = session.ledger.deletes.is_final;
  // A registry that has kept one such domain may keep the next, whatever it did before.
  if (answer.result_means(Meaning::pending)) is_final[grace] = false;
  // The info costs as much as one unlinking. So for a renewed or transferred domain it is sent only at the second
  // such delete, when more are likely to follow.
  const bool keeps_coming = grace == kCreate || !session.ledger.deletes.graces.insert(grace).second;
  if (is_final.contains(grace) || !keeps_coming || !session.can_send(kInfo, kDomain)) return;
  is_final[grace] = false;  // until the answer is here, so that no other job asks too
  const Call query = session.call(kInfo, kDomain, answer.call.id, answer.call.account);
  is_final[grace] = session.perform(query, trail)->says_absent();
}

}  // namespace rppspec
