#pragma once

#include <rapidcheck/Random.h>

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string>
#include <utility>

#include "core/integers.hpp"

namespace jsonassay {

// Choices drawn from RapidCheck's random source. Its combinators would allocate a tree of shrinks
// for each one, which costs more than running a case; generate/shrinking.hpp works on the bytes.
//
// Draw at most once in an expression. Compilers order operands differently, and a seed has to give
// the same cases everywhere.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  // From 0 to count − 1. The count is below 2^32.
  std::size_t below(std::size_t count) {
    // The source is slow, so a small count takes few of its bits.
    const int width = count <= 512 ? 16 : 32;
    if (bits_left_ < width) {
      bits_ = random_.next();
      bits_left_ = 64;
    }
    const std::uint64_t drawn = bits_ & ((std::uint64_t{1} << width) - 1);
    bits_ >>= width;
    bits_left_ -= width;
    return drawn * count >> width;
  }
  int between(int least, int most) {
    return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
  }
  bool one_in(std::size_t count) { return below(count) == 0; }

  Uint128 bits(int count) {
    const Uint128 high = random_.next();
    const Uint128 all = high << 64 | random_.next();
    return count >= 128 ? all : all & low_bits(count);
  }

  std::string bytes(std::size_t count) {
    std::string result;
    while (result.size() < count) result += to_big_endian(random_.next(), 8);
    result.resize(count);
    return result;
  }

  template <typename Range>
  auto pick(const Range& options) {
    return *std::next(std::begin(options), static_cast<std::ptrdiff_t>(below(std::size(options))));
  }
  template <typename Option>
  Option pick(std::initializer_list<Option> options) {
    return pick<std::initializer_list<Option>>(options);
  }

  template <typename Range>
  void shuffle(Range& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  rc::Random random_;
  std::uint64_t bits_ = 0;
  int bits_left_ = 0;
};

}  // namespace jsonassay
