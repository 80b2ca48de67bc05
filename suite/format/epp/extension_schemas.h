// A user's XML Schemas, which the extension elements of responses are held to.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "suite/message/element.h"

namespace rppspec {

class ExtensionSchemas {
 public:
  // The files may import one another, or local files; nothing is fetched. Throws InputError.
  explicit ExtensionSchemas(const Strings& paths);

  // The faults of the elements under <extension> whose namespace has a schema. Without `ordered`, as for JSON, the
  // order and presence of children are not judged.
  Strings check(const Element& root, bool ordered) const;

 private:
  struct Compiled;

  Strings namespaces_;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace rppspec
