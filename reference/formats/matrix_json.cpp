#include "formats/matrix_json.hpp"

#include "core/binary_float.hpp"
#include "core/errors.hpp"

namespace jsonassay {
namespace {

// Numbers are integers within ±(2^53−1). Rooms of versions 1 to 5 hold larger ones, so the range
// is a rule on values, and no part of the style.
void require_safe_integer(const Value& value) {
  const std::optional<Number> number = value.number();
  if (number && number->is_whole() && !is_safe_integer(exact_decimal(*number))) {
    throw Unrepresentable("an integer past 2^53-1");
  }
}

}  // namespace

// Names are sorted by code point. "Grammar": a number has no fraction or exponent, and a control
// with no short escape takes lower-case hex.
JsonStyle matrix_json_style() { return {whole_number_text, by_code_points, HexCase::lower}; }

std::string write_matrix_json(const Value& value, const Options& /*options*/) {
  for_each_value(value, require_unicode_and_unique_names);
  for_each_value(value, require_safe_integer);
  return write_styled_json(value, matrix_json_style());
}

}  // namespace jsonassay
