// JSON-B, JSON-C and JSON-D (draft-hallambaker-jsonbcd-03), as docs/formats/json-bcd.md corrects
// it.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/bcd_reasons.hpp"
#include "formats/bcd_tags.hpp"
#include "formats/options.hpp"

namespace jsonassay {

// Reads the tags of every level, and notes those above `level`.
Value read_bcd(Level level, std::string_view bytes, const Options& options, Notes& notes);
std::string write_bcd(Level level, const Value& value, const Options& options);

// The codes of a dictionary, each with its Text or Bytes. Nothing if it is not a run of
// definitions.
using Definitions = std::vector<std::pair<std::uint64_t, Value>>;
std::optional<Definitions> read_dictionary(std::string_view bytes);
// §5: the DER object identifier of SHA-256, then the digest.
std::string dictionary_identifier(std::string_view bytes);

// The tag of that role with the narrowest field that holds `field`, then the field.
std::string tagged_field(Role role, Uint128 field);
// A number of a float kind under its own tag.
std::string float_token(const Number& number, DecimalEncoding decimals);

}  // namespace jsonassay
