// The portable float code against the compiler's own types, where it has them.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <array>
#include <cfloat>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "core/binary_float.hpp"
#include "core/decimal_float.hpp"
#include "formats/json_reader.hpp"

#if defined(__DECIMAL_BID_FORMAT__) && !defined(__clang__)
#include <decimal/decimal>
#endif

namespace jsonassay {
namespace {

Number parsed(std::string_view text) { return parse_json_number(text).value_or(Number{}); }

template <typename Host>
Uint128 bits_of(const Host& value, std::size_t size = sizeof(Host)) {
  Uint128 bits = 0;
  std::memcpy(&bits, &value, size);
  return bits;
}

template <typename Host>
Host from_bits(Uint128 bits) {
  Host value{};
  std::memcpy(static_cast<void*>(&value), &bits, sizeof value);
  return value;
}

int any_between(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

std::string any_digits(int count) {
  std::string digits(1, static_cast<char>('0' + any_between(1, 9)));
  while (std::ssize(digits) < count) digits += static_cast<char>('0' + any_between(0, 9));
  return digits;
}

// Decimal text from below the subnormals to past the largest value rounds as the host's does, and
// the result has the exact value that the host prints.
template <typename Host, typename Read, typename Print>
void expect_agreement(NumberKind kind, std::size_t size, int largest_exponent, Read read,
                      Print print) {
  EXPECT_TRUE(rc::check([&] {
    const int exponent =
        *rc::gen::element(-largest_exponent - 20, 0, largest_exponent - 20) +
        (*rc::gen::arbitrary<bool>() ? any_between(-30, 30) : any_between(0, largest_exponent));
    const std::string text = std::string(*rc::gen::element("", "-")) + "0." +
                             any_digits(any_between(1, 50)) + 'e' + std::to_string(exponent);
    const Host host = read(text.c_str(), nullptr);
    const Uint128 bits = bits_of(host, size);
    RC_ASSERT(to_digits(encode_binary_float(round_to(kind, parsed(text)))) == to_digits(bits));
    const Number decoded = decode_binary_float(kind, bits);
    if (!decoded.is_finite()) return;
    std::array<char, 12'100> exact{};
    print(exact.data(), exact.size(), host);
    RC_ASSERT(same_value(exact_decimal(decoded), parsed(exact.data())));
  }));
}

TEST(BinaryFloats, EveryBinary16PatternRoundTrips) {
  for (unsigned bits = 0; bits <= 0xFFFF; ++bits) {
    const Number number = decode_binary_float(NumberKind::binary16, bits);
    const bool is_nan = (bits & 0x7FFFU) > 0x7C00;
    ASSERT_EQ(number.category == Category::nan, is_nan) << bits;
    if (is_nan) {
      ASSERT_GT(static_cast<unsigned>(encode_binary_float(number)) & 0x7FFFU, 0x7C00U) << bits;
      continue;
    }
    const Number by_way_of_text =
        number.is_finite() ? round_to(NumberKind::binary16, exact_decimal(number)) : number;
    ASSERT_EQ(static_cast<unsigned>(encode_binary_float(by_way_of_text)), bits);
  }
}

TEST(BinaryFloats, Binary32AgreesWithFloat) {
  expect_agreement<float>(NumberKind::binary32, 4, FLT_MAX_10_EXP, std::strtof,
                          [](char* out, std::size_t size, float value) {
                            std::ignore = std::snprintf(out, size, "%.200e", double{value});
                          });
}

TEST(BinaryFloats, Binary64AgreesWithDouble) {
  expect_agreement<double>(NumberKind::binary64, 8, DBL_MAX_10_EXP, std::strtod,
                           [](char* out, std::size_t size, double value) {
                             std::ignore = std::snprintf(out, size, "%.800e", value);
                           });
}

TEST(BinaryFloats, Intel80AgreesWithLongDouble) {
  if (LDBL_MANT_DIG != 64) GTEST_SKIP() << "long double is not Intel's format here";
  expect_agreement<long double>(NumberKind::intel80, 10, LDBL_MAX_10_EXP, std::strtold,
                                [](char* out, std::size_t size, long double value) {
                                  std::ignore = std::snprintf(out, size, "%.12000Le", value);
                                });
}

TEST(BinaryFloats, Binary128AgreesWithFloat128) {
#if defined(__HAVE_FLOAT128) && __HAVE_FLOAT128
  expect_agreement<_Float128>(NumberKind::binary128, 16, 4932, strtof128,
                              [](char* out, std::size_t size, _Float128 value) {
                                strfromf128(out, size, "%.12000e", value);
                              });
#else
  GTEST_SKIP() << "the compiler has no _Float128";
#endif
}

#if defined(__DECIMAL_BID_FORMAT__) && !defined(__clang__)
template <typename Host>
void expect_bid_agreement(NumberKind kind, int precision, int least_exponent, int most_exponent,
                          Host (*make)(long long, int)) {
  EXPECT_TRUE(rc::check([&] {
    const std::string digits = any_digits(any_between(1, precision));
    const int exponent = any_between(least_exponent, most_exponent);
    const bool negative = *rc::gen::arbitrary<bool>();
    Host host = 0;
    for (const char digit : digits) host = host * 10 + (digit - '0');
    host *= make(negative ? -1 : 1, exponent);
    const Number number = make_decimal(kind, negative, digits, exponent);
    RC_ASSERT(same_value(decode_decimal_float(kind, bits_of(host), DecimalEncoding::bid), number));
    const auto bits = encode_decimal_float(number, DecimalEncoding::bid);
    RC_ASSERT(bits.has_value());
    RC_ASSERT(static_cast<bool>(from_bits<Host>(*bits) == host));
  }));
}
#endif

TEST(DecimalFloats, BidAgreesWithTheCompilersDecimals) {
#if defined(__DECIMAL_BID_FORMAT__) && !defined(__clang__)
  using namespace std::decimal;
  expect_bid_agreement<decimal32>(NumberKind::decimal32, 7, -101, 90, make_decimal32);
  expect_bid_agreement<decimal64>(NumberKind::decimal64, 16, -398, 369, make_decimal64);
  expect_bid_agreement<decimal128>(NumberKind::decimal128, 34, -6176, 6111, make_decimal128);
#else
  GTEST_SKIP() << "the compiler has no BID decimals";
#endif
}

TEST(DecimalFloats, EveryDecletRoundTripsInDpd) {
  for (int digits = 0; digits < 1000; ++digits) {
    const Number number = make_decimal(NumberKind::decimal32, false, std::to_string(digits), 0);
    const Uint128 bits = encode_decimal_float(number, DecimalEncoding::dpd).value_or(1);
    ASSERT_TRUE(same_value(decode_decimal_float(number.kind, bits, DecimalEncoding::dpd), number));
  }
}

}  // namespace
}  // namespace jsonassay
