#include "core/binary_float.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include "core/big_integer.hpp"

namespace jsonassay {
namespace {

// Digits past `count` can only break a tie, and a final 1 does that as well as all of them.
Number cut_to_digits(const Number& number, std::size_t count) {
  if (number.digits.size() <= count) return number;
  const auto dropped = static_cast<Int128>(number.digits.size() - count - 1);
  return make_decimal(number.kind, number.negative, number.digits.substr(0, count) + '1',
                      number.exponent + dropped);
}

// Rounds numerator / denominator × 2^scale.
Number round_ratio(NumberKind kind, bool negative, BigInteger numerator, BigInteger denominator,
                   int scale) {
  const BinaryLayout layout = binary_layout(kind);
  int top = static_cast<int>(msb(numerator)) - static_cast<int>(msb(denominator));
  if ((numerator << std::max(-top, 0)) < (denominator << std::max(top, 0))) --top;
  const int exponent = std::max(top + scale - layout.precision + 1, layout.least_exponent());
  numerator <<= std::max(scale - exponent, 0);
  denominator <<= std::max(exponent - scale, 0);

  BigInteger quotient;
  BigInteger remainder;
  divide_qr(numerator, denominator, quotient, remainder);
  auto significand = quotient.convert_to<Uint128>();
  remainder *= 2;
  if (remainder > denominator || (remainder == denominator && significand % 2 == 1)) ++significand;
  if (exponent + bit_width(significand) - 1 > layout.bias()) {
    return make_non_finite(kind, Category::infinite, negative);
  }
  return make_binary(kind, negative, significand, exponent);
}

double decimal_to_double(const Number& number) {
  // No tie between two binary64 values has more than 768 digits.
  const Number cut = cut_to_digits(number, 800);
  const std::string text = cut.digits + 'e' + to_signed_digits(cut.exponent);
  double value = 0;
  if (fast_float::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
    value = number.scientific_exponent() > 0 ? std::numeric_limits<double>::infinity() : 0;
  }
  return number.negative ? -value : value;
}

}  // namespace

BinaryLayout binary_layout(NumberKind kind) {
  switch (kind) {
    case NumberKind::binary16: return {5, 11};
    case NumberKind::binary32: return {8, 24};
    case NumberKind::binary128: return {15, 113};
    case NumberKind::intel80: return {15, 64, true};
    default: return {11, 53};
  }
}

bool is_irregular_intel80(Uint128 bits) {
  const bool has_exponent = (bits >> 64 & low_bits(15)) != 0;
  const bool has_integer_bit = (bits >> 63 & 1) != 0;
  return has_exponent != has_integer_bit;
}

Number decode_binary_float(NumberKind kind, Uint128 bits) {
  const BinaryLayout layout = binary_layout(kind);
  const bool negative = (bits >> (layout.fraction_bits() + layout.exponent_bits) & 1) != 0;
  const int biased = static_cast<int>(bits >> layout.fraction_bits()) & layout.all_ones();
  Uint128 significand = bits & low_bits(layout.fraction_bits());
  if (biased == 0) return make_binary(kind, negative, significand, layout.least_exponent());

  if (!layout.stores_integer_bit) significand |= layout.integer_bit();
  if (significand < layout.integer_bit()) return make_non_finite(kind, Category::nan, negative);
  if (biased == layout.all_ones()) {
    const bool infinite = significand == layout.integer_bit();
    return make_non_finite(kind, infinite ? Category::infinite : Category::nan, negative);
  }
  return make_binary(kind, negative, significand, layout.least_exponent() + biased - 1);
}

Uint128 encode_binary_float(const Number& number) {
  const BinaryLayout layout = binary_layout(number.kind);
  int biased = 0;
  Uint128 significand = 0;
  if (!number.is_finite()) {
    biased = layout.all_ones();
    significand = layout.integer_bit();
    if (number.category == Category::nan) significand |= layout.integer_bit() >> 1;
  } else if (!number.is_zero()) {
    const auto exponent = static_cast<int>(number.exponent);
    const int room = exponent - layout.least_exponent();
    const int shift = std::min(layout.precision - bit_width(number.significand), room);
    significand = number.significand << shift;
    if (significand >= layout.integer_bit()) biased = room - shift + 1;
  }
  const int sign = number.negative ? 1 << layout.exponent_bits : 0;
  return static_cast<Uint128>(sign | biased) << layout.fraction_bits() |
         (significand & low_bits(layout.fraction_bits()));
}

Number round_to(NumberKind kind, const Number& number) {
  if (!number.is_finite()) return make_non_finite(kind, number.category, number.negative);
  if (number.is_zero() || number.kind == kind) {
    return make_binary(kind, number.negative, number.significand, number.exponent);
  }
  if (number.is_binary()) {
    return round_ratio(kind, number.negative, number.significand, 1,
                       static_cast<int>(number.exponent));
  }
  if (kind == NumberKind::binary64) return from_double(decimal_to_double(number));

  // The widest kind lies within 10^±5000, and its ties have fewer than 12,000 digits.
  if (number.scientific_exponent() < -5000) return make_binary(kind, number.negative, 0, 0);
  if (number.scientific_exponent() > 5000) {
    return make_non_finite(kind, Category::infinite, number.negative);
  }
  const Number cut = cut_to_digits(number, 12'000);
  const auto exponent = static_cast<int>(cut.exponent);
  return round_ratio(kind, number.negative,
                     big_from_digits(cut.digits) * power(5, std::max(exponent, 0)),
                     power(5, std::max(-exponent, 0)), exponent);
}

Number exact_decimal(const Number& number) {
  if (!number.is_binary() || !number.is_finite()) return number;
  // 2^-n is 5^n × 10^-n.
  const auto exponent = static_cast<int>(number.exponent);
  const BigInteger scale = exponent < 0 ? power(5, -exponent) : BigInteger(1) << exponent;
  return make_decimal(NumberKind::decimal, number.negative,
                      big_to_digits(scale * BigInteger(number.significand)), std::min(exponent, 0));
}

Number shortest_decimal(const Number& number) {
  if (number.kind != NumberKind::binary64 || !number.is_finite()) return exact_decimal(number);
  std::array<char, 32> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                  std::fabs(to_double(number)), std::chars_format::scientific)
                        .ptr;
  const std::string text(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
  const std::size_t e = text.find('e');
  std::string digits = text.substr(0, e);
  std::erase(digits, '.');
  const int exponent = std::stoi(text.substr(e + 1)) - static_cast<int>(digits.size()) + 1;
  return make_decimal(NumberKind::decimal, number.negative, digits, exponent);
}

double to_double(const Number& number) {
  if (!number.is_binary() && number.is_finite() && !number.is_zero()) {
    return decimal_to_double(number);
  }
  const Uint128 bits = encode_binary_float(round_to(NumberKind::binary64, number));
  return std::bit_cast<double>(static_cast<std::uint64_t>(bits));
}

Number from_double(double value) {
  return decode_binary_float(NumberKind::binary64, std::bit_cast<std::uint64_t>(value));
}

bool same_value(const Number& left, const Number& right) {
  if (left.is_zero() || right.is_zero()) return left.is_zero() && right.is_zero();
  if (left.category != right.category || left.negative != right.negative) return false;
  if (!left.is_finite()) return true;
  if (left.is_binary() != right.is_binary()) {
    return same_value(exact_decimal(left), exact_decimal(right));
  }
  return left.exponent == right.exponent && left.digits == right.digits &&
         left.significand == right.significand;
}

Range binary64_range(const Number& number) {
  if (number.is_zero()) return Range::zero;
  if (number.is_binary() ? magnitude(number.exponent) < 900
                         : magnitude(number.scientific_exponent()) < 308) {
    return Range::normal;
  }
  static const Number least = exact_decimal(from_double(std::numeric_limits<double>::min()));
  static const Number most = exact_decimal(from_double(std::numeric_limits<double>::max()));
  const Number exact = exact_decimal(number);
  if (compare_magnitudes(exact, least) < 0) return Range::below_normal;
  return compare_magnitudes(exact, most) > 0 ? Range::above_normal : Range::normal;
}

}  // namespace jsonassay
