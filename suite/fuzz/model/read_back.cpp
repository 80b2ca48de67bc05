#include "suite/fuzz/model/read_back.h"

#include <algorithm>
#include <cctype>
#include <optional>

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

// A number, a date or a truth value has many spellings, and the model knows only those of the vocabulary.
bool has_unknown_spelling(const Field& field, const std::string& text) {
  switch (field.type) {
    case FieldType::boolean:
      return text != "true" && text != "false";
    case FieldType::number:
    case FieldType::instant:
    case FieldType::day:
    case FieldType::period:
    case FieldType::xml:
      return !contains(field.samples, text);
    default:
      return may_be_rewritten(text);
  }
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
  // A server may show a phone number as a tel: URI, in which punctuation means nothing.
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0; };
  return head->type == FieldType::phone && !std::ranges::all_of(with[field.name].text(), is_plain);
}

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
    if (is_about_statuses(list_)) std::erase_if(items, [](const std::string& item) { return !is_client_status(item); });
    return items;
  }

  size_t count_new(const Strings& items, Strings known) const {
    const size_t before = known.size();
    for (const std::string& item : items) {
      if (!holds(known, item)) known.push_back(item);
    }
    return known.size() - before;
  }

  // Names, addresses and statuses are refused when they are odd. Other items may be kept in another spelling.
  bool can_follow(const Strings& items) const {
    const bool is_checked = !list_.refers_to.empty() || list_.type == FieldType::address || is_about_statuses(list_);
    return is_checked || std::ranges::all_of(items, [&](const std::string& item) {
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
  if (may_get_lost(field, with)) return;
  const Strings texts = with[field.name].strings();
  std::optional<Value> test = test_of(field, texts);
  if (!test) return;
  const std::string& object = inventory.find(outlook.name)->slot.object;
  const bool is_owed =
      inventory.is_ever_shown(object, field.name) && !has_blank(texts) && field.type != FieldType::secret;
  outlook.predictions.push_back(shown(field.name, rule, std::move(*test), is_owed));
}

void expect_edited_list(const Inventory& inventory, Outlook& outlook, const Field& list, const Value& added,
                        const Value& removed) {
  outlook.may_change.push_back(list.name);
  const Tracked& tracked = *inventory.find(outlook.name);
  const Strings adding = plain_items(list, added);
  const Strings removing = plain_items(list, removed);
  const ItemSets sets(inventory, list);
  if (!sets.can_follow(adding) || !sets.can_follow(removing)) return;

  const Strings before = inventory.symbolic_fields(tracked)[list.name].strings();
  const bool is_create = outlook.rule == rules::kCreateReadsBack;
  const auto expect = [&](const char* test, const Strings& items, const ModelRule& rule) {
    if (items.empty()) return;
    outlook.predictions.push_back(field_test(list.name, rule, test, Value::list_of(items)));
  };
  expect("has", sets.without(adding, removing), is_create ? rules::kCreateReadsBack : rules::kUpdateAdds);
  const Strings gone = sets.without(plain_items(list, removable_items(list, removed)), adding);
  expect("lacks", sets.the_clients(gone), rules::kUpdateRemoves);
  expect("has", sets.the_clients(sets.without(before, removing)), rules::kUpdateKeeps);
  if (is_about_statuses(list) || is_create) return;

  const size_t most = tracked.fields[list.name].size() + sets.count_new(adding, before);
  const Value one_too_many = Value::map({{"count", Value::number(static_cast<int64_t>(most) + 1)}});
  outlook.predictions.push_back(
      {Symptom::state, list.name + "-count", rules::kUpdateKeeps, condition(list.name, "not", one_too_many)});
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
    Strings remains = tracked.former[name].strings();
    std::erase_if(remains, [&](const std::string& item) {
      const bool is_the_servers = is_about_statuses(field) && !is_client_status(item);
      return is_the_servers || contains(sent_values, inventory.concrete(item));
    });
    if (remains.empty()) continue;
    outlook.predictions.push_back(
        {Symptom::state, name, rules::kCreateReadsBack, condition(name, "lacks", Value::list_of(remains))});
  }
}

}  // namespace rppspec::fuzz
