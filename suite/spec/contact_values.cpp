#include "suite/spec/contact_values.h"

#include <cctype>

namespace rppspec {
namespace {

constexpr std::string_view kOther = "other-";

// With its last digit moved on by `steps`.
std::string next_number(std::string number, int steps) {
  if (!number.empty() && std::isdigit(static_cast<unsigned char>(number.back())) != 0) {
    number.back() = static_cast<char>('0' + (number.back() - '0' + steps) % 10);
  }
  return number;
}

Value usual_value(const Policy& policy, std::string_view field) {
  const Value contact = usual_contact(policy);
  // A new contact has no fax number unless the policy gives one, but cases may send one.
  const bool needs_fax = field == "fax" && !policy.contact_fields.has("fax") && contact.has("voice");
  return needs_fax ? Value(next_number(contact["voice"].text(), 5)) : contact[field];
}

Value other_value(const Policy& policy, std::string_view field) {
  const Value usual = usual_value(policy, field);
  if (usual.is_null()) return {};
  if (field == "voice" || field == "fax") return next_number(usual.text(), 1);
  if (field == "email") return "changed." + usual.text();
  if (field == "name" || field == "org") return "Changed " + usual.text();
  if (field == "street") return Value::list({"Annex " + join(usual.strings(), " ")});
  // A registry may check a city against its postcode, so one that the policy gives stays as it is.
  return field == "city" && !policy.contact_fields.has("city") ? Value("Velp") : usual;
}

}  // namespace

const Strings& postal_fields() {
  static const Strings fields = split("name org street city region postcode country", ' ');
  return fields;
}

std::string local_twin(std::string_view field) { return "local-" + std::string(field); }

// The number is from a range that is set aside for fiction.
Value usual_contact(const Policy& policy) {
  Value fields = Value::map({{"name", "Test Contact"},
                             {"org", "Conformance Test"},
                             {"street", Value::list({"Teststraat 1"})},
                             {"city", "Arnhem"},
                             {"region", "Gelderland"},
                             {"postcode", "6811 AA"},
                             {"country", "NL"},
                             {"voice", "+1.2025550100"},
                             {"email", "test@example.com"}});
  overlay(fields, policy.contact_fields);
  return fields;
}

const Strings& contact_variables() {
  static const Strings names = [] {
    Strings all = postal_fields();
    all.insert(all.end(), {"voice", "fax", "email"});
    for (const std::string& field : Strings(all)) all.push_back(std::string(kOther) + field);
    return all;
  }();
  return names;
}

Value contact_variable(const Policy& policy, std::string_view name) {
  return name.starts_with(kOther) ? other_value(policy, name.substr(kOther.size())) : usual_value(policy, name);
}

void overlay(Value& fields, const Value& with) {
  for (size_t i = 0; i < with.size(); ++i) {
    if (with.items()[i].is_null()) {
      fields.erase(with.keys()[i]);
    } else {
      fields.set(with.keys()[i], with.items()[i]);
    }
  }
}

}  // namespace rppspec
