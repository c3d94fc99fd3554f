#include <algorithm>
#include <array>
#include <cctype>

#include "formats/json_reader.hpp"
#include "judge/traits.hpp"

namespace jsonassay {
namespace {

struct Row {
  std::string_view id;  // or the code of the reader's reason, where that is fine enough
  std::string_view phrase;
  std::string_view family = "";
};

// A program that takes several defects of one family has one scanner that is too lenient.
// clang-format off
constexpr auto rows = std::to_array<Row>({
    {"empty-input", "empty input"},
    {"unclosed-containers", "documents that end too soon"},
    {"trailing-content", "text after the value"},
    {"comments", "comments"},
    {"nul-outside-strings", "NUL bytes outside strings"},
    {"other-whitespace", "other characters as whitespace"},
    {"trailing-commas", "trailing commas"},
    {"missing-values", "missing values"},
    {"missing-commas", "missing commas"},
    {"mismatched-brackets", "brackets that do not match"},
    {"other-separators", "other separators than the comma"},
    {"missing-colon", "members with no colon"},
    {"unquoted-names", "names that are not strings"},
    {"single-quotes", "single quotes"},
    {"bare-words", "bare words"},
    {"misspelled-literals", "misspelled literals"},
    {"non-finite", "NaN or Infinity"},
    {"leading-zeros", "leading zeros", "malformed numbers"},
    {"plus-sign", "a plus sign before a number", "malformed numbers"},
    {"leading-point", "numbers with no digit before the point", "malformed numbers"},
    {"trailing-point", "numbers with no digit after the point", "malformed numbers"},
    {"empty-exponent", "exponents with no digits", "malformed numbers"},
    {"lone-minus", "a minus with no digit after it", "malformed numbers"},
    {"number-tails", "stray characters in numbers", "malformed numbers"},
    {"unclosed-string", "strings with no closing quote"},
    {"raw-control-character", "raw control characters in strings"},
    {"unknown-escape", "unknown escapes"},
    {"short-unicode-escape", "\\u without four hex digits"},
    {"invalid-utf8", "invalid UTF-8"},
    {"duplicate-name", "repeated names"},
    {"lone-surrogate", "lone surrogates"},
    {"overflow", "numbers above binary64's range"},
    {"whitespace", "whitespace"},
    {"unsorted-names", "members that are out of order"},
    {"truncated-token", "truncated binary tokens"},
    {"not-a-cid", "links that are not CIDs"},
    {"other-multibase", "links in another multibase, or padded"},
    {"not-base64", "bytes that are not base64"},
    {"lenient-base64", "base64 with the URL alphabet, wrong padding or whitespace"},
    {"forbidden-forms", "the forbidden forms of the key \"/\""},
    {"undefined-code", "codes that have no definition"},
});
// clang-format on

bool is_one_of(const Reason& reason, std::initializer_list<std::string_view> codes) {
  return std::ranges::count(codes, reason.code) != 0;
}

std::string_view name_word(std::string_view rest) {
  std::string word;
  for (const char byte : rest) {
    if (!is_letter(byte)) break;
    word += static_cast<char>(std::tolower(byte));
  }
  if (word.starts_with("nan") || word.starts_with("inf")) return "non-finite";
  const bool like_a_literal = std::string_view("tfn").find(word.front()) != std::string_view::npos;
  return like_a_literal ? "misspelled-literals" : "bare-words";
}

std::string_view name_number(const Reason& reason, std::string_view before, std::string_view rest) {
  if (&reason == &reason::number_with_leading_zero) return "leading-zeros";
  if (&reason == &reason::fraction_without_digits) return "trailing-point";
  if (&reason == &reason::exponent_without_digits) return "empty-exponent";
  const std::string_view unsigned_rest =
      rest.substr(std::min(rest.find_first_not_of("+-"), rest.size()));
  if (!unsigned_rest.empty() && is_letter(unsigned_rest.front()) &&
      name_word(unsigned_rest) == "non-finite") {
    return "non-finite";
  }
  if (rest.starts_with('+') && !before.ends_with('-')) return "plus-sign";
  return unsigned_rest.starts_with('.') ? "leading-point" : "lone-minus";
}

std::string_view name_separator(std::string_view before, char next) {
  if (next == ']' || next == '}') return "mismatched-brackets";
  const bool joined = !before.empty() && !is_json_whitespace(before.back());
  const bool continues = is_letter(next) || is_digit(next) ||
                         std::string_view("+-._").find(next) != std::string_view::npos;
  if (joined && continues && is_digit(before.back())) return "number-tails";
  if (joined && continues && is_letter(before.back())) return "misspelled-literals";
  const bool starts_value = continues || next == '"' || next == '[' || next == '{' || next < 0;
  return starts_value ? "missing-commas" : "other-separators";
}

// Between tokens, the reader's reason says what it was looking for. The mistake is what it found.
std::string_view name_token(const Reason& reason, std::string_view before, std::string_view rest) {
  const std::size_t last = before.find_last_not_of(" \t\n\r");
  const bool after_comma = last != std::string_view::npos && before[last] == ',';
  if (rest.empty()) return last == std::string_view::npos ? "empty-input" : "unclosed-containers";
  const char next = rest.front();
  if (next == '\'') return "single-quotes";
  if (after_comma && (next == ']' || next == '}')) return "trailing-commas";
  if (is_one_of(reason, {"array-not-continued", "object-not-continued"})) {
    return name_separator(before, next);
  }
  if (&reason == &reason::missing_colon) return reason.code;
  if (next == ',' || is_one_of(reason, {"missing-element", "member-without-value"})) {
    return "missing-values";
  }
  if (next == ']' || next == '}') return "mismatched-brackets";
  return &reason == &reason::name_not_a_string ? "unquoted-names" : "bare-words";
}

std::string_view name_of(const Reason& reason, std::string_view before, std::string_view rest) {
  if (&reason == &reason::false_whitespace) {
    if (rest.starts_with('/') || rest.starts_with('#')) return "comments";
    return rest.starts_with('\0') ? "nul-outside-strings" : "other-whitespace";
  }
  if (&reason == &reason::unknown_literal && !rest.empty() && is_letter(rest.front())) {
    return name_word(rest);
  }
  if (is_one_of(reason, {"non-finite-literal", "non-finite-value"})) return "non-finite";
  if (is_one_of(reason, {"number-without-digits", "number-with-leading-zero",
                         "fraction-without-digits", "exponent-without-digits"})) {
    return name_number(reason, before, rest);
  }
  if (is_one_of(reason, {"missing-value", "not-a-value", "name-not-a-string", "missing-colon",
                         "member-without-value", "object-not-continued", "missing-element",
                         "array-not-continued"})) {
    return name_token(reason, before, rest);
  }
  if (is_one_of(reason, {"link-with-sibling", "bytes-with-inner-sibling",
                         "bytes-with-outer-sibling", "forbidden-once-sorted", "reserved-map"})) {
    return "forbidden-forms";
  }
  return reason.code;
}

// Whether a reader that stops after the first value would stop before the defect.
bool follows_a_value(const Rulings& rulings, std::string_view text, std::size_t offset) {
  const bool starts_with_number =
      !text.empty() && is_digit(text[text.starts_with('-') && text.size() > 1 ? 1 : 0]);
  return starts_with_number ||
         read_document(rulings.codec, text.substr(0, offset), rulings.options).value.has_value();
}

bool is_inside_a_string(std::string_view text, Syntax syntax, std::size_t offset) {
  return std::ranges::any_of(scan_tokens(text, syntax), [&](const Token& token) {
    const bool is_text = token.kind == TokenKind::string || token.kind == TokenKind::binary;
    return is_text && token.offset <= offset && offset < token.offset + token.bytes.size();
  });
}

}  // namespace

Defect name_defect(const Rulings& rulings, std::string_view text, const Reason& reason,
                   std::size_t offset) {
  offset = std::min(offset, text.size());
  const std::string_view id = name_of(reason, text.substr(0, offset), text.substr(offset));
  const auto* row = std::ranges::find(rows, id, &Row::id);
  Defect defect{{std::string(id), "input in which " + std::string(reason.message), ""}, {}};
  if (row != rows.end()) {
    defect.trait = {std::string(id), std::string(row->phrase), std::string(row->family)};
  }
  if (id != "trailing-content" && follows_a_value(rulings, text, offset)) {
    defect.follows_from.emplace_back("trailing-content");
  }
  const bool is_stray_byte =
      id == "invalid-utf8" && !is_inside_a_string(text, rulings.syntax, offset);
  if (is_stray_byte || !defect.trait.family.empty() || id == "misspelled-literals" ||
      id == "non-finite" || id == "nul-outside-strings" || id == "other-whitespace") {
    defect.follows_from.emplace_back("bare-words");
  }
  if (id == "nul-outside-strings") defect.follows_from.emplace_back("other-whitespace");
  return defect;
}

}  // namespace jsonassay
