#include "judge/extensions.hpp"

#include <algorithm>
#include <map>

#include "core/base_encoding.hpp"
#include "formats/json_reader.hpp"
#include "judge/reading.hpp"

namespace jsonassay {
namespace {

// The text on each side of a fault.
struct Place {
  std::string_view before;
  std::string_view rest;

  [[nodiscard]] bool is_at(std::string_view characters) const {
    return !rest.empty() && characters.find(rest.front()) != std::string_view::npos;
  }
};

bool starts_with_comment(std::string_view text) {
  return text.starts_with("//") || text.starts_with("/*") || text.starts_with('#');
}

bool starts_with_other_whitespace(std::string_view text) {
  constexpr std::u32string_view spaces = U"\x7F\x85\xA0\u1680\u202F\u205F\u2060\u3000\uFEFF";
  if (utf8_sequence_length(text) == 0) return false;
  const char32_t first = take_code_point(text);
  return first < 0x20 || (first >= 0x2000 && first <= 0x200B) || first == 0x2028 ||
         first == 0x2029 || spaces.find(first) != std::u32string_view::npos;
}

bool starts_with_non_finite(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  const std::string word = ascii_lower(text.substr(0, 3));
  return word == "nan" || word == "inf";
}

std::string_view in_place_of_a_comma(const Place& place) {
  if (place.is_at("]}")) return "mismatched brackets";
  if (place.before.ends_with('0') && place.is_at("xX")) return "hex numbers";
  if (place.is_at("\"[{")) return "missing commas";
  const char last = place.before.back();
  if (is_digit(last)) return "malformed numbers";
  if (is_letter(last)) return "bare words";
  return place.is_at("-0123456789tfn") ? "missing commas" : "stray characters";
}

std::string_view in_place_of_a_name(const Place& place) {
  if (place.is_at("}")) return "trailing commas";
  if (place.is_at(",")) return "extra commas";
  if (place.is_at("]")) return "mismatched brackets";
  return "unquoted names";
}

std::string_view in_place_of_a_number(const Place& place) {
  if (place.is_at("+")) return "leading plus signs";
  return place.is_at(".") ? "bare decimal points" : "malformed numbers";
}

// For a fault between tokens, or at the start of one. Empty for any other reason.
std::string_view name_by_reason(const Reason* why, const Place& place) {
  using namespace reason;
  if (why == &array_not_continued || why == &object_not_continued) {
    return in_place_of_a_comma(place);
  }
  if (why == &name_not_a_string) return in_place_of_a_name(place);
  if (why == &number_without_digits) return in_place_of_a_number(place);
  if (why == &missing_element) return place.is_at("]") ? "trailing commas" : "extra commas";
  if (why == &missing_colon) return "missing colons";
  if (why == &member_without_value) return "missing values";
  if (why == &unknown_literal || why == &non_finite_literal) return "bare words";
  if (why == &not_a_value && place.is_at("]}")) return "mismatched brackets";
  if (why == &not_a_value || why == &false_whitespace || why == &missing_value) {
    return "stray characters";
  }
  return "";
}

// What stands at the fault often says more than the reader's reason does.
std::string_view name_between_tokens(const Reason* why, const Place& place) {
  const std::string_view by_reason = name_by_reason(why, place);
  if (by_reason.empty()) return "";
  if (place.rest.empty()) {
    if (why == &reason::number_without_digits) return by_reason;
    const bool started = place.before.find_first_of("[{") != std::string_view::npos;
    return started ? "truncated text" : "empty input";
  }
  if (starts_with_comment(place.rest)) return "comments";
  if (starts_with_other_whitespace(place.rest)) return "other whitespace";
  if (place.is_at("'") && by_reason != "malformed numbers") return "single quotes";
  if (why != &reason::name_not_a_string && starts_with_non_finite(place.rest)) {
    return "NaN and Infinity";
  }
  return by_reason;
}

}  // namespace

std::string_view name_extension(std::string_view document, const Note& fault) {
  static const std::map<const Reason*, std::string_view> inside_tokens = {
      {&reason::number_with_leading_zero, "leading zeros"},
      {&reason::fraction_without_digits, "bare decimal points"},
      {&reason::exponent_without_digits, "malformed numbers"},
      {&reason::unclosed_string, "truncated text"},
      {&reason::raw_control_character, "raw control characters"},
      {&reason::unknown_escape, "unknown escapes"},
      {&reason::short_unicode_escape, "unknown escapes"},
      {&reason::invalid_utf8, "invalid UTF-8"},
  };
  if (as_wide_text(document)) return "";  // the offset is not one of its bytes
  const std::size_t offset = std::min(fault.offset, document.size());
  const Place place{document.substr(0, offset), document.substr(offset)};
  if (fault.reason == &reason::false_whitespace && place.rest.starts_with('\0')) {
    return nul_bytes_extension;
  }
  // A parser that ignores whatever follows the value also accepts a comment or a space there.
  if (fault.reason == &reason::trailing_content) {
    return starts_with_other_whitespace(place.rest) ? "" : "trailing content";
  }
  if (read_document({read_json, nullptr}, place.before, {}).value) return "";
  const auto found = inside_tokens.find(fault.reason);
  return found != inside_tokens.end() ? found->second : name_between_tokens(fault.reason, place);
}

}  // namespace jsonassay
