// Makes out the members of JSON that need not be well-formed. It also takes what lenient parsers do: comments, single
// quotes, and keys or values without quotes.
#include <algorithm>
#include <charconv>
#include <utility>

#include "suite/format/outline/scanners.h"

namespace rppspec {
namespace {

constexpr size_t kNone = std::string_view::npos;
constexpr std::string_view kSpace = " \t\r\n";

std::string unescaped(std::string_view text) {
  constexpr std::string_view kLetters = "bfnrt";
  constexpr std::string_view kControls = "\b\f\n\r\t";
  std::string out;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\\' || i + 1 == text.size()) {
      if (text[i] != '\\') out += text[i];
      continue;
    }
    const char letter = text[++i];
    const std::string_view digits = text.substr(i + 1, 4);
    uint32_t code = 0;
    if (letter == 'u' && std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ec == std::errc()) {
      append_character(out, code);
      i += digits.size();
    } else {
      const size_t control = kLetters.find(letter);
      out += control != kNone ? kControls[control] : letter;
    }
  }
  return out;
}

class JsonScanner {
 public:
  JsonScanner(std::string_view text, Outline& outline) : rest_(text), outline_(outline) {}

  void scan() {
    for (skip_space(); !rest_.empty(); skip_space()) {
      const char mark = rest_.front();
      if (mark == '{' || mark == '[') {
        open(mark);
      } else if (mark == '}' || mark == ']') {
        close(mark == ']');
      } else if (mark == ',' || mark == ':') {
        take(1);
      } else {
        read_word();
      }
    }
  }

 private:
  // An object or an array that has begun. The items of an array go into the object that holds it.
  struct Container {
    OutlineNode* node;
    bool is_array;
    std::string name;  // of an array's items
  };

  std::string_view take(size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_space() {
    while (true) {
      take(rest_.find_first_not_of(kSpace));
      const std::string_view end = rest_.starts_with("/*") ? "*/" : rest_.starts_with("//") ? "\n" : "";
      const size_t at = end.empty() ? kNone : rest_.find(end, 2);
      if (at == kNone) return;
      take(at + end.size());
    }
  }

  // The parent and the name of the value that comes next.
  std::pair<OutlineNode*, std::string> next_place() {
    std::optional<std::string> key = std::exchange(key_, std::nullopt);
    if (open_.empty()) return {&outline_.document(), ""};
    return {open_.back().node, key ? std::move(*key) : open_.back().name};
  }

  void open(char mark) {
    take(1);
    auto [parent, name] = next_place();
    if (mark == '[') {
      open_.push_back({parent, true, std::move(name)});
    } else {
      open_.push_back({&outline_.add(*parent, name), false});
    }
  }

  // A bracket also ends what was left open inside its container. One that matches nothing is ignored.
  void close(bool is_array) {
    take(1);
    key_.reset();
    const auto match = std::ranges::find(open_.rbegin(), open_.rend(), is_array, &Container::is_array);
    if (match != open_.rend()) open_.erase(std::prev(match.base()), open_.end());
  }

  void read_word() {
    const bool is_quoted = rest_.front() == '"' || rest_.front() == '\'';
    std::string word = unescaped(is_quoted ? take_quoted() : take_bare());
    skip_space();
    const bool is_in_object = !open_.empty() && !open_.back().is_array;
    if (rest_.starts_with(':') || (is_quoted && is_in_object && !key_)) return start_member(std::move(word));
    const auto [parent, name] = next_place();
    if (is_quoted || word != "null") outline_.add(*parent, name).texts = {std::move(word)};
  }

  // A key where none can stand shows that the brace before it was lost.
  void start_member(std::string key) {
    if ((key_ && key_has_colon_) || open_.empty() || open_.back().is_array) {
      const auto [parent, name] = next_place();
      open_.push_back({&outline_.add(*parent, name), false});
    }
    key_ = std::move(key);
    key_has_colon_ = rest_.starts_with(':');
  }

  // Whether the quote at `at` can end a string. One that runs straight into a word opens the next.
  bool closes_string(size_t at) const {
    const size_t next = rest_.find_first_not_of(kSpace, at + 1);
    return next == kNone || std::string_view(",:{}[]\"'/").find(rest_[next]) != kNone;
  }

  std::string_view take_quoted() {
    const char quote = take(1).front();
    size_t end = 0;
    while (end < rest_.size() && rest_[end] != quote) end += rest_[end] == '\\' ? 2 : 1;
    if (end >= rest_.size()) return take(kNone);
    // Where the closing quote was lost, the marks before the next string are not part of this one.
    const size_t length = rest_.substr(0, end).find_last_not_of(",:{}[] \t\r\n") + 1;
    if (!closes_string(end) && length < end) return take(length);
    const std::string_view text = take(end);
    take(1);
    return text;
  }

  std::string_view take_bare() {
    // Where the opening quote was lost, the word goes up to the closing one, and may hold a colon.
    const size_t end = rest_.find_first_of(",{}[]\" \t\r\n");
    if (end != kNone && rest_[end] == '"' && rest_[end - 1] != ':' && closes_string(end)) {
      const std::string_view text = take(end);
      take(1);
      return text;
    }
    return take(std::min(end, rest_.find(':')));
  }

  std::string_view rest_;
  Outline& outline_;
  std::vector<Container> open_;
  std::optional<std::string> key_;  // that waits for its value
  bool key_has_colon_ = false;
};

}  // namespace

void scan_json(std::string_view text, Outline& outline) { JsonScanner(text, outline).scan(); }

}  // namespace rppspec
