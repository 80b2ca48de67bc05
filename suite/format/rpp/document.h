// Puts fields at their places in an rpp-json document, with each "@type" that the grammar asks for on the way.
#pragma once

#include "suite/format/rpp/places.h"

namespace rppspec {

// Adds what `fields` have for the place to `document`. `current` is the object as last read.
void write_place(Value& document, const RppPlace& place, const Value& fields, const Value& current = {});

// A create, a process, or an object's whole state.
Value rpp_document(const RppBody& body, const Value& fields, const Value& current = {});

}  // namespace rppspec
