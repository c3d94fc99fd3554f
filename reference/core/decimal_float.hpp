// IEEE 754-2008 §3.5: decimal32, decimal64 and decimal128, in both of their encodings.
#pragma once

#include <optional>

#include "core/number.hpp"

namespace jsonassay {

enum class DecimalEncoding : std::uint8_t {
  bid,  // the coefficient is a binary integer
  dpd,  // densely packed decimal: three digits in each ten bits
};

Number decode_decimal_float(NumberKind kind, Uint128 bits, DecimalEncoding encoding);
// Nothing if the number's kind cannot hold it exactly.
std::optional<Uint128> encode_decimal_float(const Number& number, DecimalEncoding encoding);

}  // namespace jsonassay
