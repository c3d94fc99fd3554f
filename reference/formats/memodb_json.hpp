// MemoDB JSON: JSON in which every object is a wrapper for a float, bytes, a CID or a map.
#pragma once

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

Value read_memodb_json(std::string_view bytes, const Options& options, Notes& notes);
// Always as the server writes it.
std::string write_memodb_json(const Value& value, const Options& options);

namespace reason {
// clang-format off
inline constexpr Reason memodb_not_a_wrapper{"not-a-wrapper", "MemoDB JSON, Special JSON objects", "an object is not exactly one of float, base64, cid and map"};
inline constexpr Reason memodb_wrong_payload{"wrong-payload", "MemoDB JSON, Special JSON objects", "a wrapper holds the wrong kind of value"};
inline constexpr Reason memodb_bare_fraction{"bare-fraction", "MemoDB JSON, Integers", "a bare number is not an integer"};
inline constexpr Reason memodb_bare_whole_number{"bare-whole-number", "MemoDB JSON, Integers", "an integer has a fraction or an exponent"};
inline constexpr Reason memodb_float_holds_number{"float-holds-number", "MemoDB JSON, Floats", "a float wrapper holds a number, not a string"};
inline constexpr Reason memodb_not_a_float{"not-a-float", "MemoDB JSON, Floats", "a float's text is not a number"};
inline constexpr Reason memodb_not_padded_base64{"not-padded-base64", "MemoDB JSON, Byte strings", "the bytes are not padded standard base64"};
inline constexpr Reason memodb_base64_spare_bits{"base64-spare-bits", "MemoDB JSON, Byte strings", "the base64 ends in spare bits that are not zero"};
inline constexpr Reason memodb_wrong_multibase{"wrong-multibase", "MemoDB JSON, CIDs", "a CID does not start with u"};
inline constexpr Reason memodb_broken_cid{"broken-cid", "MemoDB JSON, CIDs", "the text after u is not unpadded base64url of a version 1 CID"};
inline constexpr Reason memodb_cid_spare_bits{"cid-spare-bits", "MemoDB JSON, CIDs", "a CID ends in spare bits that are not zero"};
// clang-format on
}  // namespace reason

}  // namespace jsonassay
