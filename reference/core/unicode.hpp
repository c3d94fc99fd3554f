#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace jsonassay {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

constexpr bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit <= 0xDFFF; }
constexpr bool is_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }
constexpr bool is_continuation_byte(int byte) { return (byte & 0xC0) == 0x80; }

constexpr bool is_noncharacter(char32_t code_point) {
  return (code_point >= 0xFDD0 && code_point <= 0xFDEF) || (code_point & 0xFFFE) == 0xFFFE;
}

constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

// Whether three bytes may stand for a surrogate, as they do in a Text and never in UTF-8.
enum class Surrogates : std::uint8_t { refused, allowed };

// The length of the well-formed sequence at the start of `bytes`, or 0.
std::size_t utf8_sequence_length(std::string_view bytes, Surrogates = Surrogates::refused);
std::optional<std::size_t> find_invalid_utf8(std::string_view, Surrogates = Surrogates::refused);

// These take a Text: UTF-8 that may hold lone surrogates.
void append_code_point(std::string& text, char32_t code_point);
char32_t take_code_point(std::string_view& text);
bool has_lone_surrogate(std::string_view text);
std::u16string to_utf16(std::string_view text);

struct WideEncoding {
  std::size_t unit_size;  // 2 or 4
  bool big_endian;
};

// Nothing if the bytes are ill formed. A byte order mark is kept, as U+FEFF.
std::optional<std::string> decode_wide(std::string_view bytes, WideEncoding encoding);
std::string encode_wide(std::string_view text, WideEncoding encoding);

}  // namespace jsonassay
