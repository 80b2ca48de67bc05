// Small operations on byte strings. Letter case means ASCII letter case.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rppspec {

using Strings = std::vector<std::string>;

std::string lower(std::string_view text);
std::string upper(std::string_view text);
bool iequals(std::string_view a, std::string_view b);
bool icontains(std::string_view text, std::string_view part);
bool contains(const Strings& list, std::string_view item);
void add_once(Strings& list, std::string_view item);
void add_all(Strings& list, const Strings& more);
std::string_view trim(std::string_view text);
// The trimmed, non-empty pieces between separators.
Strings split(std::string_view text, char separator);
std::string join(const Strings& parts, std::string_view separator);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
// The whole of `text` as a decimal integer.
std::optional<int64_t> to_integer(std::string_view text);

// `*` matches any run of characters and `?` one. Brackets are literal, because case ids contain them.
bool glob_match(std::string_view pattern, std::string_view text);

// The length of the valid UTF-8 sequence that `text` starts with, or 0.
size_t utf8_sequence_length(std::string_view text);
// The offset of the first byte that is not valid UTF-8, or npos.
size_t find_invalid_utf8(std::string_view text);
// Valid UTF-8 that is safe on a terminal and in XML: bad bytes, controls other than tab and newline, and
// direction overrides are written as \xNN.
std::string printable(std::string_view bytes);
// One printable line of about `limit` bytes at most, with "..." where it was cut.
std::string excerpt(std::string_view bytes, size_t limit);

std::string base64_encode(std::string_view bytes);
std::optional<std::string> base64_decode(std::string_view text);

// `text` as one word for a POSIX shell.
std::string shell_quote(std::string_view text);

}  // namespace rppspec
