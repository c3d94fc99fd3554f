#include "generate/limit_cases.hpp"

#include "core/limits.hpp"
#include "formats/bcd.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

// The largest integer of n signed bits. It is odd, so no narrower float holds it by luck.
Number largest_integer(std::size_t bits) {
  const std::size_t ones = bits - 1;
  const std::string magnitude =
      to_big_endian(low_bits(static_cast<int>(ones % 8)), 1) + std::string(ones / 8, '\xFF');
  return make_integer(false, bignum_to_digits(magnitude));
}

}  // namespace

std::string limit_case(std::string_view limit, std::size_t n, Syntax syntax) {
  const std::size_t most = limit == "integer-bits" ? 8 * longest_bignum : limits::size / 4;
  if (n == 0 || n > most) throw UsageError("n is from 1 to " + std::to_string(most));
  if (limit == "depth") return std::string(n, '[') + std::string(n, ']');
  if (limit != "string-length" && limit != "integer-bits") {
    throw UsageError("the limits that can be probed are depth, string-length and integer-bits");
  }
  const Value list{
      List{limit == "string-length" ? Value{Text(n, 'a')} : Value{largest_integer(n)}}};
  return syntax == Syntax::text ? write_json(list, {}) : write_bcd(Level::b, list, {});
}

}  // namespace jsonassay
