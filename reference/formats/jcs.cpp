#include "formats/jcs.hpp"

#include "core/binary_float.hpp"

namespace jsonassay {
namespace {

// §3.2.2.3: the nearest binary64, as ECMAScript prints it. That has no sign on zero.
std::string number_text(const Number& number) {
  require_finite(number);
  if (!number.is_binary() && to_double(number) == 0) return "0";
  const Number nearest = require_binary64(number);
  return nearest.is_zero() ? "0" : float_text(nearest);
}

}  // namespace

// §3.2.3 orders names by UTF-16 code unit. §3.2.2.2 asks for the fewest escapes, in lower case.
JsonStyle jcs_style() { return {number_text, by_utf16_units, HexCase::lower}; }

std::string write_jcs(const Value& value, const Options& /*options*/) {
  for_each_value(value, require_unicode_and_unique_names);  // §3.1: the data is I-JSON
  return write_styled_json(value, jcs_style());
}

}  // namespace jsonassay
