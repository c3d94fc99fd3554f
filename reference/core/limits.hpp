// The reference's own limits. They are not rules of any format, and never fail an implementation.
#pragma once

#include <cstddef>

namespace jsonassay::limits {

inline constexpr std::size_t depth = 10'000;
// A document read or written, with its codes and binary exponents written out.
inline constexpr std::size_t size = std::size_t{256} << 20;
// In one document. Each name, and each chunk of a binary string, counts as one.
inline constexpr std::size_t values = 16'000'000;
inline constexpr std::size_t exponent_digits = 36;
inline constexpr std::size_t code_definitions = 2'000'000;

}  // namespace jsonassay::limits
