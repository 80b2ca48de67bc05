#include "suite/language/needs.h"

#include "suite/base/pattern.h"
#include "suite/language/surroundings.h"

namespace rppspec {
namespace {

using Around = const Surroundings&;

std::string unless(bool is_met, std::string_view lack) { return is_met ? "" : std::string(lack); }

std::string lack_of_tls(Around it) {
  const Url& url = it.target.url;
  return unless(url.scheme == "https",
                url.is_loopback() ? "the target is plain HTTP on a loopback address" : "the target is plain HTTP");
}

std::string lack_of_http_credentials(Around it) {
  return unless(it.target.accounts.front().scheme != Account::Scheme::none,
                "the account has no HTTP credentials to leave out");
}

std::string lack_of_version(Around it) {
  return unless(matches_pattern("/v[0-9][0-9.]*$", it.target.url.path), "the URL does not end in a version");
}

std::string lack_of_contacts(Around it) {
  return unless(it.policy.supports(kContact) && !it.policy.contact_types.empty(),
                "domains have no contacts on this registry");
}

std::string lack_of_both_postal_forms(Around it) {
  if (it.policy.has_only_local_postal) return "contacts have only the localized postal form";
  return unless(it.binding.can_carry(it.codec, kCreate, kContact, "local-name"), "the format has only one postal form");
}

}  // namespace

const std::vector<Need>& need_words() {
  static const std::vector<Need> words = {
      // The schedule provides it; see Case::needs_queue().
      {"queue", "The poll queues to itself. Those that it reads are emptied first, and other cases keep off them",
       [](Around /*it*/) { return std::string(); }},
      {"tls", "An `https` URL", lack_of_tls, true},
      {"tls-due", "Anything but plain HTTP on a loopback address",
       [](Around it) { return it.target.url.is_loopback() ? lack_of_tls(it) : ""; }, true},
      {"http-credentials", "An account that signs in through HTTP, and not by a certificate alone",
       lack_of_http_credentials, true},
      {"both-formats", "A server that offers a second format",
       [](Around it) { return unless(it.other_codec() != nullptr, "only one format is tested on this server"); }},
      {"versioned-url", "A URL that ends in a version, such as `/v1`", lack_of_version},
      {"contacts", "Domains that have contacts", lack_of_contacts},
      {"client-contact-ids", "Contact ids that the client chooses",
       [](Around it) { return unless(!it.policy.server_assigns_contact_ids, "the server assigns contact ids"); }},
      {"host-objects", "Hosts that are objects, and not attributes of a domain",
       [](Around it) { return unless(it.policy.supports(kHost), "this registry has no host objects"); }},
      {"ack-timeout", "A policy that says when a delivered message is shown again",
       [](Around it) { return unless(it.policy.ack_timeout.has_value(), "the policy has no ack-timeout to wait for"); },
       true},
      {"int-postal", "Contacts with the international postal form beside the localized one", lack_of_both_postal_forms},
  };
  return words;
}

}  // namespace rppspec
