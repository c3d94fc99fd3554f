// A number as a value holds it: its kind, and the text that spells it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/number.hpp"

namespace jsonassay {

// Who wrote the text.
enum class Author : std::uint8_t { document, typed_json, reference };

struct Numeral {
  Numeral(NumberKind of_kind, std::string_view spelled, Author by)
      : text(spelled), kind(of_kind), author(by) {}
  Numeral(const Number& number);  // NOLINT(*-explicit-*): a number stands wherever a value may

  // The value of the text, rounded if the kind is binary.
  [[nodiscard]] Number number() const;

  // A JSON number, NaN, Infinity or -Infinity. "3p-1" is 3 × 2^-1, for a float that came as bits.
  std::string text;
  NumberKind kind;
  Author author;
};

// RFC 7159 §6: number = [ minus ] int [ frac ] [ exp ]
struct NumberParts {
  std::string_view integer;
  std::string_view fraction;
  std::optional<Int128> exponent;
};

// `text` is a finite Numeral's.
NumberParts split_number(std::string_view text);

}  // namespace jsonassay
