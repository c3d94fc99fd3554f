#include "core/binary_float.hpp"
#include "formats/jcs.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

// RFC 7493 §2.2: I-JSON has no more magnitude or precision than binary64.
void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  const Number nearest = round_to(NumberKind::binary64, number);
  if (number.is_finite() && nearest.is_finite() && binary64_range(number) == Range::above_normal) {
    notes.add(reason::long_number, offset);  // it rounds down to the largest binary64
    return;
  }
  survey_json_number(number, offset, notes);
  if (number.kind == NumberKind::decimal && binary64_range(number) == Range::normal &&
      !same_value(number, shortest_decimal(nearest))) {
    notes.add(reason::long_number, offset);
  }
}

Match compare_number(const SpelledNumber& given, const Value& got) {
  if (!given.is_finite() ||
      (got.is<Numeral>() && same_binary64(given, got.as<Numeral>()->number())))
    return {};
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
      point(reason::lone_surrogate, "lone-surrogates", Stance::must_reject),
      fault(reason::number_overflow, "number-range", Stance::must_reject),
      point(reason::duplicate_name, "duplicate-names", Stance::should_reject),
      point(reason::noncharacter, "noncharacters"),
  });
  return rulings;
}

}  // namespace

Format jcs_format() {
  return {
      .name = "jcs", .title = "JSON Canonicalization Scheme (RFC 8785)", .rulings = rulings_for};
}

}  // namespace jsonassay
