#include "generate/encode_input.hpp"

#include "core/binary_float.hpp"
#include "core/cid.hpp"
#include "formats/dag_cbor.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"
#include "formats/typed_json.hpp"

namespace jsonassay {
namespace {

// 36 digits tell any two binary128 values apart, where an exact one can take thousands.
std::string short_float_text(const Number& number) {
  if (!number.is_binary() || !number.is_finite()) return float_text(number);
  const Number exact = shortest_decimal(number);
  const std::string digits = exact.digits.substr(0, 40);
  const auto dropped = static_cast<Int128>(exact.digits.size() - digits.size());
  return general_text(make_decimal(exact.kind, exact.negative, digits, exact.exponent + dropped));
}

Options bridge_options() {
  Options options;
  options.float_text = short_float_text;
  options.non_finite_floats = true;
  return options;
}

bool may_be_encoded(const Value& root, const Notes& notes) {
  bool well_formed = !notes.has(reason::duplicate_name) && !notes.has(reason::lone_surrogate);
  for_each_value(root, [&](const Value& value) {
    const auto number = value.number();
    if ((value.is<Link>() && !parse_cid(value.as<Link>()->cid)) ||
        (number && number->kind >= NumberKind::decimal32 &&
         !encode_decimal_float(*number, DecimalEncoding::bid))) {
      well_formed = false;
    }
  });
  return well_formed;
}

}  // namespace

std::string write_encode_input(const Value& value, bool as_cbor) {
  return (as_cbor ? write_dag_cbor : write_typed_json)(value, bridge_options());
}

std::optional<Value> read_encode_value(std::string_view input, bool is_cbor) {
  try {
    Notes notes;
    Value value = (is_cbor ? read_dag_cbor : read_typed_json)(input, bridge_options(), notes);
    if (may_be_encoded(value, notes)) return value;
  } catch (const std::runtime_error&) {
    return std::nullopt;  // a Rejection, or LimitExceeded
  }
  return std::nullopt;
}

}  // namespace jsonassay
