// What the JSON reader can find in a text.
#pragma once

#include "core/errors.hpp"

namespace jsonassay::reason {

// clang-format off
inline constexpr Reason missing_value{"missing-value", "RFC 7159 §2", "the text ends where a value belongs"};
inline constexpr Reason trailing_content{"trailing-content", "RFC 7159 §2", "something follows the value"};
inline constexpr Reason false_whitespace{"false-whitespace", "RFC 7159 §2", "a comment or a character that is not JSON whitespace stands between tokens"};
inline constexpr Reason not_a_value{"not-a-value", "RFC 7159 §3", "no value starts with this character"};
inline constexpr Reason unknown_literal{"unknown-literal", "RFC 7159 §3", "a bare word is not true, false or null"};
inline constexpr Reason name_not_a_string{"name-not-a-string", "RFC 7159 §4", "a member does not start with a name in double quotes"};
inline constexpr Reason missing_colon{"missing-colon", "RFC 7159 §4", "no colon follows a name"};
inline constexpr Reason member_without_value{"member-without-value", "RFC 7159 §4", "a member has no value"};
inline constexpr Reason object_not_continued{"object-not-continued", "RFC 7159 §4", "neither a comma nor } follows a member"};
inline constexpr Reason missing_element{"missing-element", "RFC 7159 §5", "an array has a comma with no element on one side"};
inline constexpr Reason array_not_continued{"array-not-continued", "RFC 7159 §5", "neither a comma nor ] follows an element"};
inline constexpr Reason number_without_digits{"number-without-digits", "RFC 7159 §6", "a number does not start with a digit, or with a minus and a digit"};
inline constexpr Reason number_with_leading_zero{"number-with-leading-zero", "RFC 7159 §6", "a number has a leading zero"};
inline constexpr Reason fraction_without_digits{"fraction-without-digits", "RFC 7159 §6", "no digit follows a decimal point"};
inline constexpr Reason exponent_without_digits{"exponent-without-digits", "RFC 7159 §6", "an exponent has no digits"};
inline constexpr Reason non_finite_literal{"non-finite-literal", "RFC 7159 §6", "NaN and Infinity are not JSON numbers"};
inline constexpr Reason unclosed_string{"unclosed-string", "RFC 7159 §7", "a string has no closing quote"};
inline constexpr Reason raw_control_character{"raw-control-character", "RFC 7159 §7", "a control character in a string is not escaped"};
inline constexpr Reason unknown_escape{"unknown-escape", "RFC 7159 §7", "a backslash starts no known escape"};
inline constexpr Reason short_unicode_escape{"short-unicode-escape", "RFC 7159 §7", "four hex digits do not follow \\u"};
inline constexpr Reason invalid_utf8{"invalid-utf8", "RFC 7159 §8.1", "the bytes are not valid UTF-8"};

inline constexpr Reason whitespace{"whitespace", "RFC 7159 §2", "there is whitespace outside a string"};
inline constexpr Reason duplicate_name{"duplicate-name", "RFC 7159 §4", "an object repeats a name"};
inline constexpr Reason nul{"nul", "RFC 7159 §7", "a string holds U+0000"};
inline constexpr Reason noncharacter{"noncharacter", "RFC 7159 §7", "a string holds a noncharacter"};
inline constexpr Reason byte_order_mark{"byte-order-mark", "RFC 7159 §8.1", "the text starts with a byte order mark"};
inline constexpr Reason wide_encoding{"wide-encoding", "RFC 7159 §8.1", "the text is in UTF-16 or UTF-32"};
inline constexpr Reason lone_surrogate{"lone-surrogate", "RFC 7159 §8.2", "a string holds a lone surrogate"};
// clang-format on

}  // namespace jsonassay::reason
