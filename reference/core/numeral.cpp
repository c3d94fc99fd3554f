#include "core/numeral.hpp"

#include "core/binary_float.hpp"
#include "core/cursor.hpp"

namespace jsonassay {
namespace {

std::string exact_text(const Number& number) {
  if (number.category == Category::nan) return "NaN";
  const std::string sign = number.negative ? "-" : "";
  if (number.category == Category::infinite) return sign + "Infinity";
  if (number.is_zero()) return sign + '0';
  const std::string coefficient =
      number.is_binary() ? to_digits(number.significand) + 'p' : number.digits + 'e';
  return sign + coefficient + to_signed_digits(number.exponent);
}

}  // namespace

Numeral::Numeral(const Number& number)
    : text(exact_text(number)), kind(number.kind), author(Author::reference) {}

Number Numeral::number() const {
  const bool negative = text.starts_with('-');
  if (text.starts_with('N')) return make_non_finite(kind, Category::nan, false);
  if (text.ends_with('y')) return make_non_finite(kind, Category::infinite, negative);

  const auto [integer, fraction, exponent] = split_number(text);
  if (is_binary(kind) && author == Author::reference) {
    return make_binary(kind, negative, from_digits(integer), exponent.value_or(0));
  }
  const Int128 scale = exponent.value_or(0) - static_cast<Int128>(fraction.size());
  std::string digits = std::string(integer).append(fraction);
  if (!is_binary(kind)) return make_decimal(kind, negative, std::move(digits), scale);
  return round_to(kind, make_decimal(NumberKind::decimal, negative, std::move(digits), scale));
}

NumberParts split_number(std::string_view text) {
  Cursor in(text);
  in.take('-');
  NumberParts parts{.integer = in.take_while(is_digit)};
  if (in.take('.')) parts.fraction = in.take_while(is_digit);
  if (in.at_end()) return parts;
  in.skip(1);
  const bool negative = !in.take('+') && in.take('-');
  const auto exponent = static_cast<Int128>(from_digits(in.rest()));
  parts.exponent = negative ? -exponent : exponent;
  return parts;
}

}  // namespace jsonassay
