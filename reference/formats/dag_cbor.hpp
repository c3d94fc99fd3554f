// DAG-CBOR, as a bridge to implementations that have it. It is not scored, so the reader takes any
// key order and any width; the writer is strict.
#pragma once

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

Value read_dag_cbor(std::string_view bytes, const Options& options, Notes& notes);
std::string write_dag_cbor(const Value& value, const Options& options);

namespace reason {
// clang-format off
inline constexpr Reason cbor_truncated{"cbor-truncated", "RFC 8949 §3", "the data ends inside an item"};
inline constexpr Reason cbor_trailing_bytes{"cbor-trailing-bytes", "DAG-CBOR, Strictness", "bytes follow the item"};
inline constexpr Reason cbor_unsupported_item{"cbor-unsupported-item", "DAG-CBOR, Strictness", "an indefinite length, a simple value or a tag is not part of DAG-CBOR"};
inline constexpr Reason cbor_key_not_text{"cbor-key-not-text", "DAG-CBOR, Map Keys", "a key is not a text string"};
inline constexpr Reason cbor_invalid_text{"cbor-invalid-text", "RFC 8949 §3.1", "a text string is not UTF-8"};
inline constexpr Reason cbor_bad_link{"cbor-bad-link", "DAG-CBOR, Links", "tag 42 does not hold a byte string that starts with a zero"};
inline constexpr Reason cbor_non_finite{"cbor-non-finite", "DAG-CBOR, Strictness", "NaN and the infinities are allowed only to and from memodb-json"};
// clang-format on
}  // namespace reason

}  // namespace jsonassay
