#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/canonical_json.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  // An implementation may measure the exponent as it reads it, or as it writes it.
  const Int128 exponent =
      std::max({Int128{number.spelling.exponent}, magnitude(number.scientific_exponent())});
  const std::size_t digits =
      std::max<std::size_t>(number.spelling.written_digits, number.digits.size());
  if (digits > 400 || number.spelling.length > 412 || exponent > 10'000'000) {
    notes.add(reason::long_number, offset);
  }
}

// Version 1 writes every integer out.
void survey_v1_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  survey_number(number, offset, notes);
  if (!number.is_whole()) return;
  if (number.scientific_exponent() >= 400) notes.add(reason::large_integer, offset);
  if (number.exponent > 100'000 && number.spelling.has_exponent) {
    notes.add(reason::huge_expansion, offset);
  }
}

Match compare_number(const SpelledNumber& given, const Value& got) {
  if (const auto number = got.number(); number && same_value(given, *number)) return {};
  return {Result::fail, "exact-numbers", "a number changed"};
}

Rulings rulings_for(std::string_view profile) {
  Rulings rulings = json_rulings();
  rulings.codec.write = write_canonical_json;
  rulings.options.integers_in_full = profile == "v1";
  rulings.survey_number = profile == "v1" ? survey_v1_number : survey_number;
  rulings.compare_number = compare_number;
  rulings.unlimited = {"integer-bits", "digits"};
  rulings.number_kinds = {NumberKind::integer, NumberKind::decimal};
  // The spec's own test.sh demands that malformed text be rejected.
  for (Ruling& row : rulings.table) {
    if (row.stance == Stance::should_reject && row.reason != &reason::invalid_utf8) {
      row.stance = Stance::must_reject;
    }
  }
  require_exact_output(rulings, canonical_json_style(rulings.options));
  rulings.amend({
      fault(reason::misspelled_integer, "numbers", Stance::must_accept, "output-integers"),
      point(reason::nul, "nul", Stance::must_accept),
      point(reason::noncharacter, "noncharacters", Stance::must_accept),
      point(reason::lone_surrogate, "lone-surrogates", Stance::must_accept),
  });
  return rulings;
}

}  // namespace

Format canonical_json_format() {
  return {
      .name = "canonical-json",
      .title = "Canonical JSON 2.0.0",
      .rulings = rulings_for,
      .profiles = {{"v1", "the earlier spec, in which an integer never takes an exponent", true}}};
}

}  // namespace jsonassay
