#include "suite/format/format.h"

#include <algorithm>

#include "suite/format/epp/epp_format.h"
#include "suite/format/rpp/rpp_json.h"

namespace rppspec {
namespace {

struct Codec {
  std::string_view name;
  std::unique_ptr<Format> (*make)(const FormatOptions&);
};

// A table, because the linker drops a file of a static library that only registers itself.
constexpr Codec kCodecs[] = {
    {"epp-xml", make_epp_xml},
    {"epp-json", make_epp_json},
    {"rpp-json", [](const FormatOptions& /*options*/) { return make_rpp_json_format(); }},
};

}  // namespace

bool Reading::is_well_formed() const {
  return std::ranges::none_of(problems, [](const Problem& problem) { return problem.kind == "syntax"; });
}

std::unique_ptr<Format> make_format(std::string_view codec, const FormatOptions& options) {
  Strings names;
  for (const Codec& candidate : kCodecs) {
    if (candidate.name == codec) return candidate.make(options);
    names.emplace_back(candidate.name);
  }
  throw InputError(unknown_name("codec", codec, names));
}

}  // namespace rppspec
