// Values, text, time, URLs and errors.
#include <gtest/gtest.h>

#include <random>

#include "suite/base/error.h"
#include "suite/base/http.h"
#include "suite/base/text.h"
#include "suite/base/time.h"
#include "suite/base/url.h"
#include "suite/base/value.h"

namespace rppspec {
namespace {

using namespace std::string_literals;

TEST(Value, MapsKeepTheirOrderAndCompareWithoutIt) {
  Value map = Value::map({{"b", "1"}, {"a", "2"}});
  map.set("b", "3");
  map.merge(Value::map({{"c", {}}, {"a", "4"}}));
  EXPECT_EQ(map.keys(), (Strings{"b", "a", "c"}));
  EXPECT_TRUE(map.has("c") && map["c"].is_null() && map["none"]["deeper"].is_null());
  map.erase("c");
  EXPECT_TRUE(map == Value::map({{"a", "4"}, {"b", "3"}}));
  EXPECT_FALSE(Value::number(3) == Value("3"));
  EXPECT_FALSE(Value::list_of({"a", "b"}) == Value::list_of({"b", "a"}));
}

TEST(Value, StringsTakeOneOrMany) {
  EXPECT_EQ(Value().strings(), Strings());
  EXPECT_EQ(Value("").strings(), Strings{""});
  EXPECT_EQ(Value::list({Value::number(1), Value::boolean(true)}).strings(), (Strings{"1", "true"}));
}

TEST(Text, SplitsJoinsAndReplaces) {
  EXPECT_EQ(split(" a, ,b c,,", ','), (Strings{"a", "b c"}));
  EXPECT_EQ(join({"a", "", "b"}, "-"), "a--b");
  EXPECT_EQ(replace_all("aaa", "aa", "a"), "aa");
  EXPECT_EQ(replace_all("abc", "", "x"), "abc");
  EXPECT_EQ(lower("A\u00c9Z") + upper("a\u00e9z"), "a\u00c9zA\u00e9Z");
  EXPECT_TRUE(iequals("Ab", "aB") && !iequals("a", "ab") && icontains("xAbx", "aB"));
}

TEST(Text, IntegersAreWholeAndInRange) {
  EXPECT_EQ(to_integer("-042"), -42);
  for (const char* text : {"", " 1", "1 ", "1.0", "0x1", "9223372036854775808"}) EXPECT_FALSE(to_integer(text)) << text;
}

TEST(Text, GlobsTakeBracketsLiterally) {
  EXPECT_TRUE(glob_match("a/*[host,???]", "a/b/c[host,xml]"));
  EXPECT_TRUE(glob_match("*a*b", "xaxab"));
  EXPECT_TRUE(glob_match("a*", "a*b"));
  EXPECT_TRUE(glob_match("**", ""));
  EXPECT_FALSE(glob_match("[ab]", "a"));
  EXPECT_FALSE(glob_match("a*b", "abc"));
}

TEST(Text, FindsBadUtf8) {
  EXPECT_EQ(find_invalid_utf8("a\u00e9\u6f22\U0010FFFF"), std::string::npos);
  for (const char* bad : {"a\x80", "a\xC0\xAF", "a\xE0\x80\x80", "a\xED\xA0\x80", "a\xF4\x90\x80\x80", "a\xE6\xBC"}) {
    EXPECT_EQ(find_invalid_utf8(bad), 1U);
  }
}

TEST(Text, NothingPrintableSteersATerminal) {
  EXPECT_EQ(printable("\x1b[0m\r\t\xC2\x9B\xFF\u00e9\0"s), "\\x1b[0m\\x0d\t\\xc2\\x9b\\xff\u00e9\\x00");
  EXPECT_EQ(excerpt("a\n\u00e9bc", 3), "a\\n\u00e9...");
  EXPECT_EQ(shell_quote("it's $HOME") + shell_quote("") + shell_quote("a/b"), R"('it'\''s $HOME'''a/b)");
}

TEST(Text, EncodingsRoundTrip) {
  std::mt19937 random(1);
  for (size_t size = 0; size < 100; ++size) {
    std::string bytes;
    while (bytes.size() < size) bytes += static_cast<char>(random());
    EXPECT_EQ(base64_decode(base64_encode(bytes)), bytes);
    EXPECT_EQ(percent_decode(percent_encode(bytes)), bytes);
  }
  EXPECT_EQ(base64_encode("ab") + percent_encode("a b/~"), "YWI=a%20b%2F~");
  for (const char* bad : {"YWI", "Y=I=", "====", "YW*="}) EXPECT_FALSE(base64_decode(bad)) << bad;
}

std::string normal(std::string_view text) {
  const auto instant = parse_instant(text);
  return instant ? format_instant(*instant) : "refused";
}

TEST(Time, ReadsEveryFormOfAnInstant) {
  for (const char* text : {"2030-01-31T00:00:00Z", "2030-01-31t00:00:00.999z", "2030-01-31 02:00:00+02:00",
                           "2030-01-30T23:30:00.5-00:30", "2030-01-31T00:00:00", "2030-01-31"}) {
    EXPECT_EQ(normal(text), "2030-01-31T00:00:00Z") << text;
  }
  EXPECT_EQ(normal("1969-12-31T23:59:59Z"), "1969-12-31T23:59:59Z");
  for (const char* text : {"", "soon", "2030-02-30", "2030-01-31T25:00:00Z", "2030-01-31T12:00:00Zx", "31/01/2030",
                           "2030-01-31T12:00:00-/", "2030-01-31T21:00:!0.5+02:00", "2030-01-31T21:00", "2030-01-31T"}) {
    EXPECT_EQ(normal(text), "refused") << text;
  }
}

TEST(Time, PeriodsEndOnARealDay) {
  const Instant leap = parse_instant("2028-02-29T06:00:00Z").value_or(0);
  EXPECT_EQ(format_instant(add_period(leap, "1y").value_or(0)), "2029-02-28T06:00:00Z");
  EXPECT_EQ(format_date(add_period(leap, "+11m").value_or(0)), "2029-01-29");
  EXPECT_EQ(format_date(add_period(leap, "-29d").value_or(0)), "2028-01-31");
  for (const char* period : {"", "y", "2", "2w", "99999y"}) EXPECT_FALSE(add_period(leap, period)) << period;
}

TEST(Url, ParsesAndResolves) {
  const Url url = parse_url("HTTPS://u@Registry.Example:443/a/../b?c=d").value_or(Url());
  EXPECT_EQ(url.origin() + url.path + "?" + url.query, "https://registry.example/b?c=d");
  EXPECT_TRUE(url.has_user);
  EXPECT_EQ(parse_url("../x", "http://h.example:81/a/b/c").value_or(Url()).path, "/a/x");
  for (const char* text : {"", "h.example/a", "ftp://h.example/", "http://h example/"})
    EXPECT_FALSE(parse_url(text)) << text;
}

TEST(Url, KnowsLoopback) {
  const auto is_loopback = [](const std::string& host) {
    return parse_url("http://" + host).value_or(Url()).is_loopback();
  };
  for (const char* host : {"127.0.0.1", "127.9.9.9:80", "LOCALHOST", "[::1]"}) EXPECT_TRUE(is_loopback(host)) << host;
  for (const char* host : {"127.0.0.1.example", "localhost.example", "192.0.2.1", "localhost@a.example"}) {
    EXPECT_FALSE(is_loopback(host)) << host;
  }
}

TEST(Http, HeaderNamesIgnoreCase) {
  Headers headers{{"Vary", "a"}, {"X", "1"}, {"vary", "b"}};
  EXPECT_EQ(headers.get("VARY"), "a, b");
  headers.set("VARY", "c");
  headers.remove("x");
  EXPECT_EQ(headers.size(), 1U);
  EXPECT_EQ(headers.get("vary"), "c");
  EXPECT_EQ(media_type(" Application/EPP+xml ; charset=x"), "application/epp+xml");
}

TEST(Error, NamesThePlaceAndTheNearestName) {
  EXPECT_STREQ(InputError({intern("a.yaml"), 3}, "bad").what(), "a.yaml:3: bad");
  EXPECT_STREQ(InputError({intern("a.yaml")}, "bad").what(), "a.yaml: bad");
  EXPECT_EQ(unknown_name("key", "ULR", {"zone", "url"}), "unknown key 'ULR'; did you mean 'url'? (valid: zone, url)");
  EXPECT_EQ(unknown_name("key", "\x1b", {}), "unknown key '\\x1b'");
}

}  // namespace
}  // namespace rppspec
