#include "formats/olpc_json.hpp"

#include "formats/json_reader.hpp"

namespace jsonassay {

// "char": any byte but the quote and the backslash stands for itself, a control too.
Value read_olpc_json(std::string_view bytes, const Options& /*options*/, Notes& notes) {
  return read_json_to_depth(bytes, limits::depth, notes, Controls::raw);
}

// Names are sorted as bytes, which in UTF-8 is the order of code points. A number is an integer
// of any size, and never -0. The page only suggests NFC, so text is written as it is.
JsonStyle olpc_json_style() {
  return {.number_text = whole_number_text, .order = by_code_points, .controls = Controls::raw};
}

std::string write_olpc_json(const Value& value, const Options& /*options*/) {
  for_each_value(value, require_unicode_and_unique_names);
  return write_styled_json(value, olpc_json_style());
}

}  // namespace jsonassay
