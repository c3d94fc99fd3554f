#include "judge/json_rulings.hpp"

#include <cmath>
#include <limits>

#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

// Some writers spell infinity as 1e999, 9e999 or 1e99999.
bool spells_infinity(const Number& number) {
  if (number.digits.size() != 1 || number.exponent <= 0) return false;
  const std::string exponent = to_signed_digits(number.exponent);
  return number.exponent <= 10'000 || exponent.find_first_not_of('9') == std::string::npos;
}

// Any two numbers that overflow have one nearest binary64, so text has to be close as well.
bool stands_for_nearest(const Number& given, const Number& got) {
  if (!same_binary64(given, got)) return false;
  if (std::fpclassify(to_double(got)) == FP_SUBNORMAL) return true;
  if (got.is_binary()) {
    return !got.is_finite() || same_value(round_to(got.kind, given), got) ||
           within_one_in_a_million(given, got);
  }
  return spells_infinity(got) || within_one_in_a_million(given, got);
}

// What a saturating cast to a 64-bit integer makes of a number beyond it.
bool is_nearest_bound(const Number& given, const Number& got) {
  const double size = std::fabs(to_double(got));
  return (size == 0x1p63 || size == 0x1p64) && got.negative == given.negative &&
         std::fabs(to_double(given)) >= size;
}

// Whether a number outside the range is lost in a way that its reader can notice, or nearly kept.
bool is_tolerable(const Number& given, const Value& got, Range range) {
  const std::optional<Number> number = got.number();
  if (!number) return got.is<Null>() || got.is<Text>();
  if (is_close(given, *number)) return true;
  const double largest = std::numeric_limits<double>::max();
  return range == Range::above_normal &&
         (is_nearest_bound(given, *number) ||
          within_one_in_a_million(from_double(given.negative ? -largest : largest), *number));
}

Match compare_outside_range(const Number& given, const Value& value, Range range) {
  const auto choice = [](std::string_view taken) {
    return Match{Result::noted, "number-range", taken};
  };
  const std::optional<Number> got = value.number();
  if (got && got->category != Category::nan) {
    if (range == Range::below_normal && got->is_zero()) return choice("underflow to zero");
    if (got->is_binary() == given.is_binary() && same_value(given, *got)) return choice("exact");
    if (stands_for_nearest(given, *got)) return choice("nearest binary64");
    if (range == Range::above_normal && is_largest_binary64(*got) &&
        got->negative == given.negative) {
      return choice("largest finite");
    }
  }
  if (is_tolerable(given, value, range)) {
    return {Result::warn, "number-range",
            "a number outside binary64's range became something else"};
  }
  return {Result::fail, "number-range",
          "a number outside binary64's range became an unrelated value"};
}

// What the usual ways of holding an integer outside int64 make of it. Empty for anything else.
std::string_view describe_wide_integer(const Number& given, const Value& got) {
  if (given.kind != NumberKind::integer || fits_int64(given)) return "";
  if (const auto* text = got.as<Text>()) {
    return *text == integer_text(given) ? "an integer outside int64 became a string" : "";
  }
  const std::optional<Number> number = got.number();
  return number && is_nearest_bound(given, *number) ? "an integer outside int64 saturated" : "";
}

std::string_view describe_zero(const Number& given, const Number& got) {
  if (!given.negative) return "0 gains a sign";
  if (given.kind == NumberKind::integer) {
    return got.negative ? "-0 keeps its sign" : "-0 loses its sign";
  }
  return got.negative ? "-0.0 keeps its sign" : "-0.0 loses its sign";
}

// The text that the style gives a token's own value, if it has any.
std::string respell(const Token& token, const JsonStyle& style) {
  try {
    Notes ignored;
    return write_styled_json(read_json_to_depth(token.bytes, 0, ignored, style.controls), style);
  } catch (const Unrepresentable&) {
    return "";
  } catch (const LimitExceeded&) {
    return "";
  }
}

void survey_spelling(std::string_view text, const JsonStyle& style, Notes& notes) {
  for (Cursor in(text); !in.at_end();) {
    const Token token = take_token(in, Syntax::text);
    if (token.kind != TokenKind::string && token.kind != TokenKind::number) continue;
    const std::string right = respell(token, style);
    if (right == token.bytes) continue;
    const Reason* why = &reason::misspelled_string;
    if (token.kind == TokenKind::number) {
      const bool whole = parse_json_number(token.bytes).value_or(Number{}).is_whole();
      why = whole ? &reason::misspelled_integer : &reason::misspelled_number;
    }
    notes.add(*why, token.offset, contrast(right, token.bytes));
    return;
  }
}

}  // namespace

// 25 characters hold the longest text that ECMAScript writes for a binary64.
bool is_long(const Spelling& spelling) { return spelling.digits > 17 || spelling.length > 25; }

bool same_binary64(const Number& left, const Number& right) {
  return to_double(left) == to_double(right);
}

bool is_printed_form(const Number& whole_float, const Number& integer) {
  if (same_value(whole_float, integer)) return true;
  const std::size_t digits = integer.digits.size();
  // The digits that tell any two values of a precision apart.
  const auto enough =
      static_cast<std::size_t>(binary_layout(whole_float.kind).precision * 30103 / 100000) + 2;
  return (digits <= enough && same_value(whole_float, round_to(whole_float.kind, integer))) ||
         (digits <= 17 && same_value(whole_float, round_to(NumberKind::binary64, integer)));
}

bool is_largest_binary64(const Number& number) {
  return std::fabs(to_double(number)) == std::numeric_limits<double>::max();
}

bool within_one_in_a_million(const Number& given, const Number& got) {
  if (!got.is_finite()) return false;
  // Both are scaled to about 1, so that neither overflows.
  const Int128 scale = exact_decimal(given).scientific_exponent();
  const auto scaled = [&](const Number& number) {
    Number decimal = exact_decimal(number);
    if (!decimal.is_zero()) decimal.exponent -= scale;
    return to_double(decimal);
  };
  return given.is_zero() ? got.is_zero() : std::fabs(scaled(got) / scaled(given) - 1) <= 1e-6;
}

// A subnormal has so few digits that one step is more than one part in a million.
bool is_close(const Number& given, const Number& got) {
  const double nearest = to_double(got);
  return within_one_in_a_million(given, got) ||
         (nearest != 0 && std::nextafter(to_double(given), nearest) == nearest &&
          std::isfinite(nearest));
}

void survey_json_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  if (!number.is_finite()) {
    notes.add(reason::non_finite_value, offset);
    return;
  }
  const Range range = binary64_range(number);
  if (range == Range::above_normal) {
    notes.add(reason::number_overflow, offset);
  } else if (range == Range::below_normal) {
    notes.add(reason::number_underflow, offset);
  } else if (number.kind == NumberKind::integer) {
    if (!is_safe_integer(number)) notes.add(reason::large_integer, offset);
  } else if (is_long(number.spelling) || (range == Range::zero && number.spelling.exponent > 308)) {
    notes.add(reason::long_number, offset);
  }
}

// RFC 7493 §2.2: I-JSON has no more magnitude or precision than binary64.
void survey_i_json_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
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

Match compare_json_number(const SpelledNumber& given, const Value& got) {
  // Accepting one has been warned of, and no output can keep it.
  if (!given.is_finite()) return {};
  const auto number = spelled_number(got);
  if (given.is_zero() && number && number->is_zero() && (given.negative || number->negative)) {
    return {Result::noted, "negative-zero", describe_zero(given, *number)};
  }
  if (given.kind == NumberKind::integer && is_safe_integer(given)) {
    if (number && same_value(given, *number)) return {};
    return {Result::fail, "safe-integers", "an integer changed"};
  }
  const Range range = binary64_range(given);
  if (range == Range::below_normal || range == Range::above_normal) {
    return compare_outside_range(given, got, range);
  }
  if (!number || !same_binary64(given, *number)) {
    const std::string_view habit = describe_wide_integer(given, got);
    if (!habit.empty()) return {Result::warn, "number-precision", habit};
  }
  if (!number) return {Result::fail, "number-value", "a number became another kind"};
  if (!given.is_binary() && !number->is_binary() && same_value(given, *number)) {
    if (given.kind != NumberKind::integer) return {};
    return {Result::noted, "limit-number", "large integers exact"};
  }
  if (same_binary64(given, *number)) {
    if (given.kind != NumberKind::integer || same_value(given, *number)) return {};
    return {Result::noted, "limit-number", "large integers rounded to binary64"};
  }
  if (within_one_in_a_million(given, *number)) {
    return {Result::warn, "number-precision", "a number lost precision that binary64 has"};
  }
  return {Result::fail, "number-value", "a number changed"};
}

void require_exact_output(Rulings& rulings, const JsonStyle& style) {
  rulings.name_order = style.order;
  rulings.survey_output_text = [style](std::string_view text, Notes& notes) {
    survey_spelling(text, style, notes);
  };
  rulings.amend({
      fault(reason::wide_encoding, "wide-encoding", Stance::free),
      fault(reason::whitespace, "whitespace", Stance::must_accept, "output-whitespace"),
      fault(reason::unsorted_names, "objects", Stance::must_accept, "output-order"),
      fault(reason::misspelled_string, "strings", Stance::must_accept, "output-strings"),
      fault(reason::misspelled_integer, "numbers", Stance::must_accept, "output-numbers"),
      fault(reason::misspelled_number, "numbers", Stance::must_accept, "output-numbers"),
  });
}

Rulings json_rulings() {
  Rulings rulings;
  rulings.codec = {read_json, write_json};
  rulings.survey_number = survey_json_number;
  rulings.compare_number = compare_json_number;
  rulings.number_kinds = {NumberKind::integer, NumberKind::binary64, NumberKind::decimal};
  rulings.amend({
      // §9 lets a parser accept extensions, so rejecting malformed text is only our advice.
      fault(reason::missing_value, "text"),
      fault(reason::trailing_content, "text"),
      fault(reason::false_whitespace, "whitespace"),
      fault(reason::not_a_value, "literals"),
      fault(reason::unknown_literal, "literals"),
      fault(reason::name_not_a_string, "objects"),
      fault(reason::missing_colon, "objects"),
      fault(reason::member_without_value, "objects"),
      fault(reason::object_not_continued, "objects"),
      fault(reason::missing_element, "arrays"),
      fault(reason::array_not_continued, "arrays"),
      fault(reason::number_without_digits, "numbers"),
      fault(reason::number_with_leading_zero, "numbers"),
      fault(reason::fraction_without_digits, "numbers"),
      fault(reason::exponent_without_digits, "numbers"),
      fault(reason::non_finite_literal, "non-finite"),
      fault(reason::non_finite_value, "non-finite"),
      fault(reason::unclosed_string, "strings"),
      fault(reason::raw_control_character, "strings"),
      fault(reason::unknown_escape, "escapes"),
      fault(reason::short_unicode_escape, "escapes"),
      fault(reason::invalid_utf8, "utf8"),

      point(reason::whitespace, "whitespace", Stance::must_accept),
      point(reason::nul, "nul", Stance::should_accept),
      point(reason::noncharacter, "noncharacters", Stance::should_accept),
      point(reason::duplicate_name, "duplicate-names"),
      fault(reason::byte_order_mark, "bom", Stance::free),
      point(reason::wide_encoding, "wide-encoding"),
      point(reason::lone_surrogate, "lone-surrogates"),

      point(reason::deep_nesting, "limit-depth"),
      point(reason::large_document, "limit-size"),
      point(reason::huge_expansion, "limit-size"),
      point(reason::large_integer, "limit-number"),
      point(reason::long_number, "limit-number"),
      point(reason::number_overflow, "number-range"),
      point(reason::number_underflow, "number-range"),
      point(reason::past_declared_limit, "limit-declared"),
      point(reason::past_reference_limit, "limit-declared", Stance::unscored),
  });
  return rulings;
}

}  // namespace jsonassay
