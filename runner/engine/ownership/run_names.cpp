#include "runner/engine/ownership/run_names.h"

#include <fmt/format.h>
#include <openssl/rand.h>

#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "suite/base/text.h"
#include "suite/spec/nesting.h"

namespace rppspec {
namespace {

constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";
constexpr size_t kRandomLength = 6;

std::string random_digits(size_t length, size_t base = kDigits.size()) {
  std::string text(length, '\0');
  if (RAND_bytes(reinterpret_cast<unsigned char*>(text.data()), static_cast<int>(length)) != 1) {
    throw std::runtime_error("the system gives no random bytes");
  }
  for (char& c : text) c = kDigits[static_cast<unsigned char>(c) % base];
  return text;
}

bool fits_pattern(std::string_view id, std::string_view pattern) {
  return std::ranges::equal(id, pattern, [](unsigned char c, unsigned char wanted) {
    if (wanted == '#') return std::isdigit(c) != 0;
    return wanted == '?' ? std::isalnum(c) != 0 : std::tolower(c) == std::tolower(wanted);
  });
}

}  // namespace

RunNames::RunNames(Target& target, const Policy& policy, std::string prefix)
    : target_(target),
      policy_(policy),
      prefix_(prefix.empty() ? "rs" + random_digits(kRandomLength) : std::move(prefix)),
      transaction_mark_(random_digits(kRandomLength)),
      auth_secret_(random_digits(256)) {}

bool RunNames::is_prefix(std::string_view text) {
  return text.size() == 2 + kRandomLength && text.starts_with("rs") &&
         text.find_first_not_of(kDigits) == std::string_view::npos;
}

bool RunNames::is_marked(std::string_view text) const {
  if (icontains(text, prefix_)) return true;
  for (const std::string& pattern : policy_.contact_id_patterns) {
    for (size_t at = 0; at + pattern.size() <= text.size(); ++at) {
      const std::string_view part = text.substr(at, pattern.size());
      if (fits_pattern(part, pattern) && claimed_.contains(lower(part))) return true;
    }
  }
  return false;
}

bool RunNames::may_start_id(std::string_view text) const {
  Strings ids(claimed_.begin(), claimed_.end());
  for (size_t account = 0; account < target_.accounts.size(); ++account) {
    ids.push_back(policy_.contact_prefix(account) + prefix_);
  }
  add_all(ids, {prefix_, id_for(kHost, prefix_, 0)});
  return std::ranges::any_of(ids, [&](const std::string& id) { return lower(id).starts_with(lower(text)); });
}

std::string RunNames::contact_id(const std::string& label, size_t account) const {
  std::string id = policy_.contact_id_pattern(account);
  if (id.empty()) return policy_.contact_prefix(account) + label;
  const bool is_in_capitals = id != lower(id) && id == upper(id);
  for (char& c : id) {
    if (c == '#' || c == '?') c = random_digits(1, c == '#' ? 10 : kDigits.size()).front();
  }
  return is_in_capitals ? upper(id) : id;
}

std::string RunNames::id_for(const std::string& object, const std::string& label, size_t account,
                             const std::string& parent) const {
  switch (object_type(object).id_form) {
    case ObjectType::IdForm::in_zone:
      return label + "." + target_.zone;
    case ObjectType::IdForm::host_name:
      return parent.empty() ? fmt::format("ns1.{}.{}", label, policy_.external_zone) : label + "." + parent;
    case ObjectType::IdForm::handle:
      break;
  }
  if (!parent.empty()) return nested_id(parent, label);
  return object == kContact ? contact_id(label, account) : label;
}

bool RunNames::claim(const std::string& id) {
  const auto fits = [&](const std::string& pattern) { return fits_pattern(id, pattern); };
  return std::ranges::any_of(policy_.contact_id_patterns, fits) && claimed_.insert(lower(id)).second;
}

std::string RunNames::next_label() {
  std::string digits;
  for (uint64_t rest = ++labels_; rest > 0; rest /= kDigits.size()) digits.insert(0, 1, kDigits[rest % kDigits.size()]);
  return fmt::format("{}-{:0>3}", prefix_, digits);
}

std::string RunNames::next_cltrid() { return fmt::format("tr{}-{:07}", transaction_mark_, ++cltrids_); }

// Characters from four classes, which is what the strictest registries ask for.
std::string RunNames::auth_info(std::string_view use) const {
  constexpr size_t kFixedCharacters = 6;
  std::string value = fmt::format("{}{}7{}!q", upper(use.substr(0, 1)), use.substr(1, 2),
                                  auth_secret_.substr(0, policy_.auth_info_length - kFixedCharacters));
  target_.secrets.add({value, "RPPSPEC_AUTH_INFO_" + upper(use)});
  return value;
}

}  // namespace rppspec
