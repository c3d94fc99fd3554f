#include <algorithm>
#include <array>

#include "formats/bcd_tags.hpp"
#include "formats/json_reader.hpp"
#include "judge/extensions.hpp"
#include "judge/traits.hpp"

namespace jsonassay {
namespace {

struct Row {
  std::string_view key;  // the name of an extension, or the code of a reason
  std::string_view id;
  std::string_view phrase;
  std::string_view family;  // a program that takes several of one has a scanner that is too lenient
};

constexpr std::string_view numbers = "malformed numbers";

// Any other extension is its own phrase.
// clang-format off
constexpr auto rows = std::to_array<Row>({
    {"trailing content", "trailing-content", "text after the value"},
    {"NUL bytes", "nul-outside-strings", "NUL bytes outside strings"},
    {"other whitespace", "other-whitespace", "other characters as whitespace"},
    {"raw control characters", "raw-controls", "raw control characters in strings"},
    {"invalid UTF-8", "invalid-utf8", "invalid UTF-8"},
    {"NaN and Infinity", "non-finite", "NaN or Infinity"},
    {"leading zeros", "leading-zeros", "leading zeros", numbers},
    {"leading plus signs", "plus-signs", "a plus sign before a number", numbers},
    {"bare decimal points", "bare-points", "a decimal point with no digit on one side", numbers},
    {"hex numbers", "hex-numbers", "hex numbers", numbers},
    {"malformed numbers", "malformed-numbers", "malformed numbers", numbers},
    {"short-unicode-escape", "short-unicode-escapes", "\\u without four hex digits"},
    {"invalid-utf8", "invalid-utf8", "invalid UTF-8"},
    {"non-finite-value", "non-finite", "NaN or Infinity"},
    {"duplicate-name", "duplicate-names", "repeated names"},
    {"lone-surrogate", "lone-surrogates", "lone surrogates"},
    {"noncharacter", "noncharacters", "noncharacters"},
    {"overflow", "overflow", "numbers above binary64's range"},
    {"whitespace", "whitespace", "whitespace"},
    {"unsorted-names", "unsorted-names", "members that are out of order"},

    {"not-a-cid", "bad-links", "links that are not CIDs"},
    {"other-multibase", "other-multibase", "links in another multibase, or padded"},
    {"not-base64", "bad-base64", "bytes that are not base64"},
    {"lenient-base64", "lenient-base64", "base64 with the URL alphabet, wrong padding or whitespace"},
    {"link-with-sibling", "forbidden-forms", "a link with another key beside it"},
    {"bytes-with-inner-sibling", "forbidden-forms", "bytes with another key beside them"},
    {"bytes-with-outer-sibling", "forbidden-forms", "bytes with another key beside them"},
    {"forbidden-once-sorted", "forbidden-forms", "maps that sort into a forbidden form"},
    {"reserved-map", "forbidden-forms", "plain maps that would read back as a link or bytes"},

    {"not-a-wrapper", "bad-wrappers", "objects that are none of the four wrappers"},
    {"wrong-payload", "wrong-payloads", "wrappers with the wrong kind of value"},
    {"bare-fraction", "bare-fractions", "fractions outside a float wrapper"},
    {"bare-whole-number", "bare-whole-numbers", "integers with a point or an exponent"},
    {"float-holds-number", "float-holds-number", "a number in a float wrapper"},
    {"strtod-float", "strtod-floats", "floats that are spelled as only C allows"},
    {"not-a-float", "bad-floats", "floats whose text is not a number"},
    {"not-padded-base64", "bad-base64", "bytes that are not padded standard base64"},
    {"wrong-multibase", "other-multibase", "CIDs that do not start with u"},
    {"broken-cid", "bad-links", "links that are not CIDs"},
    {"integer-out-of-range", "integers-out-of-range", "integers that are out of range"},

    {"truncated-token", "truncated-tokens", "truncated binary tokens"},
    {"no-terminal-chunk", "unended-chunks", "chunks with no terminal chunk"},
    {"mixed-chunks", "mixed-chunks", "string and data chunks in one value"},
    {"colon-after-binary-key", "colon-after-binary-key", "a colon after a binary key"},
    {"key-not-a-string", "bad-binary-keys", "binary keys that are not strings"},
    {"unassigned-tag", "unassigned-tags", "bytes that are no tag"},
    {"later-revision-tag", "unassigned-tags", "tags of a later revision"},
    {"undefined-code", "undefined-codes", "codes that have no definition"},
    {"misplaced-definition", "misplaced-definitions", "definitions in the wrong place"},
});

// A bug on the right has the program accept the defect on the left too.
constexpr auto consequences = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"nul-outside-strings", "accepts-other-whitespace"},
    {"bare-whole-numbers", "accepts-bare-fractions"},
    {"mixed-chunks", "rejects-chunks"},
    {"mixed-chunks", "changes-chunks"},
    {"unended-chunks", "changes-chunks"},
    {"undefined-codes", "changes-codes"},
    {"undefined-codes", "shortens-codes"},
    {"undefined-codes", "changes-dictionaries"},
});
// clang-format on

std::string_view key_of(std::string_view text, Syntax syntax, const Note& fault) {
  if (fault.reason == &reason::short_unicode_escape) return fault.reason->code;
  const std::string_view rest = text.substr(fault.offset);
  const bool lacks_a_comma =
      fault.reason == &reason::array_not_continued || fault.reason == &reason::object_not_continued;
  if (lacks_a_comma && syntax == Syntax::text_and_binary && !rest.empty() &&
      find_tag(static_cast<unsigned char>(rest.front())) != nullptr) {
    return "missing commas";
  }
  std::string_view extension = name_extension(text, fault);
  if (extension.empty() && fault.reason == &reason::false_whitespace) {
    extension = name_extension('[' + std::string(rest.substr(0, 4)), {fault.reason, 1, ""});
  }
  if (extension.empty() && fault.reason == &reason::trailing_content) return "other whitespace";
  const bool follows_a_digit = fault.offset > 0 && is_digit(text[fault.offset - 1]);
  if (extension == numbers && follows_a_digit && rest.find_first_of(";:=|&") == 0)
    return "stray characters";
  const bool like_a_literal =
      rest.find_first_of("tfnTFN") == 0 || (fault.offset > 0 && is_letter(text[fault.offset - 1]));
  if (extension == "bare words" && like_a_literal) return "misspelled literals";
  return extension.empty() ? fault.reason->code : extension;
}

Trait trait_of(std::string_view key, const Reason& reason) {
  const auto* row = std::ranges::find(rows, key, &Row::key);
  if (row != rows.end()) {
    return {std::string(row->id), std::string(row->phrase), std::string(row->family)};
  }
  std::string id(key);
  std::ranges::replace(id, ' ', '-');
  return {id,
          key == reason.code ? std::string(any_input).append(reason.message) : std::string(key)};
}

// Whether a reader that stops after the first value would stop before the defect.
bool follows_a_value(const Rulings& rulings, std::string_view text, std::size_t offset) {
  // Wherever the reader puts the defect of `01` or `1e`, their first digit is a value.
  const std::string_view unsigned_text = text.substr(text.starts_with('-') ? 1 : 0);
  const bool starts_with_number = !unsigned_text.empty() && is_digit(unsigned_text.front());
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
                   std::size_t offset, bool became_text) {
  offset = std::min(offset, text.size());
  Defect defect{trait_of(key_of(text, rulings.syntax, {&reason, offset, ""}), reason), {}};
  const std::string& id = defect.trait.id;
  if (id == "empty-input" && !text.empty()) defect.trait.phrase = "input that holds no value";
  if (id != "trailing-content" && follows_a_value(rulings, text, offset)) {
    defect.follows_from.emplace_back("accepts-trailing-content");
  }
  const bool is_stray_byte =
      id == "invalid-utf8" && !is_inside_a_string(text, rulings.syntax, offset);
  if (became_text && id != "bare-words") defect.follows_from.emplace_back("accepts-bare-words");
  if (is_stray_byte) defect.follows_from.emplace_back("accepts-other-whitespace");
  for (const auto& [narrow, wide] : consequences) {
    if (id == narrow) defect.follows_from.emplace_back(wide);
  }
  return defect;
}

}  // namespace jsonassay
