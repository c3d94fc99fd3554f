// Integers of fixed and of any width, and their big-endian bytes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace jsonassay {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

constexpr Uint128 low_bits(int count) { return (Uint128{1} << count) - 1; }
constexpr Int128 magnitude(Int128 value) { return value < 0 ? -value : value; }
int bit_width(Uint128 value);

std::string to_digits(Uint128 value);
std::string to_signed_digits(Int128 value);
Uint128 from_digits(std::string_view digits);  // at most 38 of them

Uint128 from_big_endian(std::string_view bytes);  // at most 16 of them
std::string to_big_endian(Uint128 value, std::size_t width);

// These two are quadratic. Callers keep to 65,535 bytes, the longest bignum of any format.
inline constexpr std::size_t longest_bignum = 65'535;
std::string bignum_to_digits(std::string_view big_endian);
std::string digits_to_bignum(std::string_view digits);  // no leading zero byte

}  // namespace jsonassay
