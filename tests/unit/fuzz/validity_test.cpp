// Which values and bodies the model holds to be invalid, and under which rule.
#include "suite/fuzz/model/validity.h"

#include <gtest/gtest.h>

#include "tests/unit/fuzz/offline.h"

namespace rppspec::fuzz {
namespace {

TEST(Validity, OnlyValuesThatNoServerMayAcceptAreDefects) {
  const auto defect = [](const char* field, const std::string& value) {
    const std::vector<ModelRule> found = value_defects({"create", "host", Value::map({{field, value}})});
    return found.empty() ? "" : found.front().name;
  };
  for (const std::string& name :
       Strings{"-a.example", "a..example", "a b.example", std::string(64, 'a') + ".example"}) {
    EXPECT_EQ(defect("id", name), "name-syntax") << name;
  }
  for (const std::string& name :
       Strings{"A.example.", "_a.example", "é.example", " a.example ", std::string(63, 'a') + ".x"}) {
    EXPECT_EQ(defect("id", name), "") << name;
  }
  for (const char* address : {"192.0.2.256", "v6 192.0.2.1", "2001:db8::1::1"})
    EXPECT_EQ(defect("addresses", address), "address-syntax");
  for (const char* address : {"2001:DB8::A", "::ffff:192.0.2.1", "192.0.2.010"})
    EXPECT_EQ(defect("addresses", address), "");
  for (const char* period : {"0y", "100m", "-1y", "1d", "xy"}) EXPECT_EQ(defect("period", period), "period-range");
  for (const char* period : {"99y", "1m", "01y", "y"}) EXPECT_EQ(defect("period", period), "");
}

TEST(Validity, APeriodOutOfRangeInABodyBreaksItsOwnRule) {
  for (const char* profile : {kDefaultProfile, "rpp-2026-11"}) {
    const Offline offline(profile);
    for (const Codec& codec : offline.binding.codecs) {
      const auto defect = [&](const char* period) {
        const Value fields = Value::map({{"id", "a.example"}, {"period", period}, {"auth-info", "Secret-1!"}});
        const Call call{.command = {kCreate, kDomain, fields}, .id = "a.example", .codec = &codec};
        const std::optional<ModelRule> rule = body_defect(offline.binding.prepare(call));
        return std::string(rule ? rule->name : "");
      };
      for (const char* period : {"0y", "-1y", "100m", "4294967297y"}) EXPECT_EQ(defect(period), "period-range");
      EXPECT_EQ(defect("1.5y"), "body-fits-grammar");
      EXPECT_EQ(defect("99m"), "");
    }
  }
}

}  // namespace
}  // namespace rppspec::fuzz
