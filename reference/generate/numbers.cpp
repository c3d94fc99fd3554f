#include "generate/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/binary_float.hpp"

namespace jsonassay {
namespace {

std::string any_digits(Dice& dice, int count) {
  const auto pool =
      dice.pick<std::string_view>({"0123456789", "0123456789", "9", "0001", "0599", "0000000009"});
  std::string digits(1, dice.pick(std::string_view("11234567899")));
  while (static_cast<int>(digits.size()) < count) digits += dice.pick(pool);
  return digits;
}

// d.ddd × 10^scientific_exponent
Number decimal_with(Dice& dice, int digit_count, Int128 scientific_exponent) {
  const bool negative = dice.one_in(3);
  return make_decimal(NumberKind::decimal, negative, any_digits(dice, digit_count),
                      scientific_exponent - digit_count + 1);
}

Uint128 any_magnitude(Dice& dice, int most_bits) {
  const int width = dice.one_in(2) ? dice.between(1, most_bits)
                                   : dice.pick({7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 127, 128});
  const int bits = std::min(width, most_bits);
  const Uint128 all_ones = bits == 128 ? ~Uint128{0} : low_bits(bits);
  switch (dice.below(6)) {
    case 0: return dice.below(20);
    case 1: return all_ones - std::min<Uint128>(dice.below(2), all_ones);
    case 2: return bits < most_bits ? all_ones + 1 + dice.below(2) : (all_ones / 2) + 1;
    case 3: {
      Uint128 power = 1;
      while (power <= all_ones / 10) power *= 10;
      if (power > 10 && dice.one_in(3)) return power + dice.below(10);
      return power - dice.below(2);
    }
    default: return dice.bits(bits);
  }
}

// Either side of where binary64 overflows, turns subnormal and turns zero.
// clang-format off
constexpr auto range_edges = std::to_array<std::pair<const char*, int>>({
    {"17976931348623157", 292}, {"17976931348623158", 292}, {"17976931348623159", 292},
    {"22250738585072011", -324}, {"22250738585072011", -324}, {"22250738585072012", -324},
    {"22250738585072014", -324}, {"5", -324}, {"24703282292062327", -340}, {"24703282292062328", -340},
});
// clang-format on

Number beyond_the_core(Dice& dice) {
  switch (dice.below(7)) {
    case 0: return near_halfway(dice);
    case 6: {
      const auto [digits, exponent] = dice.pick(range_edges);
      return make_decimal(NumberKind::decimal, dice.one_in(4), digits, exponent);
    }
    case 1: return shortest_decimal(from_double(std::ldexp(dice.between(1, 1 << 20), -1074)));
    case 2:
      return decimal_with(dice, 2,
                          dice.pick({-400, -325, -324, -323, -309, -308, 308, 309, 400, 4933}));
    case 3: {
      // An exponent that a fixed-width integer would wrap to something small.
      const Int128 wraps = Int128{1} << dice.pick({15, 16, 31, 32, 63, 64});
      const Int128 exponent = wraps + dice.between(0, 3);
      return decimal_with(dice, 1, dice.one_in(2) ? exponent : -exponent);
    }
    default: {
      const int count = dice.between(18, dice.pick({24, 60, 140}));
      return decimal_with(dice, count, dice.between(-30, 30));
    }
  }
}

}  // namespace

Number any_integer(Dice& dice, int most_bits) {
  const bool negative = dice.one_in(3);
  if (dice.one_in(5)) {
    // A power of two where some type ends, or a neighbour of it.
    const int bits = dice.pick({7, 8, 15, 16, 31, 31, 32, 32, 53, 63, 63, 64, 64, 127, 128, 256});
    const int step = dice.pick({-1, 0, 0, 1});
    const bool below_zero = dice.one_in(2);
    if (bits < most_bits || (bits == most_bits && step < 0)) {
      std::string digits =
          whole_digits(exact_decimal(make_binary(NumberKind::binary128, false, 1, bits)));
      digits.back() = static_cast<char>(digits.back() + step);  // which is 2, 4, 6 or 8
      return make_integer(below_zero, digits);
    }
  }
  if (most_bits > 128) {
    return make_integer(negative, any_digits(dice, dice.between(20, most_bits * 3 / 10)));
  }
  const Uint128 value = any_magnitude(dice, most_bits);
  return make_integer(negative && value != 0, to_digits(value));
}

Number any_binary_float(Dice& dice, NumberKind kind, bool subnormals) {
  const bool negative = dice.one_in(3);
  if (dice.one_in(16)) return make_binary(kind, negative, 0, 0);
  if (dice.one_in(10)) {
    const Uint128 significand = 1 + dice.below(7);  // so that every kind holds it
    return make_binary(kind, negative, significand, dice.between(-3, 3));
  }
  if (kind != NumberKind::binary16 && dice.one_in(30)) {
    return make_binary(kind, negative, 1,
                       dice.pick({31, 32, 53, 63, 63, 64}));  // where a cast ends
  }
  if (dice.one_in(4)) {
    const int count = dice.between(1, 4);
    return round_to(kind, decimal_with(dice, count, dice.between(-3, 3)));
  }
  const BinaryLayout layout = binary_layout(kind);
  const int fraction_bits = layout.precision - 1;
  const int greatest = layout.all_ones() - 1;
  int biased = dice.between(1, greatest);
  if (dice.one_in(2)) biased = std::clamp(layout.bias() + dice.between(-70, 70), 1, greatest);
  if (dice.one_in(8)) biased = dice.pick({1, 2, greatest});
  Uint128 fraction = dice.bits(fraction_bits);
  if (dice.one_in(4)) fraction = dice.pick<Uint128>({0, 1, low_bits(fraction_bits)});
  if (dice.one_in(6)) fraction &= ~low_bits(dice.between(1, fraction_bits));
  if (subnormals && dice.one_in(6)) {
    return make_binary(kind, negative, (fraction >> dice.between(0, fraction_bits - 1)) | 1,
                       layout.least_exponent());
  }
  return make_binary(kind, negative, layout.integer_bit() | fraction,
                     layout.least_exponent() + biased - 1);
}

Number any_decimal_float(Dice& dice, NumberKind kind) {
  if (dice.one_in(2)) {
    const DecimalEncoding encoding = dice.pick({DecimalEncoding::bid, DecimalEncoding::dpd});
    return decode_decimal_float(kind, dice.bits(128), encoding);
  }
  const int count = dice.between(1, 7);
  // The largest exponents fit only once the coefficient is padded with zeros.
  const int most = kind == NumberKind::decimal32 ? 96 : kind == NumberKind::decimal64 ? 384 : 6144;
  const int exponent =
      dice.one_in(4) ? dice.pick({most, most - 1, most - 6, 1 - most}) : dice.between(-9, 9);
  Number number = decimal_with(dice, count, exponent);
  if (dice.one_in(8)) number = make_decimal(kind, dice.one_in(2), "0", 0);
  number.kind = kind;
  return number;
}

Number any_non_finite(Dice& dice, NumberKind kind) {
  const Category category = dice.pick({Category::nan, Category::infinite, Category::infinite});
  return make_non_finite(kind, category, dice.one_in(2));
}

Number any_float_text(Draft& draft) {
  Dice& dice = draft.dice;
  if (draft.dares(3)) return beyond_the_core(dice);
  if (dice.one_in(20)) {
    const bool negative = dice.one_in(3);
    const char* digits = dice.pick({"0", "0", "1", "5", "15"});
    return make_decimal(NumberKind::decimal, negative, digits, dice.pick({0, -1}));
  }
  if (dice.one_in(10)) {
    // Few digits, around the largest power of ten that binary64 holds exactly.
    const int count = dice.between(1, 2);
    const int exponent = dice.between(20, 25);
    return decimal_with(dice, count, dice.one_in(3) ? -exponent : exponent);
  }
  if (dice.one_in(2)) return shortest_decimal(any_binary_float(dice, NumberKind::binary64, false));
  const int count = dice.one_in(2) ? dice.between(15, 17) : dice.between(1, 17);
  return decimal_with(dice, count, dice.one_in(4) ? dice.between(-307, 307) : dice.between(-9, 24));
}

Number any_exact_decimal(Dice& dice, int most_exponent) {
  const int count = dice.one_in(12) ? dice.between(30, 390) : dice.between(1, 40);
  if (dice.one_in(3))
    return decimal_with(dice, count, count - 1 + dice.pick({0, 1, 28, 29, 30, 31}));
  const int reach = dice.one_in(4) ? most_exponent : 40;
  return decimal_with(dice, count, dice.between(-reach, reach));
}

Number near_halfway(Dice& dice) {
  const Uint128 below = dice.bits(52) | Uint128{1} << 52;
  const int exponent = dice.one_in(4) ? dice.between(-1075, 960) : dice.between(-80, 30);
  const Number tie =
      exact_decimal(make_binary(NumberKind::binary128, false, (2 * below) + 1, exponent));
  std::string digits = tie.digits;
  if (digits.size() > 20 && dice.one_in(5)) {
    const std::size_t cut = 1 + dice.below(digits.size() - 20);
    digits.resize(digits.size() - cut);
    return make_decimal(NumberKind::decimal, false, digits,
                        tie.exponent + static_cast<Int128>(cut));
  }
  const auto extra = static_cast<std::size_t>(dice.pick({0, 1, 20, 200}));
  if (extra > 0 && dice.one_in(2)) {
    digits += std::string(extra - 1, '0') + '1';
  } else if (extra > 0) {
    --digits.back();
    digits += std::string(extra, '9');
  }
  return make_decimal(NumberKind::decimal, dice.one_in(3), digits,
                      tie.exponent - static_cast<Int128>(extra));
}

}  // namespace jsonassay
