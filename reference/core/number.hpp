// Exact numbers. An exponent is never written out to compare or keep one, so 1e10000000 is instant.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/integers.hpp"

namespace jsonassay {

enum class NumberKind : std::uint8_t {
  integer,
  decimal,  // a JSON number with a point or an exponent
  binary16,
  binary32,
  binary64,
  binary128,
  intel80,
  decimal32,
  decimal64,
  decimal128,
};

enum class Category : std::uint8_t { finite, infinite, nan };

constexpr bool is_binary(NumberKind kind) {
  return kind >= NumberKind::binary16 && kind <= NumberKind::intel80;
}

// A binary kind is significand × 2^exponent, with the significand odd or zero. Any other kind is
// digits × 10^exponent, with no zero at either end of the digits. So each value has one form.
struct Number {
  NumberKind kind = NumberKind::integer;
  Category category = Category::finite;
  bool negative = false;
  std::string digits;
  Int128 exponent = 0;
  Uint128 significand = 0;

  [[nodiscard]] bool is_binary() const { return jsonassay::is_binary(kind); }
  [[nodiscard]] bool is_finite() const { return category == Category::finite; }
  [[nodiscard]] bool is_zero() const { return is_finite() && digits.empty() && significand == 0; }
  [[nodiscard]] bool is_whole() const { return is_finite() && exponent >= 0; }
  // The exponent of the form d.ddd × 10^e. Not for binary kinds.
  [[nodiscard]] Int128 scientific_exponent() const {
    return exponent + static_cast<Int128>(digits.size()) - 1;
  }
};

Number make_decimal(NumberKind kind, bool negative, std::string digits, Int128 exponent);
Number make_integer(bool negative, std::string digits);
Number make_binary(NumberKind kind, bool negative, Uint128 significand, Int128 exponent);
Number make_non_finite(NumberKind kind, Category category, bool negative);

// The rest take finite numbers of a kind that is not binary.

std::strong_ordering compare_magnitudes(const Number& left, const Number& right);
// Whether a whole number lies from -`most_negative` to `most_positive`.
bool lies_within(const Number& number, const Number& most_negative, const Number& most_positive);
bool is_safe_integer(const Number& number);  // ±(2^53−1)
bool fits_int64(const Number& number);
bool fits_int64_or_uint64(const Number& number);
bool fits_bignum(const Number& number);

// The magnitude of a whole number in plain digits.
std::string whole_digits(const Number& number);
// A whole number in plain digits, with no sign on zero.
std::string integer_text(const Number& number);
// The layout of ECMAScript's Number::toString, for any count of digits. Zero keeps its sign.
std::string general_text(const Number& number);

}  // namespace jsonassay
