// The contact data that a run sends: its own defaults, under the policy's contact-fields.
#pragma once

#include <string>
#include <string_view>

#include "suite/spec/policy.h"

namespace rppspec {

// The fields that a contact has once for each postal form, by their names in the international form.
const Strings& postal_fields();
// The same field in the localized form.
std::string local_twin(std::string_view field);

// The fields of a new contact.
Value usual_contact(const Policy& policy);

// The members of $policy that are contact data: `email`, `other-email`, and so on.
const Strings& contact_variables();
// Null for a field that the policy leaves out. The `other-` value differs from the usual one, and keeps what a registry
// may insist on: the country, the start of a telephone number, the domain of an email address.
Value contact_variable(const Policy& policy, std::string_view name);

// Sets `with` over `fields`, and takes out those that it sets to null.
void overlay(Value& fields, const Value& with);

}  // namespace rppspec
