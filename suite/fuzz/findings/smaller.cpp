#include "suite/fuzz/findings/smaller.h"

#include <algorithm>

#include "suite/base/json.h"
#include "suite/fuzz/moves/templates.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

// Not inside a character, unless the text is no UTF-8 anyway.
size_t boundary(const std::string& text, size_t at) {
  while (find_invalid_utf8(text) == std::string::npos && at > 0 && at < text.size() && (text[at] & 0xc0) == 0x80) --at;
  return at;
}

void smaller_elements(Element& root, Element& element, const Strings& lent, Strings& bodies) {
  for (size_t i = 0; i < element.children.size(); ++i) {
    const auto at = static_cast<ptrdiff_t>(i);
    Element child = std::move(element.children[i]);
    element.children.erase(element.children.begin() + at);
    bodies.push_back(write_xml(root));
    element.children.insert(element.children.begin() + at, std::move(child));
  }
  const std::string text = element.text;
  Strings texts = shorter_texts(text, lent, 16);
  // Beside an attribute, text is often only a remark.
  if (!element.attributes.empty()) texts.emplace_back();
  for (const std::string& shorter : names_object(text, lent) ? Strings() : texts) {
    element.text = shorter;
    bodies.push_back(write_xml(root));
  }
  element.text = text;
  for (Element& child : element.children) smaller_elements(root, child, lent, bodies);
}

void smaller_values(Value& root, Value& value, const Strings& lent, Strings& bodies) {
  const Value whole = value;
  const auto offer = [&](Value smaller) {
    value = std::move(smaller);
    bodies.push_back(write_json(root));
    value = whole;
  };
  for (size_t i = 0; i < whole.size(); ++i) {
    Value smaller = whole;
    if (whole.is_list()) {
      smaller.items().erase(smaller.items().begin() + static_cast<ptrdiff_t>(i));
    } else if (!whole.keys()[i].starts_with("@xmlns")) {
      smaller.erase(whole.keys()[i]);
    }
    if (smaller.size() < whole.size()) offer(std::move(smaller));
  }
  if (whole.kind() == Value::Kind::text && !names_object(whole.text(), lent) && !whole.text().starts_with("urn:")) {
    for (const std::string& shorter : shorter_texts(whole.text(), lent, 16)) offer(shorter);
  }
  for (Value& item : value.items()) smaller_values(root, item, lent, bodies);
}

// Half of the levels of a nest, where `open` and `close` each stand many times in a row.
void add_shallower(const std::string& body, std::string_view open, std::string_view close, Strings& bodies) {
  std::string opens(open);
  std::string closes(close);
  while (body.find(repeated(opens, 4)) != std::string::npos) {
    opens += opens;
    closes += closes;
  }
  for (; opens.size() > open.size(); opens.resize(opens.size() / 2), closes.resize(closes.size() / 2)) {
    std::string shallower = body;
    const size_t start = shallower.find(opens);
    const size_t end = shallower.find(closes, start);
    if (end != std::string::npos) bodies.push_back(shallower.erase(end, closes.size()).erase(start, opens.size()));
  }
}

void prune(Element& whole, const Element& model) {
  std::vector<Element> kept;
  auto next = model.children.begin();
  for (Element& child : whole.children) {
    const auto twin = std::ranges::find(next, model.children.end(), child.name, &Element::name);
    if (twin == model.children.end()) continue;
    next = twin + 1;
    prune(kept.emplace_back(std::move(child)), *twin);
  }
  whole.children = std::move(kept);
}

void prune(Value& whole, const Value& model) {
  if (whole.is_list() && model.is_list()) {
    whole.items().resize(std::min(whole.size(), model.size()));
    for (size_t i = 0; i < whole.size(); ++i) prune(whole.items()[i], model.items()[i]);
  }
  for (const std::string& key : whole.is_map() && model.is_map() ? whole.keys() : Strings()) {
    if (model.find(key) != nullptr) {
      prune(*whole.find(key), model[key]);
    } else {
      whole.erase(key);
    }
  }
}

}  // namespace

Strings shorter_texts(const std::string& text, const Strings& lent, size_t smallest_run) {
  Strings shorter;
  const std::vector<Span> spans = spans_of(text, lent);
  for (size_t i = 0; i < spans.size(); ++i) {
    const std::string& run = spans[i].text;
    if (spans[i].is_fixed || run.size() < smallest_run) continue;
    const auto cut = [&](size_t from, size_t to) {
      std::vector<Span> rest = spans;
      from = boundary(run, from);
      rest[i].text.erase(from, boundary(run, to) - from);
      if (std::string one = joined(rest); one != text && !one.empty() && !contains(shorter, one)) {
        shorter.push_back(std::move(one));
      }
    };
    cut(0, run.size() / 2);
    for (size_t part = (run.size() + 1) / 2; part >= smallest_run; part /= 2) cut(run.size() - part, run.size());
    if (smallest_run == 1) cut(0, 1);
  }
  return shorter;
}

Strings smaller_bodies(const std::string& body, const Strings& lent) {
  Strings bodies;
  add_shallower(body, "<none>", "</none>", bodies);
  add_shallower(body, "[", "]", bodies);
  add_shallower(body, "{\"none\":", "}", bodies);
  if (std::optional<Element> root = parse_xml(body).root) {
    smaller_elements(*root, *root, lent, bodies);
  } else if (std::optional<Value> value = parse_json(body).value) {
    smaller_values(*value, *value, lent, bodies);
  } else {
    std::vector<Span> spans = spans_of(body, lent);
    while (spans.size() > 1) {
      spans.pop_back();
      if (!spans.back().is_fixed) bodies.insert(bodies.begin(), joined(spans));
    }
  }
  std::erase_if(bodies, [&](const std::string& one) { return one.size() >= body.size(); });
  return bodies;
}

std::string pruned_like(const std::string& whole, const std::string& model) {
  if (std::optional<Element> root = parse_xml(whole).root) {
    const std::optional<Element> other = parse_xml(model).root;
    if (!other) return whole;
    prune(*root, *other);
    return write_xml(*root);
  }
  std::optional<Value> value = parse_json(whole).value;
  const std::optional<Value> other = parse_json(model).value;
  if (!value || !other) return whole;
  prune(*value, *other);
  return write_json(*value);
}

std::vector<Value> smaller_values_of(const Value& value, const Strings& lent, bool keeps_texts) {
  std::vector<Value> smaller;
  const std::vector<Value>& items = value.items();
  for (size_t part = value.is_list() ? items.size() / 2 : 0; part > 0; part /= 2) {
    smaller.push_back(Value::list({items.begin(), items.end() - static_cast<ptrdiff_t>(part)}));
    smaller.push_back(Value::list({items.begin() + static_cast<ptrdiff_t>(part), items.end()}));
  }
  if (keeps_texts) return smaller;
  if (value.kind() == Value::Kind::text) {
    for (std::string& text : shorter_texts(value.text(), lent)) smaller.emplace_back(std::move(text));
  }
  for (size_t i = 0; i < items.size() && items.size() <= 3; ++i) {
    for (Value& item : smaller_values_of(items[i], lent, false))
      smaller.emplace_back(value).items()[i] = std::move(item);
  }
  return smaller;
}

}  // namespace rppspec::fuzz
