#include "core/binary_float.hpp"
#include "formats/jcs.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  survey_i_json_number(number, offset, notes);
  if (number.is_zero() && number.negative) notes.add(reason::signed_zero, offset);
}

Match compare_number(const SpelledNumber& given, const Value& got) {
  const std::optional<Number> number = got.number();
  if (!given.is_finite() || (number && same_binary64(given, *number))) return {};
  return {Result::fail, "floats", "a number did not become its nearest binary64"};
}

Rulings rulings_for(std::string_view /*profile*/) {
  Rulings rulings = json_rulings();
  rulings.codec.write = write_jcs;
  rulings.survey_number = survey_number;
  rulings.compare_number = compare_number;
  rulings.number_kinds = {NumberKind::integer, NumberKind::binary64};
  require_exact_output(rulings, jcs_style());
  rulings.amend({
      fault(reason::lone_surrogate, "lone-surrogates", Stance::must_reject),
      fault(reason::non_finite_literal, "non-finite", Stance::must_reject),
      fault(reason::non_finite_value, "non-finite", Stance::must_reject),
      fault(reason::number_overflow, "number-range", Stance::must_reject),
      fault(reason::duplicate_name, "duplicate-names", Stance::should_reject),
      point(reason::noncharacter, "noncharacters"),
      point(reason::signed_zero, "negative-zero"),
  });
  return rulings;
}

}  // namespace

Format jcs_format() {
  return {
      .name = "jcs", .title = "JSON Canonicalization Scheme (RFC 8785)", .rulings = rulings_for};
}

}  // namespace jsonassay
