// Which objects and messages a request names in a format file's bodies, going by where its templates put their ids.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "suite/format/file/request_template.h"
#include "suite/format/outline/outline.h"
#include "suite/vocabulary/vocabulary.h"

namespace rppspec {

class IdSlots {
 public:
  IdSlots();

  void add(const CommandKind& command, const std::vector<TemplateSlot>& slots);

  // See Format::acted_on(). The slots of every template count, since a body may be meant for another route. Only a
  // path at which the command's own template has another field is left out, such as the `name` of a contact.
  std::optional<Strings> objects_in(const Outline& outline, const CommandKind& command) const;
  Strings messages_in(const Outline& outline) const;

 private:
  std::vector<TemplateSlot> objects_;
  std::vector<TemplateSlot> messages_;
  std::map<CommandKind, std::vector<TemplateSlot>> by_command_;
};

}  // namespace rppspec
