#include "suite/fuzz/moves/move.h"

#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {

Value& Move::map_at(std::string_view key) {
  Value* found = step.find(key);
  return found != nullptr ? *found : step.set(key, Value::map());
}

Move Move::as_ordinary() const {
  return {.step = origin, .on = on, .operation = operation, .object = object, .is_doubtful = is_doubtful};
}

std::string Move::summary() const {
  std::string text = command_name(operation, object);
  if (is_mutated()) text += " (" + mutation + (place.empty() ? "" : " at " + place) + ")";
  return text;
}

Move plain_move(const std::string& operation, const Slot* slot, size_t account) {
  Move move{.step = Value::map({{"do", operation}}), .operation = operation};
  if (slot != nullptr) {
    move.step.set("on", slot->name);
    move.on = slot->name;
    move.object = slot->object;
  }
  if (account == 1) move.step.set("as", "second");
  return move;
}

}  // namespace rppspec::fuzz
