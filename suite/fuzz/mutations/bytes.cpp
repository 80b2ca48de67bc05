#include "suite/fuzz/mutations/bytes.h"

#include "suite/fuzz/moves/templates.h"
#include "suite/fuzz/mutations/texts.h"

namespace rppspec::fuzz {
namespace {

using namespace std::string_literals;

}  // namespace

std::string damage_bytes(const Workbench& bench, const std::string& body, Move& move) {
  Random& random = bench.random;
  std::vector<Span> spans = spans_of(body, bench.setting.lent_names());
  move.place = "body";
  if (random.percent(25)) {
    const std::vector<Text> wholes = {
        {"empty", random.one_of({"", " ", "\n"})},
        {"trailing-bytes", body + random.one_of({"x"s, "\0"s, "}"s, "<none/>"s, "\xff"s})},
        {"two-messages", body + body},
        {"leading-bytes", random.one_of({"x"s, "\0"s, "\xff\xfe"s, "\xfe\xff"s, "\x1f\x8b"s}) + body},
        {kNoMessage, random.one_of({"null", "[]", "{}", "0", "\"\"", "<epp/>", "<", "{", "test"})},
        {"doctype", replace_all(body, "?>", "?><!DOCTYPE epp [<!ENTITY test \"test\">]>")},
        {"bad-encoding", replace_all(body, "UTF-8", random.one_of({"none-such", "UTF-16", "US-ASCII", "UTF-32", ""}))}};
    const Text& whole = random.pick(wholes);
    move.mutation = whole.kind;
    return whole.bytes;
  }
  const size_t index = random.below(spans.size());
  std::string& text = spans[index].text;
  if (spans[index].is_fixed || text.size() < 3) return body;
  const size_t at = 1 + random.below(text.size() - 2);
  if (random.percent(40)) {
    move.mutation = "truncated";
    text.resize(at);
    spans.resize(index + 1);
  } else if (const size_t mark = text.find_first_of("<>\"={}[],", at);
             mark + 1 < text.size() && mark > 0 && random.percent(30)) {
    move.mutation = "missing-byte";
    text.erase(mark, 1);
  } else {
    const Text stray = random.one_of<Text>({{"bad-utf8", "\xff"},
                                            {"bad-utf8", "\xc3"},
                                            {"bad-utf8", "\xed\xa0\x80"},
                                            {"control", "\0"s},
                                            {"control", "\x01"},
                                            {"stray-markup", "&"},
                                            {"stray-markup", "<"},
                                            {"stray-markup", "&none;"},
                                            {"stray-markup", "&#0;"},
                                            {"stray-markup", "\\"},
                                            {"stray-markup", "\""}});
    move.mutation = stray.kind;
    text.insert(at, stray.bytes);
  }
  return joined(spans);
}

}  // namespace rppspec::fuzz
