// Matrix's and OLPC's canonical JSON. Both have only integers, and one text for each value.
#include "core/binary_float.hpp"
#include "formats/matrix_json.hpp"
#include "formats/olpc_json.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"
#include "judge/normalisation.hpp"

namespace jsonassay {
namespace {

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  if (!number.is_finite()) {
    notes.add(reason::non_finite_value, offset);
  } else if (!number.is_whole()) {
    notes.add(reason::fraction, offset);
  } else {
    if (!is_safe_integer(exact_decimal(number))) notes.add(reason::large_integer, offset);
    if (number.kind != NumberKind::integer || (number.is_zero() && number.negative)) {
      notes.add(reason::integer_in_other_form, offset);
    }
    if (number.exponent > 100'000 && number.spelling.has_exponent) {
      notes.add(reason::huge_expansion, offset);
    }
  }
}

Match compare_number(const SpelledNumber& given, const Value& got) {
  // Accepting one has been graded, and no output can keep it.
  if (!given.is_finite()) return {};
  if (const std::optional<Number> number = got.number()) {
    if (same_value(given, *number)) return {};
    // In typed JSON, a whole float such as 1e23 stands for its shortest digits too.
    if (given.is_binary() && !number->is_binary() && is_printed_form(given, *number)) return {};
    if (given.kind == NumberKind::decimal && number->is_binary() &&
        same_value(given, shortest_decimal(*number)))
      return {};
  }
  if (!given.is_whole()) return {Result::fail, "fractions", "a fraction changed"};
  const bool is_safe = is_safe_integer(exact_decimal(given));
  return {Result::fail, is_safe ? "safe-integers" : "exact-integers", "an integer changed"};
}

Rulings integer_rulings(const JsonStyle& style) {
  Rulings rulings = json_rulings();
  rulings.options.integers_in_full = true;
  rulings.survey_number = survey_number;
  rulings.compare_number = compare_number;
  rulings.number_kinds = {NumberKind::integer, NumberKind::binary64};
  rulings.unlimited = {"integer-bits", "digits"};
  require_exact_output(rulings, style);
  rulings.amend({
      fault(reason::fraction, "fractions", Stance::must_reject, "output-numbers"),
      fault(reason::non_finite_value, "fractions", Stance::must_reject),
      fault(reason::integer_in_other_form, "integer-spellings", Stance::free, "output-numbers"),
      fault(reason::duplicate_name, "duplicate-names", Stance::free_but_refused, "duplicate-names"),
  });
  return rulings;
}

Rulings matrix_rulings(std::string_view /*profile*/) {
  Rulings rulings = integer_rulings(matrix_json_style());
  rulings.codec.write = write_matrix_json;
  rulings.amend({
      stated(point(reason::large_integer, "limit-number", Stance::should_reject)),
      fault(reason::lone_surrogate, "lone-surrogates", Stance::must_reject, "lone-surrogates"),
  });
  return rulings;
}

Value read_and_survey_names(std::string_view bytes, const Options& options, Notes& notes) {
  Value value = read_olpc_json(bytes, options, notes);
  survey_equivalent_names(value, notes);
  return value;
}

Rulings olpc_rulings(std::string_view /*profile*/) {
  Rulings rulings = integer_rulings(olpc_json_style());
  rulings.codec = {read_and_survey_names, write_olpc_json};
  rulings.survey_encode_input = survey_equivalent_names;
  rulings.may_copy_invalid_utf8 = true;  // its strings are "uninterpreted bytes"
  rulings.compare = compare_allowing_nfc;
  rulings.amend({
      point(reason::raw_control_character, "raw-controls"),
      point(reason::lone_surrogate, "lone-surrogates", Stance::should_reject),
      point(reason::equivalent_names, "duplicate-names"),
  });
  return rulings;
}

}  // namespace

Format matrix_json_format() {
  return {.name = "matrix-json", .title = "Matrix's canonical JSON", .rulings = matrix_rulings};
}

Format olpc_json_format() {
  return {.name = "olpc-json", .title = "OLPC's Canonical JSON", .rulings = olpc_rulings};
}

}  // namespace jsonassay
