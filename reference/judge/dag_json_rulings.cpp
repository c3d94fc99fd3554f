#include <cmath>
#include <limits>

#include "core/binary_float.hpp"
#include "core/cid.hpp"
#include "judge/dag_json_leniency.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  if (number.kind == NumberKind::integer) {
    if (is_safe_integer(number)) return;
    notes.add(fits_int64(number) ? reason::wide_integer : reason::large_integer, offset);
    return;
  }
  if (number.spelling.has_exponent) notes.add(reason::exponent, offset);
  survey_json_number(number, offset, notes);
  // A reader may take 1e19 for an integer, and then find it too large.
  if (number.is_binary() && number.is_whole() && number.spelling.is_text &&
      !number.spelling.has_point && std::fabs(to_double(number)) >= 0x1p63) {
    notes.add(reason::large_integer, offset);
  }
}

void survey_link(const Link& link, std::size_t offset, Notes& notes) {
  using namespace multicodec;
  const std::optional<Cid> cid = parse_cid(link.cid);
  if (!cid) return;
  if (cid->digest_length > 64 ||
      (cid->hash != identity && cid->digest_length != usual_digest_length(cid->hash))) {
    notes.add(reason::unusual_digest, offset);
  }
  const bool common_codec =
      cid->codec == raw || cid->codec == dag_pb || cid->codec == dag_cbor || cid->codec == dag_json;
  const bool common_hash = cid->hash == identity || cid->hash == sha2_256 ||
                           cid->hash == sha2_512 || cid->hash == blake2b_256;
  if (!common_codec || !common_hash) notes.add(reason::uncommon_cid, offset);
}

void survey_encode_input(const Value& value, Notes& notes) {
  for_each_value(value, [&](const Value& inner) {
    if (inner.is<Map>() && is_reserved_map(*inner.as<Map>())) {
      notes.add(reason::reserved_map, inner.offset);
    }
  });
}

Match compare_integer(const Number& given, const Number& got) {
  if (given.is_zero() && given.negative) {
    if (!got.is_zero()) return {Result::fail, "negative-zero", "-0 changed"};
    if (got.kind != NumberKind::integer) return {Result::noted, "negative-zero", "a float"};
    return {Result::noted, "negative-zero", got.negative ? "-0" : "0"};
  }
  if (got.kind != NumberKind::integer) {
    return {Result::fail, "integers", "an integer became a float"};
  }
  return same_value(given, got) ? Match{} : Match{Result::fail, "integers", "an integer changed"};
}

Match compare_float(const SpelledNumber& given, const SpelledNumber& got) {
  const Match badly_rounded{Result::warn, "long-floats", "a long float was not rounded correctly"};
  if (given.kind == NumberKind::decimal) {
    if (same_value(given, got)) return {Result::noted, "number-range", "exact"};
    if (to_double(given) == 0 && to_double(got) == 0) {
      return {Result::noted, "number-range", "underflow to zero"};
    }
    const bool next_to_the_range =
        std::fabs(to_double(got)) == std::numeric_limits<double>::denorm_min()
            ? given.scientific_exponent() == -324
            : is_largest_binary64(got) && within_one_in_a_million(given, got);
    if (given.spelling.digits > 17 && next_to_the_range) return badly_rounded;
    return {Result::fail, "number-range", "a float outside binary64's range changed"};
  }
  if (!same_binary64(given, got)) {
    const bool rounds_to_zero =
        got.is_zero() && std::fabs(to_double(given)) == std::numeric_limits<double>::denorm_min();
    if (given.spelling.digits > 17 && (is_close(given, got) || rounds_to_zero)) {
      return badly_rounded;
    }
    return {Result::fail, "floats", "a float changed"};
  }
  if (!given.is_whole()) return {};
  if (got.kind == NumberKind::integer && !is_printed_form(given, got) &&
      given.spelling.digits <= 17) {
    return {Result::fail, "floats", "a float changed"};
  }
  if (given.spelling.is_text && !given.spelling.has_point) {
    const bool integer = got.kind == NumberKind::integer;
    return {Result::noted, "input-exponent", integer ? "1e2 is an integer" : "1e2 is a float"};
  }
  if (got.kind == NumberKind::integer || (got.spelling.is_text && !got.spelling.has_point)) {
    return {Result::warn, "whole-floats", "a whole float lost its decimal point", basis::spec};
  }
  if (given.negative == got.negative) return {};
  return {Result::noted, "negative-zero", "a float zero changes its sign"};
}

Match compare_number(const SpelledNumber& given, const Value& got) {
  const bool integer = given.kind == NumberKind::integer;
  const auto number = spelled_number(got);
  if (!number) {
    return {Result::fail, integer ? "integers" : "floats", "a number became another kind"};
  }
  return integer ? compare_integer(given, *number) : compare_float(given, *number);
}

Rulings rulings_for(std::string_view profile) {
  Rulings rulings = json_rulings();
  rulings.codec = {read_and_classify_dag_json, write_dag_json};
  rulings.survey_number = survey_number;
  rulings.survey_link = survey_link;
  rulings.mend_input = mend_links;
  rulings.survey_encode_input = survey_encode_input;
  rulings.compare_number = compare_number;
  rulings.name_order = by_code_points;
  rulings.number_kinds = {NumberKind::integer, NumberKind::binary64};
  rulings.has_bytes = true;

  using enum Stance;
  const Stance loose_input = profile == "strict" ? must_reject : should_accept;
  rulings.amend({
      fault(reason::wide_encoding, "wide-encoding", free),
      stated(fault(reason::whitespace, "input-whitespace", loose_input, "output-whitespace")),
      stated(fault(reason::unsorted_names, "input-order", loose_input, "output-order")),
      fault(reason::duplicate_name, "duplicate-names", should_reject, "output-order"),

      point(reason::exponent, "input-exponent", should_accept),
      point(reason::wide_integer, "integers", should_accept),
      point(reason::number_overflow, "number-range", free_but_refused),
      fault(reason::non_finite_literal, "non-finite", must_reject),
      fault(reason::non_finite_value, "non-finite", must_reject),

      stated(unwritable(reason::dag_not_base64, "bytes", should_reject, "output-bytes")),
      stated(fault(reason::dag_lenient_base64, "bytes-lenient", should_reject, "output-bytes")),
      fault(reason::dag_padded_base64, "bytes-spelling", free, "output-bytes"),
      fault(reason::dag_base64_spare_bits, "bytes-spelling", free, "output-bytes"),

      stated(unwritable(reason::dag_not_a_cid, "links", should_reject, "output-links")),
      stated(fault(reason::dag_other_multibase, "links-multibase", should_reject, "output-links")),
      fault(reason::dag_upper_case_link, "links-spelling", free, "output-links"),
      fault(reason::dag_link_spare_bits, "links-spelling", free, "output-links"),
      point(reason::uncommon_cid, "links-other", should_accept),
      point(reason::unusual_digest, "links-spelling"),

      stated(unwritable(reason::dag_link_with_sibling, "reserved-forbidden", should_reject,
                        "reserved-forbidden")),
      stated(unwritable(reason::dag_bytes_with_inner_sibling, "reserved-forbidden", should_reject,
                        "reserved-forbidden")),
      stated(unwritable(reason::dag_bytes_with_outer_sibling, "reserved-forbidden", should_reject,
                        "reserved-forbidden")),
      meaningless(reason::reserved_map, "reserved-forbidden"),
      unwritable(reason::dag_forbidden_once_sorted, "reserved-order", free, "reserved-forbidden"),
      fault(reason::dag_forbidden_until_sorted, "reserved-order", free, "output-order"),
  });
  return rulings;
}

}  // namespace

Format dag_json_format() {
  return {.name = "dag-json",
          .title = "DAG-JSON",
          .rulings = rulings_for,
          .profiles = {{"strict", "the reader rejects whitespace and unsorted keys"}},
          .has_cbor_bridge = true,
          .roundtrip_caveat =
              "A round trip cannot show that a link was read as a link, or that the writer refuses "
              "reserved maps. Run with --op all."};
}

}  // namespace jsonassay
