#include <cmath>
#include <cstdlib>
#include <limits>

#include "core/base_encoding.hpp"
#include "core/binary_float.hpp"
#include "core/cid.hpp"
#include "formats/json_reader.hpp"
#include "formats/memodb_json.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"
#include "judge/reading.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

// The program stays in the C locale, so this is the same everywhere.
bool strtod_reads_whole(const Text& text) {
  char* end = nullptr;
  static_cast<void>(std::strtod(text.c_str(), &end));
  return !text.empty() && end == text.c_str() + text.size();
}

std::string describe_broken_cid(std::string_view text) {
  if (text.ends_with('=')) return "it is padded";
  const std::optional<Decoded> decoded = decode_base(text.substr(1), alphabet::base64url);
  return decoded ? describe_cid_defect(decoded->bytes) : "what follows the u is not base64url";
}

Value read_and_classify(std::string_view bytes, const Options& options, Notes& notes) {
  try {
    return read_memodb_json(bytes, options, notes);
  } catch (Rejection& rejection) {
    if (rejection.reason == &reason::memodb_not_a_float && strtod_reads_whole(rejection.text)) {
      rejection.reason = &reason::memodb_strtod_float;
    }
    if (rejection.reason != &reason::memodb_broken_cid) throw;
    throw ExplainedRejection(rejection, describe_broken_cid(rejection.text));
  }
}

bool is_very_long(const Spelling& spelling) {
  return spelling.digits > 1000 || spelling.length > 1010;
}

void survey_number(const SpelledNumber& number, std::size_t offset, Notes& notes) {
  if (number.kind == NumberKind::integer) {
    if (number.is_zero() && number.negative) notes.add(reason::negative_zero, offset);
    if (!fits_int64_or_uint64(number)) notes.add(reason::integer_out_of_range, offset);
  } else if (number.kind == NumberKind::decimal) {
    notes.add(to_double(number) == 0 ? reason::number_underflow : reason::number_overflow, offset);
  } else if (is_very_long(number.spelling) || number.spelling.written_digits > 1000) {
    notes.add(reason::long_number, offset);
  }
}

void survey_link(const Link& link, std::size_t offset, Notes& notes) {
  using namespace multicodec;
  const std::optional<Cid> cid = parse_cid(link.cid);
  if (!cid) return;
  if ((cid->codec != raw && cid->codec != dag_cbor && cid->codec != dag_cbor_unrestricted) ||
      (cid->hash != identity && cid->hash != blake2b_256)) {
    notes.add(reason::uncommon_cid, offset);
  } else if (cid->hash == identity ? cid->digest_length > 32 : cid->digest_length != 32) {
    notes.add(reason::unusual_digest, offset);
  }
}

// "Determinism": printable ASCII is escaped only where JSON needs it.
void survey_server_escapes(std::string_view text, Notes& notes) {
  for (std::size_t at = text.find('\\'); at != std::string_view::npos;
       at = text.find('\\', at + 2)) {
    const std::string_view escape = text.substr(at, text.substr(at).starts_with("\\u") ? 6 : 2);
    if (escape != "\\/" && !escape.starts_with("\\u00")) continue;
    Notes ignored;
    const Text character = *read_json('"' + std::string(escape) + '"', {}, ignored).as<Text>();
    if (character >= " " && character <= "~" && character != "\"" && character != "\\") {
      notes.add(reason::misspelled_string, at, contrast(character, escape));
      return;
    }
  }
}

Match compare_integer(const SpelledNumber& given, const Value& got) {
  const auto number = spelled_number(got);
  if (number && number->kind == NumberKind::integer && same_value(given, *number)) {
    return {};
  }
  const bool is_bare_whole = given.spelling.has_point || given.spelling.has_exponent;
  if (is_bare_whole && number && number->kind != NumberKind::integer) {
    return {Result::fail, "bare-whole", "a bare number became a float"};
  }
  if (fits_int64_or_uint64(given)) return {Result::fail, "integers", "an integer changed"};
  return {Result::fail, "integer-range", "an integer out of range was wrapped or rounded"};
}

Match compare_float(const SpelledNumber& given, const Value& got) {
  const auto number = spelled_number(got);
  if (!number || number->kind == NumberKind::integer) {
    return {Result::fail, "floats", "a float became another kind"};
  }
  const double nearest = to_double(*number);
  if (given.kind == NumberKind::decimal) {
    const bool saturated = to_double(given) == 0
                               ? std::fabs(nearest) <= std::numeric_limits<double>::denorm_min()
                               : number->negative == given.negative &&
                                     std::fabs(nearest) >= std::numeric_limits<double>::max();
    if (saturated) return {Result::noted, "number-range", "saturated"};
    return {Result::fail, "number-range", "a float outside binary64's range did not saturate"};
  }
  if (given.category == number->category && same_value(given, from_double(nearest))) {
    if (given.negative == number->negative) return {};
    return {Result::fail, "floats", "a zero changed its sign"};
  }
  const bool is_neighbour = std::nextafter(to_double(given), nearest) == nearest;
  if (is_very_long(given.spelling) && is_neighbour) {
    return {Result::noted, "limit-number", "digits past 1,000 ignored"};
  }
  return {Result::fail, "floats", "a float changed"};
}

bool needs_float_wrapper(std::string_view token) {
  try {
    const std::optional<Number> number = parse_json_number(token);
    return number && (number->kind != NumberKind::integer || !fits_int64_or_uint64(*number));
  } catch (const LimitExceeded&) {
    return true;
  }
}

// Wraps each object, and each number that is not a MemoDB integer.
std::string wrap_json_text(std::string_view text) {
  std::string wrapped;
  for (const Token& token : scan_tokens(text, Syntax::text)) {
    if (token.kind == TokenKind::number && needs_float_wrapper(token.bytes)) {
      wrapped.append(R"({"float":")").append(token.bytes).append(R"("})");
      continue;
    }
    if (token.bytes == "{") wrapped += R"({"map":)";
    if (token.bytes == "}") wrapped += '}';
    wrapped += token.bytes;
  }
  return wrapped;
}

std::string wrap_json(std::string_view document) {
  const std::optional<WideText> wide = as_wide_text(document);
  if (wide) return encode_wide(wrap_json_text(wide->utf8), wide->encoding);
  return wrap_json_text(document);
}

Rulings rulings_for(std::string_view profile) {
  Rulings rulings = json_rulings();
  rulings.codec = {read_and_classify, write_memodb_json};
  rulings.options.non_finite_floats = true;
  rulings.survey_number = survey_number;
  rulings.survey_link = survey_link;
  rulings.compare_number = [](const SpelledNumber& given, const Value& got) {
    return given.kind == NumberKind::integer ? compare_integer(given, got)
                                             : compare_float(given, got);
  };
  rulings.number_kinds = {NumberKind::integer, NumberKind::binary64};
  rulings.has_bytes = true;
  rulings.unlimited = {"integer-bits", "digits"};
  rulings.adapt_json = wrap_json;

  using enum Stance;
  rulings.amend({
      point(reason::nul, "nul", must_accept),
      point(reason::noncharacter, "noncharacters", must_accept),
      fault(reason::duplicate_name, "duplicate-names"),
      meaningless(reason::memodb_not_a_wrapper, "wrappers"),
      meaningless(reason::memodb_wrong_payload, "wrappers"),

      // Keeping such an integer exactly only warns, so an output may hold it.
      point(reason::integer_out_of_range, "integer-range", should_reject),
      point(reason::negative_zero, "negative-zero"),
      meaningless(reason::memodb_bare_fraction, "bare-fractions"),
      fault(reason::memodb_bare_whole_number, "bare-whole"),

      fault(reason::memodb_float_holds_number, "float-payload"),
      fault(reason::memodb_strtod_float, "float-strtod"),
      meaningless(reason::memodb_not_a_float, "float-text"),

      meaningless(reason::memodb_not_padded_base64, "bytes"),
      fault(reason::memodb_base64_spare_bits, "bytes-spelling", free),
      meaningless(reason::memodb_wrong_multibase, "links"),
      fault(reason::memodb_broken_cid, "links-structure"),
      point(reason::memodb_cid_spare_bits, "links-spelling"),
      point(reason::uncommon_cid, "links-spelling"),
      point(reason::unusual_digest, "links-spelling"),
  });
  if (profile == "server") {
    rulings.name_order = by_length_then_bytes;
    rulings.survey_output_text = survey_server_escapes;
    rulings.determinism_clause = "deterministic";
    rulings.amend({
        fault(reason::whitespace, "whitespace", must_accept, "output-whitespace"),
        fault(reason::unsorted_names, "objects", must_accept, "output-order"),
        fault(reason::misspelled_string, "strings", must_accept, "output-strings"),
    });
  }
  return rulings;
}

}  // namespace

Format memodb_json_format() {
  return {
      .name = "memodb-json",
      .title = "MemoDB JSON",
      .rulings = rulings_for,
      .profiles = {{"server", "the writer is deterministic, as MemoDB's server has to be"}},
      .has_cbor_bridge = true,
      .roundtrip_caveat =
          "A round trip cannot show that floats, bytes and CIDs were decoded. Run with --op all."};
}

}  // namespace jsonassay
