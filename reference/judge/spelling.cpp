#include "judge/spelling.hpp"

#include <algorithm>

namespace jsonassay {
namespace {

std::size_t leading_zeros(std::string_view digits) {
  return std::min(digits.find_first_not_of('0'), digits.size());
}

Spelling measure(std::string_view text) {
  const auto [integer, fraction, exponent] = split_number(text);
  const std::size_t written = integer.size() + fraction.size();
  return {.is_text = true,
          .has_point = !fraction.empty(),
          .has_exponent = exponent.has_value(),
          .length = text.size(),
          .digits = written - (integer == "0" ? 1 + leading_zeros(fraction) : 0),
          .written_digits = written,
          .exponent = static_cast<std::size_t>(
              std::min<Int128>(magnitude(exponent.value_or(0)), UINT32_MAX))};
}

}  // namespace

std::optional<SpelledNumber> spelled_number(const Value& value) {
  const auto* numeral = value.as<Numeral>();
  if (numeral == nullptr) return std::nullopt;
  SpelledNumber number{numeral->number(), {.is_typed = numeral->author == Author::typed_json}};
  if (numeral->author == Author::document && number.is_finite()) {
    number.spelling = measure(numeral->text);
  }
  return number;
}

}  // namespace jsonassay
