#include "runner/engine/setup/recipe.h"

#include <algorithm>

#include "suite/spec/contact_values.h"

namespace rppspec {
namespace {

using AuthInfo = Recipe::AuthInfo;

// A registry may treat the authInfo of contacts otherwise than that of domains, so the policy only says what comes
// first.
std::vector<AuthInfo> auth_info_forms(const Policy& policy, const std::string& object) {
  if (object == kHost || policy.auth_info_set_by == AuthInfoSetBy::create) return {AuthInfo::ours};
  if (policy.auth_info_set_by == AuthInfoSetBy::update) return {AuthInfo::empty, AuthInfo::absent, AuthInfo::ours};
  return {AuthInfo::ours, AuthInfo::empty, AuthInfo::absent};
}

Value localized_contact(const Policy& policy) {
  const Value usual = usual_contact(policy);
  Value fields;
  for (const std::string& field : postal_fields()) {
    fields.set(field, {});
    if (usual.has(field)) fields.set(local_twin(field), usual[field]);
  }
  Value all = policy.contact_fields;
  all.merge(fields);
  return all;
}

std::vector<Value> common_policies(const Session& session, const std::string& object, const Codec& codec) {
  constexpr size_t kLongAuthInfo = 32;
  const Policy& policy = session.policy;
  std::vector<Value> policies;
  const auto add = [&](bool is_other, std::string_view key, Value value) {
    if (is_other) policies.push_back(Value::map({{key, std::move(value)}}));
  };
  if (object == kHost) return policies;
  add(policy.auth_info_length < kLongAuthInfo, "auth-info", Value::map({{"length", Value::number(kLongAuthInfo)}}));
  add(policy.auth_info_set_by == AuthInfoSetBy::create, "auth-info", Value::map({{"set-by", kUpdate}}));
  const bool is_domain = object == kDomain;
  add(is_domain && policy.periods.front() == "1y", "periods", Value::list({"2y"}));
  add(is_domain && !contains(policy.contact_types, "billing") && !policy.contact_types.empty(), "contact-types",
      Value::list({"registrant", "admin", "tech", "billing"}));
  add(!policy.has_only_local_postal && session.binding.can_carry(codec, kCreate, object, "local-name"),
      "contact-fields", localized_contact(policy));
  return policies;
}

// Those that a create has by default, the least likely to be required first.
Strings optional_fields(const Session& session, const std::string& object, const Codec& codec) {
  Strings fields;
  if (object == kContact) {
    const Value usual = usual_contact(session.policy);
    fields = {"org", "region", "postcode", "street", "voice"};
    std::erase_if(fields, [&](const std::string& field) { return !usual.has(field); });
  } else if (object == kDomain) {
    fields = {"billing", "tech", "admin", "registrant"};
    std::erase_if(fields, [&](const std::string& field) { return !contains(session.policy.contact_types, field); });
    fields.emplace_back("period");
  }
  std::erase_if(fields, [&](auto& field) { return !session.binding.can_carry(codec, kCreate, object, field); });
  return fields;
}

// Each field alone, then more and more of them, and last all but the one that is most often required.
std::vector<Strings> omissions(const Strings& optional) {
  std::vector<Strings> sets;
  const auto add = [&](Strings set) {
    if (!set.empty() && std::ranges::count(sets, set) == 0) sets.push_back(std::move(set));
  };
  for (const std::string& field : optional) add({field});
  for (auto end = optional.begin(); end != optional.end(); ++end) add({optional.begin(), end + 1});
  Strings most = optional;
  std::erase(most, "registrant");
  add(std::move(most));
  return sets;
}

class Search {
 public:
  Search(Session& session, const std::string& object, const Codec& codec, const CreateAttempt& attempt)
      : session_(session), object_(object), codec_(codec), attempt_(attempt) {}

  Recipe run() {
    // A server error may be chance, and must not be taken for a field's fault.
    if (works() || (first_refusal_->outcome != Outcome::refused && works())) return finished(false);
    for (const Value& keys : common_policies(session_, object_, codec_)) {
      if (works_under(keys)) return finished(true);
    }
    for (const Strings& fields : omissions(optional_fields(session_, object_, codec_))) {
      recipe_.left_out = fields;
      if (!works()) continue;
      put_back_what_is_taken();
      return finished(!recipe_.left_out.empty());
    }
    return {.refusal = first_refusal_};
  }

 private:
  Recipe finished(bool is_unusual) {
    recipe_.works = true;
    if (is_unusual) recipe_.refusal = first_refusal_;
    return recipe_;
  }

  bool works() {
    for (const AuthInfo form : auth_info_forms(session_.policy, object_)) {
      if (is_hopeless_) break;
      Recipe tried = recipe_;
      tried.auth_info = form;
      const ExchangePtr refusal = attempt_(tried);
      if (refusal == nullptr) {
        recipe_ = std::move(tried);
        return true;
      }
      note(refusal);
    }
    return false;
  }

  void note(const ExchangePtr& refusal) {
    if (first_refusal_ == nullptr) first_refusal_ = refusal;
    silences_ += refusal->outcome == Outcome::none ? 1 : 0;
    const std::string& code = refusal->result();
    is_hopeless_ = refusal->is_unrouted() || code == "2101" || code == "2307" || silences_ > 1 ||
                   !session_.why_lost().empty() || session_.may_have_own_bodies();
  }

  bool works_under(const Value& keys) {
    const Policy stated = session_.policy;
    Policy tried = stated;
    amend_policy(tried, keys);
    session_.set_policy(std::move(tried));
    if (works()) recipe_.assumed = keys;
    if (recipe_.assumed.is_null()) session_.set_policy(stated);
    return !recipe_.assumed.is_null();
  }

  void put_back_what_is_taken() {
    for (const std::string& field : Strings(recipe_.left_out)) {
      const Strings before = recipe_.left_out;
      std::erase(recipe_.left_out, field);
      if (!works()) recipe_.left_out = before;
    }
  }

  Session& session_;
  const std::string& object_;
  const Codec& codec_;
  const CreateAttempt& attempt_;
  Recipe recipe_;
  ExchangePtr first_refusal_;
  int silences_ = 0;
  bool is_hopeless_ = false;
};

}  // namespace

Recipe find_recipe(Session& session, const std::string& object, const Codec& codec, const CreateAttempt& attempt) {
  return Search(session, object, codec, attempt).run();
}

Value declaration_of(const Recipe& recipe, const Policy& policy, const std::string& object) {
  if (recipe.left_out.empty()) return recipe.assumed;
  if (contains(recipe.left_out, "period")) return {};
  if (object == kDomain) {
    Strings types = policy.contact_types;
    std::erase_if(types, [&](const std::string& type) { return contains(recipe.left_out, type); });
    return Value::map({{"contact-types", Value::list_of(types)}});
  }
  Value fields;
  for (const std::string& field : recipe.left_out) {
    fields.set(policy.has_only_local_postal && contains(postal_fields(), field) ? local_twin(field) : field, {});
  }
  return Value::map({{"contact-fields", fields}});
}

}  // namespace rppspec
