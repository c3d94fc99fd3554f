#include "core/integers.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <iterator>
#include <vector>

#include "core/big_integer.hpp"

namespace jsonassay {

int bit_width(Uint128 value) {
  const auto high = static_cast<std::uint64_t>(value >> 64);
  if (high != 0) return 128 - std::countl_zero(high);
  return 64 - std::countl_zero(static_cast<std::uint64_t>(value));
}

std::string to_digits(Uint128 value) {
  if (value <= UINT64_MAX) return std::to_string(static_cast<std::uint64_t>(value));
  return to_digits(value / 10) + static_cast<char>('0' + static_cast<int>(value % 10));
}

std::string to_signed_digits(Int128 value) {
  return (value < 0 ? "-" : "") + to_digits(static_cast<Uint128>(magnitude(value)));
}

Uint128 from_digits(std::string_view digits) {
  Uint128 value = 0;
  for (const char digit : digits) value = (value * 10) + static_cast<unsigned>(digit - '0');
  return value;
}

Uint128 from_big_endian(std::string_view bytes) {
  Uint128 value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

std::string to_big_endian(Uint128 value, std::size_t width) {
  std::string bytes(width, '\0');
  for (std::size_t i = width; i-- > 0; value >>= 8) bytes[i] = static_cast<char>(value & 0xFF);
  return bytes;
}

BigInteger power(unsigned base, std::size_t exponent) {
  return pow(BigInteger(base), static_cast<unsigned>(exponent));
}

// Both conversions work by halves, which is several times faster than digit by digit.
BigInteger big_from_digits(std::string_view digits) {
  if (digits.size() <= 38) return {from_digits(digits)};
  const std::size_t low = digits.size() / 2;
  const std::size_t high = digits.size() - low;
  return big_from_digits(digits.substr(0, high)) * power(10, low) +
         big_from_digits(digits.substr(high));
}

std::string big_to_digits(const BigInteger& value) {
  if (value == 0 || msb(value) < 4096) return value.str();
  const std::size_t low_digits = msb(value) / 7;
  BigInteger high;
  BigInteger low;
  divide_qr(value, power(10, low_digits), high, low);
  const std::string tail = big_to_digits(low);
  return big_to_digits(high) + std::string(low_digits - tail.size(), '0') + tail;
}

std::string bignum_to_digits(std::string_view big_endian) {
  if (big_endian.size() <= 16) return to_digits(from_big_endian(big_endian));
  const std::vector<unsigned char> bytes(big_endian.begin(), big_endian.end());
  BigInteger value;
  import_bits(value, bytes.begin(), bytes.end());
  return big_to_digits(value);
}

std::string digits_to_bignum(std::string_view digits) {
  const BigInteger value = big_from_digits(digits);
  std::vector<unsigned char> bytes;
  if (value != 0) export_bits(value, std::back_inserter(bytes), 8);
  return {bytes.begin(), bytes.end()};
}

}  // namespace jsonassay
