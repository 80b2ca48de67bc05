#include "suite/fuzz/model/read_back.h"

#include <algorithm>
#include <optional>

#include "suite/base/pattern.h"
#include "suite/fuzz/model/validity.h"
#include "suite/message/element.h"
#include "suite/vocabulary/values.h"

namespace rppspec::fuzz {
namespace {

// A server may change the letter case and the white space of what it is sent.
Strings spellings(const std::string& text) {
  Strings all = {text, spaces_replaced(text), std::string(trim(spaces_replaced(text))), collapsed(text)};
  if (text.find('$') == std::string::npos) all.insert(all.end(), {upper(collapsed(text)), lower(collapsed(text))});
  Strings distinct;
  for (const std::string& one : all) add_once(distinct, one);
  return distinct;
}

bool may_be_rewritten(const std::string& text) {
  static const Strings invisible = {"\u00A0", "\u200B", "\u200F", "\u2028", "\uFEFF", "\u0085", "\u0301", "\u00AD"};
  return printable(spaces_replaced(text)) != spaces_replaced(text) ||
         std::ranges::any_of(invisible, [&](auto& one) { return text.find(one) != std::string::npos; });
}

// A format may take a telephone number apart, and a server may show it as a tel: URI. Only a valid one comes through.
bool is_plain_phone(const std::string& text) { return matches_pattern("^\\+[0-9]{1,3}\\.[0-9]{4,12}$", text); }

// RFC 5322 has many spellings for any address but one of plain words and dots.
bool is_plain_email(const std::string& text) { return matches_pattern("^[-A-Za-z0-9.+_'&=]+@[-A-Za-z0-9.]+$", text); }

// A number, a date or a truth value has many spellings, and the model knows only those of the vocabulary.
bool has_unknown_spelling(const Field& field, const std::string& text) {
  switch (field.type) {
    case FieldType::text:
    case FieldType::name:
    case FieldType::secret:
      return may_be_rewritten(text);
    case FieldType::phone:
      return !text.empty() && !is_plain_phone(text);
    case FieldType::email:
      return !is_plain_email(text);
    case FieldType::address:
      return !is_plain_address(text);
    case FieldType::boolean:
      return text != "true" && text != "false";
    default:
      return !contains(field.samples, text);
  }
}

// Whether it is the id of one of the pool's objects or a lent one, and no near miss that a server may take for it.
bool is_exact_name(const Inventory& inventory, const Field& link, const std::string& item) {
  const auto is_named = [&](const Tracked& one) {
    return item == one.slot.id() || (!refers_to_handles(link) && item == "${" + one.slot.name + ".id|upper}");
  };
  return std::ranges::any_of(inventory.all(), is_named) || contains(inventory.setting.lent_names(), item);
}

// RFC 5730 (5) only recommends that such text is kept.
bool is_special_text(const std::string& text) {
  return !is_ascii(text) || text.find_first_of("<>&") != std::string::npos;
}

bool has_blank(const Strings& texts) {
  return std::ranges::any_of(texts, [](const std::string& text) { return is_blank(text); });
}

// Nothing when a server may lawfully show the value in a way that the model cannot foresee.
std::optional<Value> test_of(const Field& field, const Strings& texts) {
  const auto is_unknown = [&](const std::string& text) { return has_unknown_spelling(field, text); };
  if (texts.empty() || is_alternative(field) || std::ranges::any_of(texts, is_unknown)) return std::nullopt;
  if (!field.is_list) {
    if (texts.size() > 1) return std::nullopt;
    // White space alone is no value. A server may pass over it, as it may over an empty value that it cannot do
    // without.
    if (is_blank(texts.front()) && (field.is_required || !texts.front().empty())) return std::nullopt;
    Strings allowed = spellings(texts.front());
    // A server may show that there is a secret, and no more.
    if (field.type == FieldType::secret) allowed.emplace_back();
    return Value::map({{"one-of", Value::list_of(allowed)}});
  }
  if (has_blank(texts)) return std::nullopt;
  Strings verbatim = texts;
  std::erase_if(verbatim, [](const std::string& text) { return text != collapsed(text); });
  if (!field.is_ordered) return Value::map({{"has", Value::list_of(verbatim)}});
  const Value count = Value::number(static_cast<int64_t>(texts.size()));
  return Value::map({{"count", count}, {"contains", Value::list_of(verbatim)}});
}

// As info shows them.
Strings plain_items(const Field& list, const Value& sent) {
  Strings items;
  for (const std::string& item : sent.strings()) {
    items.emplace_back(trim(list.type == FieldType::address ? versioned_address(item).second : item));
  }
  return items;
}

// An item that is no valid address matches nothing that the list holds.
Value removable_items(const Field& list, const Value& removed) {
  Strings items = removed.strings();
  if (list.type == FieldType::address) std::erase_if(items, is_bad_address);
  return Value::list_of(items);
}

// Whether a field that only adds to another, as voice-extension adds to voice, may get lost on the way.
bool may_get_lost(const Field& field, const Value& with) {
  const Field* head = head_of_group(field);
  if (head == nullptr || head == &field) return false;
  if (is_blank(with[head->name].text())) return true;
  if (head->type != FieldType::phone) return false;
  return !is_plain_phone(with[head->name].text()) || !matches_pattern("^[0-9]*$", with[field.name].text());
}

bool is_plain_word(const std::string& text) { return matches_pattern("^[A-Za-z]+$", text); }

// The sets of items in an edit of one list.
class ItemSets {
 public:
  ItemSets(const Inventory& inventory, const Field& list) : inventory_(inventory), list_(list) {}

  Strings without(Strings items, const Strings& others) const {
    std::erase_if(items, [&](const std::string& item) { return holds(others, item); });
    return items;
  }

  // Only the server decides on the statuses that are its own.
  Strings the_clients(Strings items) const {
    if (is_about_statuses(list_))
      std::erase_if(items, [](const std::string& item) { return !is_client_status(item) || !is_plain_word(item); });
    return items;
  }

  // A server that keeps an item twice may remove one at a time.
  Strings without_repeated(Strings items, const Strings& held) const {
    std::erase_if(items, [&](const std::string& item) { return held.size() > without(held, {item}).size() + 1; });
    return items;
  }

  // A server may take an odd item, and keep it in a spelling of its own.
  bool can_follow(const Strings& items) const {
    return is_about_statuses(list_) || std::ranges::all_of(items, [&](const std::string& item) {
             if (!list_.refers_to.empty()) return is_exact_name(inventory_, list_, item);
             return !item.empty() && is_kept_as_sent(item) && !has_unknown_spelling(list_, item);
           });
  }

 private:
  bool holds(const Strings& items, const std::string& item) const {
    return std::ranges::any_of(items, [&](const std::string& one) {
      return same_value(list_.type, inventory_.concrete(one), inventory_.concrete(item));
    });
  }

  const Inventory& inventory_;
  const Field& list_;
};

// Whether a new object has the field only if its create does. A server may have a default for a number or a choice.
bool comes_only_from_client(const Field& field) {
  const bool is_sent = !field.operations.empty() || !field.added_by.empty();
  const bool may_have_default =
      !field.choices.empty() || field.type == FieldType::boolean || field.type == FieldType::number;
  return is_sent && field.name != "id" && !field.is_required && !may_have_default;
}

}  // namespace

bool is_kept_as_sent(const std::string& text) { return !may_be_rewritten(text) && collapsed(text) == text; }

void expect_value(const Inventory& inventory, Outlook& outlook, const Field& field, const Value& with,
                  const ModelRule& rule) {
  add_all(outlook.may_change, group_of(field));
  const Tracked& tracked = *inventory.find(outlook.name);
  // A localization may leave out what equals the plain form.
  const auto equals_twin = [&](const std::string& twin) {
    return iequals(join((with.has(twin) ? with : tracked.fields)[twin].strings(), " "),
                   join(with[field.name].strings(), " "));
  };
  if (!field.local_twin.empty() && (!tracked.fields.has(field.local_twin) || equals_twin(field.local_twin))) {
    outlook.may_change.push_back(field.local_twin);
  }
  if (tracked.may_be_misread) return;
  // A number of an optional feature, such as the life of a signature, is a wish that a server may bound.
  if (may_get_lost(field, with) || (!field.feature.empty() && field.type == FieldType::number)) return;
  const Strings texts = with[field.name].strings();
  const auto is_near_miss = [&](const std::string& id) { return !id.empty() && !is_exact_name(inventory, field, id); };
  if (!field.refers_to.empty() && std::ranges::any_of(texts, is_near_miss)) return;
  std::optional<Value> test = test_of(field, texts);
  if (!test) return;
  const bool may_be_left_out = has_blank(texts) || field.type == FieldType::secret ||
                               (!field.plain_twin.empty() && equals_twin(field.plain_twin));
  const bool is_owed = inventory.habits.shows(tracked.slot, field.name) && !may_be_left_out;
  const ModelRule& cited = std::ranges::any_of(texts, is_special_text) ? rules::kAnyTextKept : rule;
  outlook.predictions.push_back(shown(field.name, cited, std::move(*test), is_owed));
}

void expect_edited_list(const Inventory& inventory, Outlook& outlook, const Field& list, const Value& added,
                        const Value& removed) {
  outlook.may_change.push_back(list.name);
  const Tracked& tracked = *inventory.find(outlook.name);
  const Strings adding = plain_items(list, added);
  const Strings removing = plain_items(list, removed);
  const ItemSets sets(inventory, list);
  if (!sets.can_follow(adding) || !sets.can_follow(removing)) return;

  const Strings before = inventory.symbolic_items(tracked, list.name);
  const bool is_create = outlook.rule == rules::kCreateReadsBack;
  const auto expect = [&](const char* test, Strings items, const ModelRule& rule) {
    items = sets.the_clients(std::move(items));
    if (items.empty()) return;
    const bool is_about_case = std::ranges::any_of(items, [](auto& item) { return item.ends_with("|upper}"); });
    outlook.predictions.push_back(shown(list.name, is_about_case ? rules::kNameCase : rule,
                                        Value::map({{test, Value::list_of(items)}}),
                                        inventory.habits.shows(tracked.slot, list.name)));
  };
  expect("has", sets.without(adding, removing), is_create ? rules::kCreateReadsBack : rules::kUpdateAdds);
  const Strings gone = sets.without(plain_items(list, removable_items(list, removed)), adding);
  expect("lacks", sets.without_repeated(gone, before), rules::kUpdateRemoves);
  expect("has", sets.without(before, removing), is_about_statuses(list) ? rules::kStatusStays : rules::kUpdateKeeps);
  if (is_about_statuses(list) || is_create || !list.feature.empty()) return;

  // No text makes a list a set, so each item that is added may lengthen it.
  const size_t most = tracked.fields[list.name].size() + adding.size();
  const Value one_too_many = Value::map({{"count", Value::number(static_cast<int64_t>(most) + 1)}});
  outlook.predictions.push_back(
      {Symptom::state, list.name + "-count", rules::kUpdateKeeps, condition(list.name, "not", one_too_many)});
}

void expect_features(const Inventory& inventory, Outlook& outlook, const Value& with) {
  const Tracked& tracked = *inventory.find(outlook.name);
  Strings features;
  for (const std::string& name : with.keys()) add_once(features, main_feature_of(field_named(name)));
  std::vector<const Field*> edited;
  for (const std::string& name : state_fields(tracked.slot.object)) {
    const Field& field = field_named(name);
    if (field.feature.empty() || !contains(features, main_feature_of(field))) continue;
    outlook.may_change.push_back(name);
    const bool is_emptied = with[kRemoveAll].text() == "true" && !field.removed_by.empty() && tracked.fields.has(name);
    if (is_emptied || with.has(field.added_by) || with.has(field.removed_by)) edited.push_back(&field);
  }
  const bool is_clear =
      !with.has(kRemoveAll) || !has_unknown_spelling(field_named(kRemoveAll), with[kRemoveAll].text());
  if (edited.size() != 1 || !is_clear) return;
  const Field& list = *edited.front();
  const Value removed = with[kRemoveAll].text() == "true" ? Value::list_of(inventory.symbolic_items(tracked, list.name))
                                                          : with[list.removed_by];
  expect_edited_list(inventory, outlook, list, with[list.added_by], removed);
}

void expect_no_remains(const Inventory& inventory, Outlook& outlook, const Value& sent) {
  const Tracked& tracked = *inventory.find(outlook.name);
  // A server may fill one field from another, such as the administrative contact from the registrant.
  Strings sent_values;
  for (const Value& value : sent.items()) add_all(sent_values, value.strings());
  const auto is_sent = [&](const std::string& name) { return sent.has(name); };
  for (const std::string& name : tracked.former.keys()) {
    const Field& field = field_named(name);
    if (!comes_only_from_client(field) || std::ranges::any_of(group_of(field), is_sent)) continue;
    if (!field.feature.empty()) continue;  // a server may have a default for it, as for a TTL
    Strings remains = tracked.former[name].strings();
    std::erase_if(remains, [&](const std::string& item) {
      const bool is_the_servers =
          is_about_statuses(field) && (!is_client_status(item) || inventory.habits.sets_by_itself(tracked.slot, item));
      return is_the_servers || contains(sent_values, inventory.concrete(item));
    });
    if (remains.empty()) continue;
    outlook.predictions.push_back(
        {Symptom::state, name, rules::kCreateReadsBack, condition(name, "lacks", Value::list_of(remains))});
  }
}

}  // namespace rppspec::fuzz
