#include "suite/fuzz/findings/shrink.h"

#include <algorithm>

#include "suite/base/json.h"
#include "suite/message/xml.h"

namespace rppspec::fuzz {
namespace {

// Not inside a character, unless the text is no UTF-8 anyway.
size_t boundary(const std::string& text, size_t at) {
  while (find_invalid_utf8(text) == std::string::npos && at > 0 && at < text.size() && (text[at] & 0xc0) == 0x80) --at;
  return at;
}

// The text with a part of one literal run cut out. Large parts come first, so a long run shrinks in few steps.
Strings shorter_texts(const std::string& text, const Strings& lent, size_t smallest_run = 1) {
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

void smaller_elements(Element& root, Element& element, const Strings& lent, Strings& bodies) {
  for (size_t i = 0; i < element.children.size(); ++i) {
    const auto at = static_cast<ptrdiff_t>(i);
    Element child = std::move(element.children[i]);
    element.children.erase(element.children.begin() + at);
    bodies.push_back(write_xml(root));
    element.children.insert(element.children.begin() + at, std::move(child));
  }
  const std::string text = element.text;
  for (const std::string& shorter : names_object(text, lent) ? Strings() : shorter_texts(text, lent, 16)) {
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

// A body that parses loses elements. Of one that does not, cuts could join anything, so it only loses its end.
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

std::vector<Move> without(const std::vector<Move>& moves, size_t from, size_t count) {
  std::vector<Move> rest = moves;
  const auto start = rest.begin() + static_cast<ptrdiff_t>(from);
  rest.erase(start, start + static_cast<ptrdiff_t>(std::min(count, rest.size() - from)));
  return rest;
}

void drop_moves(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  for (size_t count = std::max<size_t>(moves.size() / 2, 1); count > 0; count /= 2) {
    for (size_t from = 0; from < moves.size() && moves.size() > 1;) {
      // The last move is where the fault shows, so it goes only alone.
      std::vector<Move> fewer = without(moves, from, count == 1 ? 1 : std::min(count, moves.size() - 1 - from));
      if (fewer.size() < moves.size() && shows_fault(fewer)) {
        moves = std::move(fewer);
      } else {
        from += count;
      }
    }
  }
}

// Most faults need only the last move, or only moves on its object. Trying those first saves most of the search.
void try_guesses(std::vector<Move>& moves, const ShowsFault& shows_fault) {
  const Move last = moves.back();
  const std::vector<std::function<bool(const Move&)>> keepers = {
      [](const Move&) { return false; },
      [&](const Move& move) { return move.on == last.on && move.operation == kCreate; },
      [&](const Move& move) { return move.on == last.on; }, [](const Move& move) { return move.mutation.empty(); }};
  size_t tried = 0;
  for (const auto& keeps : keepers) {
    std::vector<Move> fewer;
    std::copy_if(moves.begin(), moves.end() - 1, std::back_inserter(fewer), keeps);
    fewer.push_back(last);
    if (fewer.size() == moves.size() || std::exchange(tried, fewer.size()) == fewer.size()) continue;
    if (shows_fault(fewer)) moves = std::move(fewer);
  }
}

}  // namespace

std::vector<Move> simpler_moves(const Move& move, const Strings& lent) {
  std::vector<Move> simpler;
  const auto unmutate = [](Move& plain) {
    plain = {
        .step = plain.step, .on = plain.on, .operation = plain.operation, .object = plain.object, .is_doubtful = true};
  };
  const Value& with = move.step["with"];
  const Value& request = move.step["request"];
  if (!move.is_raw() && move.step.has("request")) {
    Move& plain = simpler.emplace_back(move);
    plain.step.erase("request");
    unmutate(plain);
  }
  for (const char* key : {"format", "via", "as"}) {
    if (move.step.has(key)) simpler.emplace_back(move).step.erase(key);
  }
  for (const std::string& field : with.keys()) {
    // Without the last two the engine would first read the object, and an ack would name no message.
    if (field == "current-expiry" || move.operation == kAck || (field == "cltrid" && with[field].is_null())) continue;
    if (field == "new-id" && request.has("body")) continue;
    Move& fewer = simpler.emplace_back(move);
    fewer.part("with").erase(field);
    fewer.is_doubtful = true;
    if (fewer.step["with"].size() == 0) fewer.step.erase("with");
    if (field == move.place) unmutate(fewer);
  }
  for (const std::string& field : with.keys()) {
    // A plain value that is cut short is no longer plain, and a name must stay one of ours.
    const bool keeps_texts =
        field != move.place || is_name_field(field) || field == "cltrid" || field.ends_with("addresses");
    // An address that is cut short could be someone's.
    for (Value& value :
         smaller_values_of(with[field], field == "email" ? Strings{"@example.com"} : lent, keeps_texts)) {
      simpler.emplace_back(move).part("with").set(field, std::move(value));
    }
  }
  for (const char* key : {"headers", "query"}) {
    for (Value& value : smaller_values_of(request[key], lent, false)) {
      simpler.emplace_back(move).part("request").set(key, std::move(value));
    }
  }
  if (move.is_raw() && request.has("body")) simpler.emplace_back(move).part("request").erase("body");
  for (const std::string& path : shorter_texts(request["path"].text(), lent, 32)) {
    const auto slashes = [](const std::string& text) { return std::ranges::count(text, '/'); };
    const bool is_same_route =
        slashes(path) == slashes(request["path"].text()) && path.starts_with(request["path"].text().substr(0, 12));
    if (is_same_route) simpler.emplace_back(move).part("request").set("path", path);
  }
  if (move.is_opaque && request["body"].is_scalar()) {
    for (std::string& body : smaller_bodies(request["body"].text(), lent)) {
      simpler.emplace_back(move).part("request").set("body", std::move(body));
    }
  }
  return simpler;
}

std::vector<Move> shrink(std::vector<Move> moves, const Strings& lent, const ShowsFault& shows_fault) {
  try_guesses(moves, shows_fault);
  drop_moves(moves, shows_fault);
  bool is_simpler = false;
  for (size_t i = moves.size(); i-- > 0;) {
    // After a success the search goes on from the same place in the new list, and starts over once at the end.
    for (bool again = true; again;) {
      again = false;
      std::vector<Move> choices = simpler_moves(moves[i], lent);
      for (size_t next = 0; next < choices.size();) {
        std::vector<Move> changed = moves;
        changed[i] = choices[next];
        if (!shows_fault(changed)) {
          ++next;
          continue;
        }
        moves = std::move(changed);
        choices = simpler_moves(moves[i], lent);
        again = is_simpler = true;
      }
    }
  }
  if (is_simpler) drop_moves(moves, shows_fault);
  return moves;
}

}  // namespace rppspec::fuzz
