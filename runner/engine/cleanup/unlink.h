// Frees a domain's hosts and contacts before it is deleted. A registry may keep a deleted domain for weeks, and nothing
// that it uses can be deleted in that time.
#pragma once

#include <string>

#include "runner/engine/session/session.h"

namespace rppspec {

// Removes the domain's links, but for those in the `spared` fields. It does nothing once the registry has been seen to
// delete such a domain at once, and it lets every refusal pass.
void unlink_domain(Session& session, const std::string& name, Trail& trail, const Strings& spared = {});
// Finds out, once for each Holding::grace, whether a delete that was answered with `answer` was final.
void learn_from_delete(Session& session, const Exchange& answer, const std::string& grace, Trail& trail);

// An update by the object's sponsor, and the wait for it if it is left pending. Says whether it was accepted.
bool update_as_sponsor(Session& session, const std::string& object, const std::string& id, const Value& fields,
                       Trail& trail);

// Takes the run's objects out of these fields of a domain, each as often as it is listed. False when an update fails.
bool drop_links(Session& session, const std::string& name, const Strings& fields, Trail& trail);

}  // namespace rppspec
