// What the fuzzer asks of the vocabulary about a field or a type of object.
#pragma once

#include <string>
#include <string_view>

#include "suite/vocabulary/vocabulary.h"

namespace rppspec::fuzz {

// The fields and statuses that the model gives a meaning of their own.
inline const std::string kStatuses = "statuses";
inline const std::string kAuthInfo = "auth-info";
inline const std::string kRemoveAll = "remove-all-dnssec";
inline const std::string kPendingTransfer = "pendingTransfer";

// The operations on objects that moves are made of. A restore is none of them: it costs money on a real registry.
const Strings& object_operations();

// Whether its id is a short word, and no DNS name.
bool has_handle(std::string_view object);
bool has_field(std::string_view object, std::string_view field);
// Whether other objects can refer to it.
bool is_linkable(std::string_view object);

// Whether a field of a command holds the ids of objects.
bool is_name_field(std::string_view field);
// The type of the objects whose ids the field holds, in a command on `object`.
const std::string& named_type(const Field& field, const std::string& object);
// The id that a command with these fields renames its object to, or null.
const Value& new_id_in(const Value& fields);
// Whether it refers to objects with a handle, as a domain's contacts do.
bool refers_to_handles(const Field& field);
// Whether it adds items to a list or removes them, as add-ns does.
bool edits_items(const Field& field);
// Whether moves leave the field alone: it belongs to a feature, and the vocabulary has no value for it. Such a value
// could make an object that the run does not know of, or hand one to a stranger.
bool is_never_sent(const Field& field);
// The feature that the field belongs to, or the one that this is a part of. Empty for most fields.
const std::string& main_feature_of(const Field& field);
// Whether it holds statuses, or edits them.
bool is_about_statuses(const Field& field);
// Lists of choices that share a group, such as disclose and withhold, are two ways to say one thing. A command has one
// of them, and a server may show either.
bool is_alternative(const Field& field);
// The field that the others of the group only add to, as voice-extension adds to voice. Null when it is no such group.
const Field* head_of_group(const Field& field);

}  // namespace rppspec::fuzz
