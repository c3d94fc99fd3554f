// The points that the judge finds in a value or an output, after the reader has done.
#pragma once

#include "core/errors.hpp"

namespace jsonassay::reason {

// clang-format off
inline constexpr Reason deep_nesting{"deep-nesting", "RFC 7159 §9", "the nesting is deeper than 20"};
inline constexpr Reason large_document{"large-document", "RFC 7159 §9", "the document, written out, is larger than 256 KiB"};
inline constexpr Reason huge_expansion{"huge-expansion", "RFC 7159 §9", "the document expands hugely when it is written out"};
inline constexpr Reason past_declared_limit{"past-declared-limit", "RFC 7159 §9", "the document is past a declared limit"};
inline constexpr Reason past_reference_limit{"past-reference-limit", "RFC 7159 §9", "the document is past the reference's own limits"};
inline constexpr Reason large_integer{"large-integer", "RFC 7159 §6", "an integer is larger than every implementation has to take"};
inline constexpr Reason long_number{"long-number", "RFC 7159 §6", "a number is longer or finer than every implementation has to take"};
inline constexpr Reason number_overflow{"overflow", "RFC 7159 §6", "a number is above binary64's range"};
inline constexpr Reason number_underflow{"underflow", "RFC 7159 §6", "a number is below binary64's normal range"};
inline constexpr Reason signed_zero{"signed-zero", "RFC 8785, erratum 7920", "a zero has a minus sign"};
inline constexpr Reason non_finite_value{"non-finite-value", "RFC 7159 §6", "the value holds NaN or an infinity"};

inline constexpr Reason unsorted_names{"unsorted-names", "the format's order of members", "names are out of order"};
inline constexpr Reason misspelled_string{"misspelled-string", "the format's spelling of strings", "a string is not escaped as the format asks"};
inline constexpr Reason misspelled_integer{"misspelled-integer", "the format's spelling of integers", "an integer is not in its canonical form"};
inline constexpr Reason misspelled_number{"misspelled-number", "the format's spelling of numbers", "a number is not in its canonical form"};

inline constexpr Reason fraction{"fraction", "the format's numbers", "a number is not an integer"};
inline constexpr Reason integer_in_other_form{"integer-in-other-form", "the format's numbers", "an integer has a point, an exponent or the form -0"};
inline constexpr Reason equivalent_names{"equivalent-names", "OLPC Canonical JSON, strings", "two names are equal in NFC"};

inline constexpr Reason exponent{"exponent", "DAG-JSON, Numbers", "a float has an exponent"};
inline constexpr Reason wide_integer{"wide-integer", "DAG-JSON, Numbers", "an integer is past 2^53-1, within int64"};
inline constexpr Reason reserved_map{"reserved-map", "DAG-JSON, The Reserved Namespace", "a plain map would be a forbidden form, or would read back as a link or bytes"};
inline constexpr Reason uncommon_cid{"uncommon-cid", "multiformats, CID", "a CID has an uncommon codec or hash"};
inline constexpr Reason unusual_digest{"unusual-digest", "multiformats, multihash", "a CID's digest has an unusual length"};
inline constexpr Reason negative_zero{"negative-zero", "MemoDB JSON, Integers", "an integer is written -0"};
inline constexpr Reason integer_out_of_range{"integer-out-of-range", "MemoDB JSON, Integers", "an integer is outside -2^63 to 2^64-1"};
inline constexpr Reason big_binary_integer{"big-binary-integer", "JSON-BCD §4", "a binary integer is outside -2^63 to 2^64-1"};

// Milder kinds of a reader's rejections: a lenient decoder finds a meaning in these.
inline constexpr Reason memodb_strtod_float{"strtod-float", "MemoDB JSON, Floats", "a float is spelled as C allows and JSON does not"};
inline constexpr Reason dag_lenient_base64{"lenient-base64", "DAG-JSON, Bytes", "the base64 has the URL alphabet, wrong padding or whitespace"};
inline constexpr Reason dag_other_multibase{"other-multibase", "DAG-JSON, Links", "the link is padded, or is in neither base32 nor base58"};
// clang-format on

}  // namespace jsonassay::reason
