#include "runner/engine/cleanup/other_runs.h"

#include <algorithm>
#include <cctype>

#include "runner/http/pace.h"
#include "suite/base/time.h"
#include "suite/vocabulary/values.h"

namespace rppspec {
namespace {

constexpr size_t kNone = std::string_view::npos;
// Far longer than a case takes, also behind a rate limit.
constexpr double kSecondsOfUse = 15 * 60;

bool is_alphanumeric(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }
bool continues_name(char c) { return is_alphanumeric(c) || c == '-' || c == '_'; }

// Each PREFIX-01a, as RunNames::next_label() makes them.
Strings labels_in(std::string_view text) {
  constexpr size_t kPrefixLength = 8;
  constexpr size_t kLongestCounter = 3;
  constexpr size_t kMostLabels = 8;
  Strings labels;
  for (size_t hyphen = text.find('-', kPrefixLength); hyphen != kNone && labels.size() < kMostLabels;
       hyphen = text.find('-', hyphen + 1)) {
    const std::string_view rest = text.substr(hyphen + 1, kLongestCounter);
    const auto counter = static_cast<size_t>(std::ranges::find_if_not(rest, is_alphanumeric) - rest.begin());
    const std::string_view label = text.substr(hyphen - kPrefixLength, kPrefixLength + 1 + counter);
    if (counter > 0 && RunNames::is_prefix(label.substr(0, kPrefixLength))) add_once(labels, label);
  }
  return labels;
}

// A dot may come before it, since a host under a domain is that run's too. One after it may only end a sentence.
bool has_whole_name(std::string_view text, std::string_view name) {
  for (size_t at = text.find(name); at != kNone; at = text.find(name, at + 1)) {
    std::string_view after = text.substr(at + name.size());
    if (after.starts_with('.')) after.remove_prefix(1);
    if ((at == 0 || !continues_name(text[at - 1])) && (after.empty() || !continues_name(after.front()))) return true;
  }
  return false;
}

// A run transfers objects only between its own accounts.
bool involves_stranger(const Target& target, const Exchange& poll) {
  const std::string& requester = poll.field("requester").text();
  const auto is_it = [&](const Account& account) { return iequals(account.id, requester); };
  return !requester.empty() && std::ranges::none_of(target.accounts, is_it);
}

bool is_old(const Session& session, const Exchange& poll) {
  const auto queued = parse_instant(poll.field("message-date").text());
  return queued &&
         static_cast<double>(server_time(poll.response) - *queued) > kSecondsOfUse + session.policy.pending_wait;
}

// A registry may hide an object from all but its sponsor, so each account asks.
bool is_gone(Session& session, const RunObject& about, Trail& trail) {
  if (!session.can_send(kInfo, about.object)) return false;
  for (size_t account = 0; account < session.target.accounts.size(); ++account) {
    const ExchangePtr read = session.perform(session.call(kInfo, about.object, about.id, account), trail);
    if (read->succeeded()) return read->has_status("pendingDelete");
    if (!read->says_absent()) return false;
  }
  return true;
}

}  // namespace

std::optional<RunObject> run_object_in(const Session& session, const Exchange& poll) {
  if (involves_stranger(session.target, poll)) return std::nullopt;
  const std::string& stated = poll.field("id").text();
  const std::string text = lower(stated.empty() ? poll.field("message-text").text() : stated);
  const std::string& type = poll.field("object").text();
  for (const std::string& label : labels_in(text)) {
    for (const std::string& object : object_types()) {
      // Several types of object may have the bare label for an id.
      const bool is_bare = object_type(object).id_form == ObjectType::IdForm::handle;
      if (is_bare && object != (type.empty() ? kContact : type)) continue;
      for (size_t account = 0; account < session.target.accounts.size(); ++account) {
        std::string id = session.names.id_for(object, label, account);
        const bool is_named = is_bare && !stated.empty() ? lower(id) == text : has_whole_name(text, lower(id));
        if (is_named) return RunObject{object, std::move(id), label.substr(0, label.find('-'))};
      }
    }
  }
  return std::nullopt;
}

bool is_left_over(Session& session, const Exchange& poll, const RunObject& about, Trail& trail) {
  return is_old(session, poll) || is_gone(session, about, trail);
}

}  // namespace rppspec
