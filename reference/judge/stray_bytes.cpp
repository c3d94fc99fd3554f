#include "judge/stray_bytes.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "core/unicode.hpp"
#include "formats/bcd_tags.hpp"
#include "judge/comparison.hpp"
#include "judge/reading.hpp"

namespace jsonassay {
namespace {

constexpr char copied_byte_mark = 0x7F;  // DEL: it needs no escape, and few documents hold it

// The count of a token's first bytes that are not text.
std::size_t binary_length(const Token& token) {
  if (token.kind != TokenKind::binary) return 0;
  const Tag& tag = *find_tag(static_cast<unsigned char>(token.bytes.front()));
  return is_string(tag.role) ? 1 + tag.width : token.bytes.size();
}

std::vector<std::size_t> find_invalid_bytes(std::string_view document, Syntax syntax) {
  std::vector<std::size_t> offsets;
  const auto search = [&](std::size_t at, std::size_t end) {
    while (at < end) {
      const std::size_t length = utf8_sequence_length(document.substr(at, end - at));
      if (length == 0) offsets.push_back(at);
      at += std::max<std::size_t>(length, 1);
    }
  };
  if (syntax == Syntax::text) {
    search(0, document.size());
    return offsets;
  }
  for (Cursor in(document); !in.at_end();) {
    const Token token = take_token(in, syntax);
    search(token.offset + binary_length(token), token.offset + token.bytes.size());
  }
  return offsets;
}

// Parsers copy, drop or replace the bytes that are not ASCII, so both sides are compared without.
std::string skip_nul(std::string_view input, bool strings_end_at_nul) {
  std::string kept;
  bool in_string = false;
  bool is_cut = false;
  for (const char byte : input) {
    if (byte == '"') in_string = !in_string;
    is_cut = in_string && (is_cut || (strings_end_at_nul && byte == '\0'));
    const bool is_stray = in_string && static_cast<unsigned char>(byte) >= 0x80;
    if (byte != '\0' && !is_cut && !is_stray) kept += byte;
  }
  return kept;
}

// Any other character shows that the parser did decode the input.
Text without_stray_bytes(std::string_view text) {
  Text kept;
  while (!text.empty()) {
    const char32_t character = take_code_point(text);
    const bool is_stray = character == 0 || character == replacement_character ||
                          (character >= copied_byte_mark && character <= 0xFF);
    if (!is_stray) append_code_point(kept, character);
  }
  return kept;
}

void remove_stray_bytes(Value& value) {
  if (auto* text = value.as<Text>()) {
    *text = without_stray_bytes(*text);
  } else if (auto* list = value.as<List>()) {
    std::ranges::for_each(*list, remove_stray_bytes);
  } else if (auto* map = value.as<Map>()) {
    for (Member& member : *map) {
      member.name = without_stray_bytes(member.name);
      remove_stray_bytes(member.value);
    }
  }
}

// Whether the value is what a NUL byte alone becomes: a character, or the end of an empty token.
bool shows_nul(std::string_view input, const Value& got) {
  const std::optional<Number> number = got.number();
  if (input.starts_with('\0') && (got.is<Null>() || (number && number->is_zero()))) return true;
  bool has_nul = false;
  for_each_value(got, [&](const Value& value) {
    has_nul = has_nul || (value.is<Text>() && value.as<Text>()->find('\0') != Text::npos);
  });
  return has_nul;
}

}  // namespace

std::optional<std::string> without_copied_bytes(std::string_view input, Syntax input_syntax,
                                                std::string_view output, Syntax output_syntax) {
  std::bitset<256> in_input;
  for (const std::size_t at : find_invalid_bytes(input, input_syntax)) {
    in_input.set(static_cast<unsigned char>(input[at]));
  }
  std::string mended(output);
  for (const std::size_t at : find_invalid_bytes(output, output_syntax)) {
    if (!in_input.test(static_cast<unsigned char>(output[at]))) return std::nullopt;
    mended[at] = copied_byte_mark;
  }
  return mended;
}

bool is_explained_by_nul(const Rulings& rulings, std::string_view input, const Value* got) {
  if (got != nullptr && shows_nul(input, *got)) return true;
  Value plain = got != nullptr ? *got : Value{};
  remove_stray_bytes(plain);
  const std::array<std::string, 3> as_seen = {std::string(input.substr(0, input.find('\0'))),
                                              skip_nul(input, false), skip_nul(input, true)};
  return std::ranges::any_of(as_seen, [&](const std::string& text) {
    const Reading reading = read_document(rulings.codec, text, rulings.options);
    if (!reading.value) return false;
    return got == nullptr ||
           compare_values(rulings, *reading.value, plain).worst.result <= Result::noted;
  });
}

bool took_mark_for_text(const Value& given, const Value& got) {
  const auto starts_with_mark = [](const Value& value) {
    return value.is<Text>() && value.as<Text>()->starts_with(utf8_byte_order_mark);
  };
  return starts_with_mark(got) && !starts_with_mark(given);
}

}  // namespace jsonassay
