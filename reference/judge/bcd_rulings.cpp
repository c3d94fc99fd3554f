#include "core/binary_float.hpp"
#include "formats/bcd.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  if (number.spelling.is_text) {
    survey_json_number(number, offset, notes);
  } else if (number.kind == NumberKind::integer && !fits_int64_or_uint64(number)) {
    notes.add(fits_bignum(number) ? reason::big_binary_integer : reason::long_number, offset);
  }
}

void survey_encode_input(const Value& value, Notes& notes) {
  if (!value.is<List>() && !value.is<Map>()) notes.add(reason::top_level_scalar, value.offset);
}

// Only text may merely round back.
bool keeps_binary_float(const Number& given, const SpelledNumber& got) {
  if (got.kind == NumberKind::integer && got.spelling.is_typed) return is_printed_form(given, got);
  const bool as_text = !got.is_binary() && got.spelling.is_text;
  return as_text ? same_value(given, round_to(given.kind, got)) : same_value(given, got);
}

Match compare_binary_float(const Number& given, const SpelledNumber& got) {
  if (!keeps_binary_float(given, got)) {
    return {Result::fail, "floats", "a binary float changed"};
  }
  if (given.negative != got.negative) return {Result::fail, "floats", "a zero changed its sign"};
  return {};
}

Match compare_number(Level level, const SpelledNumber& given, const Value& got) {
  if (given.spelling.is_text) return compare_json_number(given, got);
  const auto number = spelled_number(got);
  if (given.is_binary()) {
    if (number) return compare_binary_float(given, *number);
    return {Result::fail, "floats", "a binary float became another kind"};
  }
  if (number && same_value(given, *number)) return {};
  if (given.kind != NumberKind::integer) {
    return {Result::fail, level == Level::d ? "decimals" : "higher-level-tags",
            "a decimal changed"};
  }
  return {Result::fail, fits_int64_or_uint64(given) ? "integers" : "big-integers",
          "a binary integer changed"};
}

void add_json_b(Rulings& rulings, Level level) {
  using enum Stance;
  rulings.amend({
      meaningless(reason::truncated_token, "truncation"),
      meaningless(reason::no_terminal_chunk, "chunks"),
      meaningless(reason::mixed_chunks, "chunks"),
      fault(reason::colon_after_binary_key, "separators"),
      fault(reason::key_not_a_string, "keys"),
      fault(reason::unassigned_tag, "unassigned-tags"),
      fault(reason::later_revision_tag, "unassigned-tags"),

      // A reader may take these, but they are outside the grammar that a writer keeps to.
      fault(reason::comma_after_binary_value, "extra-comma", free),
      fault(reason::stray_whitespace, "extra-whitespace", free),
      fault(reason::higher_level_tag, "higher-level-tags", free),

      point(reason::top_level_scalar, "top-level-scalar"),
      point(reason::split_character, "split-characters"),
      point(reason::negative_zero_integer, "integer-oddities"),
      point(reason::empty_bignum, "integer-oddities"),
      point(reason::big_binary_integer, "big-integers",
            level == Level::d ? must_accept : should_accept),
      rulings.options.binary_only ? fault(reason::text_token, "binary-only", free, "binary-only")
                                  : point(reason::text_token, "accept", must_accept),
  });
}

// A lower level has no clauses for these, so there they all count under one.
void add_higher_levels(Rulings& rulings, Level level) {
  using enum Stance;
  const auto from = [&](Level owner, std::string_view clause) {
    return level >= owner ? clause : "higher-level-tags";
  };
  rulings.amend({
      fault(reason::undefined_code, from(Level::c, "undefined-codes"), must_reject),
      fault(reason::misplaced_definition, from(Level::c, "definition-place")),
      fault(reason::definition_without_string, from(Level::c, "codes")),
      point(reason::whitespace_before_definition, from(Level::c, "definition-place")),
      point(reason::redefined_code, from(Level::c, "code-redefinition")),
      fault(reason::code_as_value, from(Level::c, "code-values"), free),
      point(reason::code_bound_to_data, from(Level::c, "code-values")),
      fault(reason::data_code_as_key, from(Level::c, "code-values"), free_but_refused),
      point(reason::dictionary_definition_tag, from(Level::c, "dictionaries"), unscored),
      point(reason::dictionary, from(Level::c, "dictionaries")),

      point(reason::decimal_float, from(Level::d, "decimals"), must_accept),
      fault(reason::irregular_intel80, from(Level::d, "intel80-oddities"), unscored),
  });
}

Rulings rulings_for(Level level, std::string_view profile) {
  Rulings rulings = json_rulings();
  rulings.codec = {std::bind_front(read_bcd, level), std::bind_front(write_bcd, level)};
  rulings.syntax = Syntax::text_and_binary;
  rulings.options.binary_only = profile == "b0" || profile == "c0";
  if (profile == "dpd") rulings.options.decimals = DecimalEncoding::dpd;
  rulings.decimals_known = profile == "bid" || profile == "dpd";
  rulings.survey_number = survey_number;
  rulings.survey_encode_input = survey_encode_input;
  rulings.compare_number = std::bind_front(compare_number, level);
  rulings.has_bytes = true;
  rulings.unlimited = {"integer-bits"};
  rulings.may_copy_invalid_utf8 = true;
  rulings.number_kinds = {NumberKind::integer};
  for (const Tag& tag : bcd_tags) {
    if (tag.role == Role::floating && tag.level <= level) rulings.number_kinds.push_back(tag.kind);
  }
  add_json_b(rulings, level);
  add_higher_levels(rulings, level);
  return rulings;
}

Format format_of(Level level, std::string_view name, std::string_view title,
                 std::vector<Profile> profiles) {
  return {.name = name,
          .title = title,
          .rulings = std::bind_front(rulings_for, level),
          .profiles = std::move(profiles),
          .roundtrip_caveat =
              "A round trip proves little here: a wrong reader and its matching writer cancel "
              "out. Run with --op all."};
}

constexpr std::string_view binary_only =
    "the writer uses no text strings or numbers, and the reader may refuse them";

}  // namespace

Format json_b_format() {
  return format_of(Level::b, "json-b", "JSON-B (draft-hallambaker-jsonbcd-03)",
                   {{"b0", binary_only}});
}

Format json_c_format() {
  return format_of(Level::c, "json-c", "JSON-C (draft-hallambaker-jsonbcd-03)",
                   {{"c0", binary_only}});
}

Format json_d_format() {
  return format_of(Level::d, "json-d", "JSON-D (draft-hallambaker-jsonbcd-03)",
                   {{"bid", "decimal floats have a binary coefficient"},
                    {"dpd", "decimal floats are densely packed"},
                    {"c0", binary_only}});
}

}  // namespace jsonassay
