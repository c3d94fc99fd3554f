// Numbers, biased toward the places where implementations go wrong.
#pragma once

#include "generate/dialect.hpp"

namespace jsonassay {

// With a magnitude below 2^most_bits, often beside a power of two or ten.
Number any_integer(Dice& dice, int most_bits);
// Any finite value of a binary kind; a subnormal only if allowed.
Number any_binary_float(Dice& dice, NumberKind kind, bool subnormals);
Number any_decimal_float(Dice& dice, NumberKind kind);
Number any_non_finite(Dice& dice, NumberKind kind);

// A decimal of up to 17 digits in binary64's normal range. A daring draft may leave both.
Number any_float_text(Draft& draft);
// A decimal of up to 400 digits, with an exponent within ±most_exponent.
Number any_exact_decimal(Dice& dice, int most_exponent);
// The tie between two neighbouring binary64 values, or a hair to one side of it.
Number near_halfway(Dice& dice);

}  // namespace jsonassay
