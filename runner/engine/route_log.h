// What each route has been seen to accept. A refusal shows nothing about a route that accepts nothing.
#pragma once

#include <map>
#include <set>
#include <string>

#include "suite/check/exchange.h"

namespace rppspec {

class RouteLog {
 public:
  explicit RouteLog(const Profile& profile) : profile_(profile) {}

  void note(const Exchange& exchange);
  // Names the route that the exchange took. A route that needs a body counts once for each format.
  std::string route_of(const Exchange& exchange) const;
  // Whether that route has accepted any command. A raw request has no route to doubt.
  bool has_accepted(const Exchange& exchange) const;
  // Whether the exchange's case chose a field that no accepted command of this kind has had.
  bool has_unproven_field(const Exchange& exchange) const;

 private:
  const Profile& profile_;
  std::set<std::string> routes_;
  std::map<std::string, std::set<std::string>> fields_;  // by command
};

// Whether the server carried out the command, and said so with a status of success. A 404 can also be the answer to a
// check, but every missing route gives that.
bool is_accepted(const Exchange& exchange);
// Whether the answer says that the object does not exist. A bare 404 says so only on a route that is known to be there.
bool says_absent(const Exchange& exchange);
// Whether the answer tells nothing of the object, because the endpoint is missing or broken.
bool is_out_of_order(const Exchange& exchange);

}  // namespace rppspec
