#include "generate/limit_cases.hpp"

#include "core/limits.hpp"
#include "formats/bcd.hpp"
#include "formats/json_writer.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

// The largest integer of n signed bits. It is odd, so no narrower float holds it by luck.
Number largest_integer(std::size_t bits) {
  const std::size_t ones = bits - 1;
  const std::string magnitude =
      to_big_endian(low_bits(static_cast<int>(ones % 8)), 1) + std::string(ones / 8, '\xFF');
  return make_integer(false, bignum_to_digits(magnitude));
}

void check_measure(std::string_view limit, std::size_t n) {
  if (limit != "depth" && limit != "string-length" && limit != "integer-bits") {
    throw UsageError("the limits that can be probed are depth, string-length and integer-bits");
  }
  const std::size_t most = limit == "integer-bits" ? 8 * longest_bignum : limits::size / 4;
  if (n == 0 || n > most) throw UsageError("n is from 1 to " + std::to_string(most));
}

}  // namespace

Value limit_value(std::string_view limit, std::size_t n) {
  check_measure(limit, n);
  if (limit == "string-length") return in_a_list({Text(n, 'a')});
  if (limit == "integer-bits") return in_a_list({largest_integer(n)});
  if (n > limits::depth) throw LimitExceeded("nesting");
  Value value{List{}};
  while (--n > 0) value = in_a_list(std::move(value));
  return value;
}

std::string limit_document(std::string_view limit, std::size_t n, Syntax syntax) {
  check_measure(limit, n);
  if (limit == "depth") return std::string(n, '[') + std::string(n, ']');
  const Value value = limit_value(limit, n);
  return syntax == Syntax::text ? write_json(value, {}) : write_bcd(Level::b, value, {});
}

}  // namespace jsonassay
