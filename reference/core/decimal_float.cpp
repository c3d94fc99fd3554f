#include "core/decimal_float.hpp"

#include <algorithm>
#include <array>

namespace jsonassay {
namespace {

// From the top: a sign, five combination bits, more of the exponent, then the trailing field.
struct Layout {
  int width;
  int digits;
  int continuation_bits;
  int bias;

  [[nodiscard]] int trailing_bits() const { return width - 6 - continuation_bits; }
  [[nodiscard]] int exponent_bits() const { return continuation_bits + 2; }
  [[nodiscard]] int greatest_exponent() const { return (3 << continuation_bits) - 1 - bias; }
};

Layout layout_of(NumberKind kind) {
  if (kind == NumberKind::decimal32) return {32, 7, 6, 101};
  if (kind == NumberKind::decimal64) return {64, 16, 8, 398};
  return {128, 34, 12, 6176};
}

constexpr unsigned infinity_combination = 0b11110;
constexpr unsigned nan_combination = 0b11111;

unsigned field(Uint128 bits, int lowest, int count) {
  return static_cast<unsigned>(bits >> lowest & low_bits(count));
}

// Table 3.3. A digit is small (0 to 7, three bits) or large (8 or 9, one bit). Its last bit has a
// fixed place; the indicator bits say which digits are large, and where the small ones' pairs are.
unsigned decode_declet(unsigned declet) {
  const unsigned high = field(declet, 8, 2);
  const unsigned middle = field(declet, 5, 2);
  const unsigned low = field(declet, 1, 2);
  constexpr unsigned large = 4;
  const auto digits = [&](unsigned first, unsigned second, unsigned third) {
    return (100 * (first << 1 | field(declet, 7, 1))) + (10 * (second << 1 | field(declet, 4, 1))) +
           (third << 1 | field(declet, 0, 1));
  };
  if (field(declet, 3, 1) == 0) return digits(high, middle, low);
  if (low == 0) return digits(high, middle, large);
  if (low == 1) return digits(high, large, middle);
  if (low == 2) return digits(large, middle, high);
  if (middle == 0) return digits(large, large, high);
  if (middle == 1) return digits(large, high, large);
  if (middle == 2) return digits(high, large, large);
  return digits(large, large, large);
}

// Where several declets mean the same three digits, the lowest is the canonical one.
unsigned encode_declet(unsigned digits) {
  static const auto declets = [] {
    std::array<unsigned, 1000> table{};
    for (unsigned declet = 1024; declet-- > 0;) table.at(decode_declet(declet)) = declet;
    return table;
  }();
  return declets.at(digits);
}

struct Fields {
  Uint128 coefficient;
  unsigned biased_exponent;
};

Fields decode_bid(const Layout& layout, Uint128 bits) {
  // After a leading 11 the exponent stands two bits lower, and the coefficient starts with 100.
  const bool large = field(bits, layout.width - 3, 2) == 3;
  const int stored = layout.trailing_bits() + (large ? 1 : 3);
  const Uint128 implied = large ? Uint128{4} << stored : 0;
  return {implied | (bits & low_bits(stored)), field(bits, stored, layout.exponent_bits())};
}

Uint128 encode_bid(const Layout& layout, const Fields& fields) {
  const bool large = bit_width(fields.coefficient) > layout.trailing_bits() + 3;
  const int stored = layout.trailing_bits() + (large ? 1 : 3);
  return (large ? Uint128{3} << (layout.width - 3) : 0) |
         Uint128{fields.biased_exponent} << stored | (fields.coefficient & low_bits(stored));
}

Fields decode_dpd(const Layout& layout, Uint128 bits) {
  // The combination bits hold the exponent's top two bits and the first digit.
  const unsigned combination = field(bits, layout.width - 6, 5);
  const bool large = combination >> 3 == 3;
  const unsigned exponent_top = field(combination, large ? 1 : 3, 2);
  Uint128 coefficient = large ? 8 + (combination & 1) : combination & 7;
  for (int lowest = layout.trailing_bits() - 10; lowest >= 0; lowest -= 10) {
    coefficient = (coefficient * 1000) + decode_declet(field(bits, lowest, 10));
  }
  return {coefficient, exponent_top << layout.continuation_bits |
                           field(bits, layout.trailing_bits(), layout.continuation_bits)};
}

Uint128 encode_dpd(const Layout& layout, const Fields& fields) {
  Uint128 bits = 0;
  Uint128 rest = fields.coefficient;
  for (int lowest = 0; lowest < layout.trailing_bits(); lowest += 10, rest /= 1000) {
    bits |= Uint128{encode_declet(static_cast<unsigned>(rest % 1000))} << lowest;
  }
  const auto first = static_cast<unsigned>(rest);
  const unsigned top = fields.biased_exponent >> layout.continuation_bits;
  const unsigned combination = first >= 8 ? 0b11000 | top << 1 | (first & 1) : top << 3 | first;
  const Uint128 continuation = fields.biased_exponent & low_bits(layout.continuation_bits);
  return Uint128{combination} << (layout.width - 6) | continuation << layout.trailing_bits() | bits;
}

}  // namespace

Number decode_decimal_float(NumberKind kind, Uint128 bits, DecimalEncoding encoding) {
  const Layout layout = layout_of(kind);
  const bool negative = field(bits, layout.width - 1, 1) != 0;
  const unsigned combination = field(bits, layout.width - 6, 5);
  if (combination == nan_combination) return make_non_finite(kind, Category::nan, negative);
  if (combination == infinity_combination) {
    return make_non_finite(kind, Category::infinite, negative);
  }
  const Fields fields =
      encoding == DecimalEncoding::bid ? decode_bid(layout, bits) : decode_dpd(layout, bits);
  std::string digits = to_digits(fields.coefficient);
  // §3.5.2: a binary coefficient with too many digits stands for zero.
  if (static_cast<int>(digits.size()) > layout.digits) digits = "0";
  return make_decimal(kind, negative, digits,
                      static_cast<int>(fields.biased_exponent) - layout.bias);
}

std::optional<Uint128> encode_decimal_float(const Number& number, DecimalEncoding encoding) {
  const Layout layout = layout_of(number.kind);
  const Uint128 sign = number.negative ? Uint128{1} << (layout.width - 1) : 0;
  if (!number.is_finite()) {
    const bool nan = number.category == Category::nan;
    return sign | Uint128{nan ? nan_combination : infinity_combination} << (layout.width - 6);
  }
  // An exponent that is too great comes down as the coefficient takes zeros.
  const Int128 zeros = std::max<Int128>(number.exponent - layout.greatest_exponent(), 0);
  if (static_cast<Int128>(number.digits.size()) + zeros > layout.digits) return std::nullopt;
  if (number.exponent < -layout.bias) return std::nullopt;
  const Fields fields{
      from_digits(number.digits + std::string(static_cast<std::size_t>(zeros), '0')),
      static_cast<unsigned>(number.exponent - zeros + layout.bias)};
  return sign | (encoding == DecimalEncoding::bid ? encode_bid(layout, fields)
                                                  : encode_dpd(layout, fields));
}

}  // namespace jsonassay
