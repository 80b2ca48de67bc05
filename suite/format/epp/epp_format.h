// The codecs epp-xml and epp-json: EPP's own messages, in XML and in its JSON mapping.
#pragma once

#include <memory>

#include "suite/format/format.h"

namespace rppspec {

std::unique_ptr<Format> make_epp_format(BodySyntax syntax, const FormatOptions& options);

}  // namespace rppspec
