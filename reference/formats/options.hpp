#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/decimal_float.hpp"

namespace jsonassay {

// How U+0000 to U+001F stand in a string. JSON escapes them (RFC 7159 §7).
enum class Controls : std::uint8_t { escaped, raw };

// The choices that a profile, a user or the judge makes for a reader or writer.
struct Options {
  bool integers_in_full = false;   // Canonical JSON version 1, Matrix and OLPC
  bool binary_only = false;        // JSON-B0 and JSON-C0
  bool non_finite_floats = false;  // MemoDB's extension of DAG-CBOR
  bool first_wins = false;         // for a repeated wrapper name or a redefined code
  DecimalEncoding decimals = DecimalEncoding::bid;
  const std::vector<std::string>* dictionaries = nullptr;  // JSON-C: the ones that can be read
  bool write_with_dictionaries = false;
  std::string (*float_text)(const Number&) = nullptr;  // typed JSON: in place of the exact value
};

}  // namespace jsonassay
