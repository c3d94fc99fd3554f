// The inputs of encode cases: typed JSON or DAG-CBOR, of a value that encode may be given.
#pragma once

#include <optional>
#include <string>

#include "core/value.hpp"

namespace jsonassay {

// Throws Unrepresentable for a value that DAG-CBOR cannot carry.
std::string write_encode_input(const Value& value, bool as_cbor);
// Nothing if the input is ill formed, or if encode may not be given it.
std::optional<Value> read_encode_value(std::string_view input, bool is_cbor);

}  // namespace jsonassay
