// What the reader of JSON-B, JSON-C and JSON-D can find, besides what the JSON reader can.
#pragma once

#include "core/errors.hpp"

namespace jsonassay::reason {

// clang-format off
inline constexpr Reason truncated_token{"truncated-token", "JSON-BCD §4", "the document ends inside a binary token"};
inline constexpr Reason no_terminal_chunk{"no-terminal-chunk", "JSON-BCD §4", "chunks end without a terminal chunk"};
inline constexpr Reason mixed_chunks{"mixed-chunks", "JSON-BCD §4", "string and data chunks are mixed"};
inline constexpr Reason colon_after_binary_key{"colon-after-binary-key", "JSON-BCD §3", "a colon follows a binary key"};
inline constexpr Reason key_not_a_string{"key-not-a-string", "JSON-BCD §3", "a binary key is not a string"};
inline constexpr Reason unassigned_tag{"unassigned-tag", "JSON-BCD §4", "this byte is not a tag"};
inline constexpr Reason later_revision_tag{"later-revision-tag", "JSON-BCD §4", "this tag belongs to a later revision of the draft than 03"};
inline constexpr Reason undefined_code{"undefined-code", "JSON-BCD §5", "a code has no definition; if a dictionary defines it, give that with --dictionary"};
inline constexpr Reason misplaced_definition{"misplaced-definition", "JSON-BCD §3", "a definition does not stand before { or ["};
inline constexpr Reason definition_without_string{"definition-without-string", "JSON-BCD §5", "no binary string follows the code being defined"};
inline constexpr Reason data_code_as_key{"data-code-as-key", "JSON-BCD §5", "a key is a code that stands for data"};

inline constexpr Reason top_level_scalar{"top-level-scalar", "JSON-BCD §3", "the document is not an object or an array"};
inline constexpr Reason comma_after_binary_value{"comma-after-binary-value", "JSON-BCD §3", "a comma follows a binary value"};
inline constexpr Reason stray_whitespace{"stray-whitespace", "JSON-BCD §3", "whitespace stands beside no bracket, comma or colon"};
inline constexpr Reason text_token{"text-token", "JSON-BCD §3", "a string or a number is written as text"};
inline constexpr Reason split_character{"split-character", "JSON-BCD §4", "a character is split across chunks"};
inline constexpr Reason negative_zero_integer{"negative-zero-integer", "JSON-BCD §4", "a negative integer is zero"};
inline constexpr Reason empty_bignum{"empty-bignum", "JSON-BCD §4", "a bignum has no bytes"};
inline constexpr Reason higher_level_tag{"higher-level-tag", "JSON-BCD §2.1", "a tag belongs to a higher level of the format"};
inline constexpr Reason whitespace_before_definition{"whitespace-before-definition", "JSON-BCD §3", "whitespace stands before a definition"};
inline constexpr Reason redefined_code{"redefined-code", "JSON-BCD §5", "a code is defined again"};
inline constexpr Reason code_as_value{"code-as-value", "JSON-BCD §5", "a code stands as a value"};
inline constexpr Reason code_bound_to_data{"code-bound-to-data", "JSON-BCD §5", "a code is bound to data"};
inline constexpr Reason dictionary_definition_tag{"dictionary-definition-tag", "JSON-BCD §5", "the tags CC to CE have no stated meaning"};
inline constexpr Reason dictionary{"dictionary", "JSON-BCD §5", "the document names a dictionary"};
inline constexpr Reason decimal_float{"decimal-float", "JSON-BCD §6", "a decimal float may be in BID or in DPD"};
inline constexpr Reason irregular_intel80{"irregular-intel80", "JSON-BCD §6", "an intel80's integer bit contradicts its exponent"};
// clang-format on

}  // namespace jsonassay::reason
