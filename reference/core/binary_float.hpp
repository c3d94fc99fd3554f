// IEEE 754's binary formats and Intel's 80-bit one, by integer arithmetic alone.
#pragma once

#include "core/number.hpp"

namespace jsonassay {

struct BinaryLayout {
  int exponent_bits;
  int precision;
  bool stores_integer_bit = false;

  [[nodiscard]] int fraction_bits() const { return stores_integer_bit ? precision : precision - 1; }
  [[nodiscard]] int bias() const { return (1 << (exponent_bits - 1)) - 1; }
  [[nodiscard]] int all_ones() const { return (1 << exponent_bits) - 1; }
  [[nodiscard]] Uint128 integer_bit() const { return Uint128{1} << (precision - 1); }
  // The weight of the last bit of a subnormal.
  [[nodiscard]] int least_exponent() const { return 2 - bias() - precision; }
};

BinaryLayout binary_layout(NumberKind kind);

Number decode_binary_float(NumberKind kind, Uint128 bits);
Uint128 encode_binary_float(const Number& number);
// Whether the explicit integer bit contradicts the exponent: a pseudo-denormal, unnormal,
// pseudo-infinity or pseudo-NaN. The first decodes at face value and the rest as NaN, as on an x87.
bool is_irregular_intel80(Uint128 bits);

// The nearest value of a binary kind, ties to even.
Number round_to(NumberKind kind, const Number& number);
// The same value in a kind that is not binary.
Number exact_decimal(const Number& number);
// As above, but a binary64 gives the fewest digits that round back to it.
Number shortest_decimal(const Number& number);

double to_double(const Number& number);
Number from_double(double value);

// By the value denoted, whatever the kinds. NaN equals NaN, and the sign of zero is ignored.
bool same_value(const Number& left, const Number& right);

// Where a finite number lies against binary64's normal range.
enum class Range : std::uint8_t { zero, below_normal, normal, above_normal };
Range binary64_range(const Number& number);

}  // namespace jsonassay
