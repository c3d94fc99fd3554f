#include "core/unicode.hpp"

#include <algorithm>
#include <array>

#include "core/integers.hpp"

namespace jsonassay {
namespace {

std::size_t length_from_lead(unsigned char lead) {
  if (lead < 0x80) return 1;
  if (lead < 0xE0) return 2;
  return lead < 0xF0 ? 3 : 4;
}

char32_t read_unit(std::string_view bytes, WideEncoding encoding) {
  std::string unit(bytes.substr(0, encoding.unit_size));
  if (!encoding.big_endian) std::ranges::reverse(unit);
  return static_cast<char32_t>(from_big_endian(unit));
}

void append_unit(std::string& bytes, char32_t value, WideEncoding encoding) {
  std::string unit = to_big_endian(value, encoding.unit_size);
  if (!encoding.big_endian) std::ranges::reverse(unit);
  bytes += unit;
}

}  // namespace

// RFC 3629 §3: the shortest form of a code point up to U+10FFFF that is not a surrogate.
std::size_t utf8_sequence_length(std::string_view bytes, Surrogates surrogates) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) return 1;
  const std::size_t length = length_from_lead(lead);
  if (lead < 0xC0 || lead > 0xF7 || bytes.size() < length) return 0;
  if (!std::ranges::all_of(bytes.substr(1, length - 1), is_continuation_byte)) return 0;
  constexpr std::array<char32_t, 5> least_of_length = {0, 0, 0x80, 0x800, 0x10000};
  const char32_t code_point = take_code_point(bytes);
  if (code_point < least_of_length.at(length) || code_point > 0x10FFFF) return 0;
  return is_surrogate(code_point) && surrogates == Surrogates::refused ? 0 : length;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view bytes, Surrogates surrogates) {
  for (std::size_t offset = 0; offset < bytes.size();) {
    const std::size_t length = utf8_sequence_length(bytes.substr(offset), surrogates);
    if (length == 0) return offset;
    offset += length;
  }
  return std::nullopt;
}

void append_code_point(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  const int continuations = 1 + (code_point >= 0x800 ? 1 : 0) + (code_point >= 0x10000 ? 1 : 0);
  text += static_cast<char>(0xFF80U >> continuations | code_point >> (6 * continuations));
  for (int i = continuations - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
  }
}

char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = std::min(length_from_lead(lead), text.size());
  char32_t code_point = length == 1 ? lead : lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) code_point = code_point << 6 | (byte & 0x3F);
  text.remove_prefix(length);
  return code_point;
}

bool has_lone_surrogate(std::string_view text) {
  while (!text.empty()) {
    if (is_surrogate(take_code_point(text))) return true;
  }
  return false;
}

std::u16string to_utf16(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const char32_t code_point = take_code_point(text);
    if (code_point < 0x10000) {
      units += static_cast<char16_t>(code_point);
    } else {
      units += static_cast<char16_t>(0xD800 + ((code_point - 0x10000) >> 10));
      units += static_cast<char16_t>(0xDC00 + (code_point & 0x3FF));
    }
  }
  return units;
}

std::optional<std::string> decode_wide(std::string_view bytes, WideEncoding encoding) {
  if (bytes.size() % encoding.unit_size != 0) return std::nullopt;
  std::string text;
  while (!bytes.empty()) {
    char32_t code_point = read_unit(bytes, encoding);
    bytes.remove_prefix(encoding.unit_size);
    if (encoding.unit_size == 2 && is_high_surrogate(code_point) &&
        is_low_surrogate(read_unit(bytes, encoding))) {
      code_point = join_surrogates(code_point, read_unit(bytes, encoding));
      bytes.remove_prefix(2);
    }
    if (is_surrogate(code_point) || code_point > 0x10FFFF) return std::nullopt;
    append_code_point(text, code_point);
  }
  return text;
}

std::string encode_wide(std::string_view text, WideEncoding encoding) {
  std::string bytes;
  if (encoding.unit_size == 2) {
    for (const char16_t unit : to_utf16(text)) append_unit(bytes, unit, encoding);
  } else {
    while (!text.empty()) append_unit(bytes, take_code_point(text), encoding);
  }
  return bytes;
}

}  // namespace jsonassay
