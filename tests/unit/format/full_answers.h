// Responses that hold all that a format allows. They are made from the grammars and from the pointers of format files,
// and never from fixtures/places/, so that they can show a place to be wrong.
#pragma once

#include "suite/vocabulary/vocabulary.h"

namespace rppspec {

// `format` is the name of a codec or of a built-in format file.
Strings full_answers(const std::string& format, const CommandKind& command);

}  // namespace rppspec
