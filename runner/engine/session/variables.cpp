// The variables that a session gives to every case and invariant. suite/language/step_reader.cpp checks their names.
#include <algorithm>

#include "runner/engine/session/session.h"
#include "suite/spec/usual_values.h"

namespace rppspec {
namespace {

Value policy_variable(const Policy& policy, std::string_view name) {
  if (name == "period") return policy.periods.front();
  if (name == "other-period") return policy.periods.size() > 1 ? policy.periods[1] : policy.periods.front();
  if (contains(contact_variables(), name)) return contact_variable(policy, name);
  if (name == "external-zone") return policy.external_zone;
  return policy.addresses.at(name == "ipv4" ? 0 : name == "other-ipv4" ? 1 : 2);
}

}  // namespace

Value Session::variable(const Reference& reference, const Codec& codec) const {
  const auto& [name, member] = reference;
  if (name == "profile") return binding.profile.constants[member];
  if (name == "policy") return policy_variable(policy, member);
  if (name == "greeting") return greeting[member];
  if (name == "collection") return binding.profile.collections[member];
  if (name == "namespace") return policy.supports(member) ? binding.profile.namespaces[member] : Value();
  if (name == "auth-info") return names.auth_info(member);
  if (name == "prefix") return names.prefix();
  if (name == "zone") return target.zone;
  if (name == "now") return format_instant(now());
  if (name == "first") return target.accounts.front().id;
  if (name == "second") return target.accounts.size() > 1 ? target.accounts[1].id : Value();
  if (name == "base") return target.url.path;
  if (name == "root") return target.url.path.substr(0, target.url.path.rfind('/'));
  if (name == "language") return binding.language;
  if (name == "format") return codec.spec.name;
  if (name == "media-type") return codec.accept;
  if (name == "media-types") return Value::list_of(codec.spec.types);
  if (name == "other-language") {
    for (const std::string& language : greeting["languages"].strings()) {
      if (!iequals(language, binding.language)) return language;
    }
  }
  for (const Codec* other : offered()) {
    if (other != &codec && name == "other-format") return other->spec.name;
    if (other != &codec && name == "other-media-type") return other->accept;
  }
  return {};
}

}  // namespace rppspec
