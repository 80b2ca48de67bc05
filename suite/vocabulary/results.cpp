#include "suite/vocabulary/results.h"

#include <algorithm>
#include <bitset>
#include <map>

#include "suite/base/expect.h"
#include "suite/base/yaml.h"

namespace rppspec {
namespace {

constexpr size_t kMeaningCount = static_cast<size_t>(Meaning::breakdown) + 1;
using Meanings = std::bitset<kMeaningCount>;

// In the order of Meaning.
const Strings& meaning_names() {
  static const Strings names = split(
      "pending unknown-command may-be-unrouted lacks-command lacks-object malformed bad-value by-policy may-lack-option"
      " not-transferable bad-credentials locked-out bad-auth-info not-permitted about-object shows-life taken absent"
      " status-forbids in-use transfer-pending no-transfer failed breakdown",
      ' ');
  return names;
}

Meanings read_meanings(const Value& list) {
  Meanings meanings;
  if (list.is_null()) return meanings;
  for (const Value& word : one_or_many(list)) meanings.set(expect_enum<size_t>(word, "meaning", meaning_names()));
  return meanings;
}

struct Results {
  Results() {
    const Value document = load_embedded_yaml("fixtures/vocabulary/results.yaml");
    expect_version(document, "a vocabulary file", 1);
    for (const std::string& digits : document["categories"].keys()) {
      meanings[digits] = read_meanings(document["categories"][digits]);
    }
    for (const std::string& code : document["codes"].keys()) {
      const Value& entry = expect_map(document["codes"][code], code, {"about", "means"});
      codes.push_back({code, required_text(entry, "about")});
      meanings[code] = read_meanings(entry["means"]);
    }
  }

  bool has(std::string_view key, Meaning meaning) const {
    const auto found = meanings.find(key);
    return found != meanings.end() && found->second.test(static_cast<size_t>(meaning));
  }

  std::vector<ResultCode> codes;
  std::map<std::string, Meanings, std::less<>> meanings;  // by code, and by the two digits of a category
};

const Results& results() {
  static const Results loaded;
  return loaded;
}

bool is_in_thousand(std::string_view code, int64_t thousand) { return to_integer(code).value_or(0) / 1000 == thousand; }

}  // namespace

const std::vector<ResultCode>& result_codes() { return results().codes; }

bool means(std::string_view code, Meaning meaning) {
  return code.size() == 4 && (results().has(code, meaning) || results().has(code.substr(0, 2), meaning));
}

Strings codes_meaning(Meaning meaning) {
  Strings codes;
  for (const ResultCode& one : result_codes()) {
    if (means(one.code, meaning)) codes.push_back(one.code);
  }
  return codes;
}

bool is_success_code(std::string_view code) { return is_in_thousand(code, 1); }

bool is_error_code(std::string_view code) { return is_in_thousand(code, 2); }

}  // namespace rppspec
