#include "core/number.hpp"

#include <utility>

#include "core/errors.hpp"
#include "core/limits.hpp"

namespace jsonassay {

Number make_decimal(NumberKind kind, bool negative, std::string digits, Int128 exponent) {
  Number number;
  number.kind = kind;
  number.negative = negative;
  const std::size_t last = digits.find_last_not_of('0');
  if (last == std::string::npos) return number;
  number.exponent = exponent + static_cast<Int128>(digits.size() - 1 - last);
  digits.erase(last + 1);
  digits.erase(0, digits.find_first_not_of('0'));
  number.digits = std::move(digits);
  return number;
}

Number make_integer(bool negative, std::string digits) {
  return make_decimal(NumberKind::integer, negative, std::move(digits), 0);
}

Number make_binary(NumberKind kind, bool negative, Uint128 significand, Int128 exponent) {
  Number number;
  number.kind = kind;
  number.negative = negative;
  if (significand == 0) return number;
  for (; significand % 2 == 0; significand /= 2) ++exponent;
  number.significand = significand;
  number.exponent = exponent;
  return number;
}

Number make_non_finite(NumberKind kind, Category category, bool negative) {
  Number number;
  number.kind = kind;
  number.category = category;
  number.negative = negative && category == Category::infinite;
  return number;
}

std::strong_ordering compare_magnitudes(const Number& left, const Number& right) {
  if (left.is_zero() || right.is_zero()) return right.is_zero() <=> left.is_zero();
  if (left.scientific_exponent() != right.scientific_exponent()) {
    return left.scientific_exponent() <=> right.scientific_exponent();
  }
  return left.digits <=> right.digits;
}

bool lies_within(const Number& number, const Number& most_negative, const Number& most_positive) {
  return compare_magnitudes(number, number.negative ? most_negative : most_positive) <= 0;
}

namespace {

Number bound(Uint128 value) { return make_integer(false, to_digits(value)); }

}  // namespace

bool is_safe_integer(const Number& number) {
  static const Number largest = bound(low_bits(53));
  return lies_within(number, largest, largest);
}

bool fits_int64(const Number& number) {
  static const Number lowest = bound(low_bits(63) + 1);
  static const Number highest = bound(low_bits(63));
  return lies_within(number, lowest, highest);
}

bool fits_int64_or_uint64(const Number& number) {
  static const Number highest = bound(low_bits(64));
  return number.negative ? fits_int64(number) : compare_magnitudes(number, highest) <= 0;
}

bool fits_bignum(const Number& number) {
  constexpr Int128 top_exponent = 157'824;  // the largest bignum is about 1.01e157824
  if (number.scientific_exponent() != top_exponent) {
    return number.scientific_exponent() < top_exponent;
  }
  return digits_to_bignum(whole_digits(number)).size() <= longest_bignum;
}

std::string whole_digits(const Number& number) {
  if (number.is_zero()) return "0";
  if (number.scientific_exponent() >= static_cast<Int128>(limits::size)) {
    throw LimitExceeded("an integer of more than 256 MiB when written out");
  }
  return number.digits + std::string(static_cast<std::size_t>(number.exponent), '0');
}

std::string integer_text(const Number& number) {
  return (number.negative && !number.is_zero() ? "-" : "") + whole_digits(number);
}

std::string general_text(const Number& number) {
  std::string text = number.negative ? "-" : "";
  const std::string_view digits = number.digits;
  const Int128 exponent = number.scientific_exponent();
  if (exponent >= 21 || exponent < -6) {
    text += digits.front();
    if (digits.size() > 1) text.append(".").append(digits.substr(1));
    return text.append(exponent > 0 ? "e+" : "e").append(to_signed_digits(exponent));
  }
  if (number.is_whole()) return text.append(whole_digits(number));
  if (exponent < 0) {
    return text.append("0.").append(static_cast<std::size_t>(-exponent - 1), '0').append(digits);
  }
  const auto point = static_cast<std::size_t>(exponent + 1);
  return text.append(digits.substr(0, point)).append(".").append(digits.substr(point));
}

}  // namespace jsonassay
