// How a number was written. Several rulings depend on it.
#pragma once

#include <cstddef>
#include <optional>

#include "core/value.hpp"

namespace jsonassay {

// All zero unless the number is text in the document itself.
struct Spelling {
  bool is_text = false;
  bool is_typed = false;  // a wrapper of typed JSON names its kind, so its text is not graded
  bool has_point = false;
  bool has_exponent = false;
  std::size_t length = 0;
  std::size_t digits = 0;          // from the first that is not zero to the last
  std::size_t written_digits = 0;  // with the leading zeros
  std::size_t exponent = 0;        // its magnitude, up to 2^32−1
};

struct SpelledNumber : Number {
  Spelling spelling;
};

// Nothing unless the value is a number.
std::optional<SpelledNumber> spelled_number(const Value& value);

}  // namespace jsonassay
