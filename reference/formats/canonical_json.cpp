#include "formats/canonical_json.hpp"

#include "core/binary_float.hpp"

namespace jsonassay {
namespace {

// Rule 5: one digit, a point, a fraction that ends in no zero unless it is just "0", a capital E,
// and an exponent with no plus and no leading zero.
std::string exponential_text(const Number& number) {
  const std::string fraction = number.digits.size() > 1 ? number.digits.substr(1) : "0";
  return (number.negative ? "-" : "") + number.digits.substr(0, 1) + '.' + fraction + 'E' +
         to_signed_digits(number.scientific_exponent());
}

// Rule 4: an integer is plain digits. Since version 2, not if it ends in 30 zeros or more.
template <bool IntegersInFull>
std::string number_text(const Number& given) {
  require_finite(given);
  const Number number = shortest_decimal(given);
  const bool plain = number.is_whole() && (IntegersInFull || number.exponent < 30);
  return plain ? integer_text(number) : exponential_text(number);
}

}  // namespace

// Rule 3 orders names by code point. Rule 6 asks for the fewest escapes, with upper-case hex.
JsonStyle canonical_json_style(const Options& options) {
  return {options.integers_in_full ? number_text<true> : number_text<false>, by_code_points,
          HexCase::upper};
}

std::string write_canonical_json(const Value& value, const Options& options) {
  return write_styled_json(value, canonical_json_style(options));
}

}  // namespace jsonassay
