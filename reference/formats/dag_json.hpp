// DAG-JSON: JSON in which a map whose first key is "/" may stand for a link or for bytes.
#pragma once

#include "core/base_encoding.hpp"
#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

Value read_dag_json(std::string_view bytes, const Options& options, Notes& notes);
std::string write_dag_json(const Value& value, const Options& options);

// The binary CID that a link's text spells, if it spells one.
std::optional<Decoded> decode_dag_link(std::string_view text);
// Whether a plain map, once written, would be forbidden or would read back as a link or bytes.
bool is_reserved_map(const Map& map);

namespace reason {
// clang-format off
inline constexpr Reason dag_not_base64{"not-base64", "DAG-JSON, Bytes", "the bytes are not base64"};
inline constexpr Reason dag_padded_base64{"padded-base64", "DAG-JSON, Bytes", "the base64 is padded"};
inline constexpr Reason dag_base64_spare_bits{"base64-spare-bits", "DAG-JSON, Bytes", "the base64 ends in spare bits that are not zero"};
inline constexpr Reason dag_not_a_cid{"not-a-cid", "DAG-JSON, Links", "the link is not a CID"};
inline constexpr Reason dag_upper_case_link{"upper-case-link", "DAG-JSON, Links", "the link's base32 has upper-case letters"};
inline constexpr Reason dag_link_spare_bits{"link-spare-bits", "DAG-JSON, Links", "the link ends in spare bits that are not zero"};
inline constexpr Reason dag_link_with_sibling{"link-with-sibling", "DAG-JSON, The Reserved Namespace", "a map starts as a link and has another key"};
inline constexpr Reason dag_bytes_with_inner_sibling{"bytes-with-inner-sibling", "DAG-JSON, The Reserved Namespace", "a map starts as bytes and its inner map has another key"};
inline constexpr Reason dag_bytes_with_outer_sibling{"bytes-with-outer-sibling", "DAG-JSON, The Reserved Namespace", "a map starts as bytes and has another key"};
inline constexpr Reason dag_forbidden_once_sorted{"forbidden-once-sorted", "DAG-JSON, The Reserved Namespace", "a map becomes a forbidden form when its keys are sorted"};
inline constexpr Reason dag_forbidden_until_sorted{"forbidden-until-sorted", "DAG-JSON, The Reserved Namespace", "a map looks like a forbidden form until its keys are sorted"};
// clang-format on
}  // namespace reason

}  // namespace jsonassay
