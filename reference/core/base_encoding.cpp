#include "core/base_encoding.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

namespace jsonassay {
namespace {

// Changes the base of big-endian digits. Each leading zero stays one leading zero.
std::vector<unsigned> rebase(const std::vector<unsigned>& digits, unsigned from, unsigned to) {
  std::vector<unsigned> result;
  for (unsigned carry : digits) {
    for (unsigned& digit : result) {
      carry += digit * from;
      digit = carry % to;
      carry /= to;
    }
    for (; carry != 0; carry /= to) result.push_back(carry % to);
  }
  for (std::size_t i = 0; i < digits.size() && digits[i] == 0; ++i) result.push_back(0);
  std::ranges::reverse(result);
  return result;
}

std::string shift_letters(std::string_view text, char from, char to) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= from && letter < from + 26) letter = static_cast<char>(letter - from + to);
  }
  return result;
}

}  // namespace

std::string encode_base(std::string_view bytes, std::string_view alphabet) {
  const int width = std::countr_zero(alphabet.size());
  const std::size_t mask = alphabet.size() - 1;
  std::string text;
  unsigned pending = 0;
  int count = 0;
  for (const char byte : bytes) {
    pending = pending << 8 | static_cast<unsigned char>(byte);
    for (count += 8; count >= width; count -= width) {
      text += alphabet[pending >> (count - width) & mask];
    }
  }
  if (count > 0) text += alphabet[pending << (width - count) & mask];
  return text;
}

std::optional<Decoded> decode_base(std::string_view text, std::string_view alphabet) {
  const int width = std::countr_zero(alphabet.size());
  Decoded decoded;
  std::size_t pending = 0;
  int count = 0;
  for (const char character : text) {
    const std::size_t digit = alphabet.find(character);
    if (digit == std::string_view::npos) return std::nullopt;
    pending = pending << width | digit;
    count += width;
    if (count >= 8) {
      count -= 8;
      decoded.bytes += static_cast<char>(pending >> count);
    }
  }
  if (count >= width) return std::nullopt;
  decoded.has_spare_bits = (pending & ((1U << count) - 1)) != 0;
  return decoded;
}

std::string with_padding(std::string base64) {
  while (base64.size() % 4 != 0) base64 += '=';
  return base64;
}

std::string_view without_padding(std::string_view text) {
  while (text.ends_with('=')) text.remove_suffix(1);
  return text;
}

std::string to_hex(std::string_view bytes) { return encode_base(bytes, alphabet::base16); }

std::optional<std::string> from_hex(std::string_view text) {
  std::optional<Decoded> decoded = decode_base(ascii_lower(text), alphabet::base16);
  if (!decoded) return std::nullopt;
  return std::move(decoded->bytes);
}

std::string encode_base58(std::string_view bytes) {
  std::vector<unsigned> digits;
  for (const char byte : bytes) digits.push_back(static_cast<unsigned char>(byte));
  std::string text;
  for (const unsigned digit : rebase(digits, 256, 58)) text += alphabet::base58[digit];
  return text;
}

std::optional<std::string> decode_base58(std::string_view text) {
  std::vector<unsigned> digits;
  for (const char character : text) {
    const std::size_t digit = alphabet::base58.find(character);
    if (digit == std::string_view::npos) return std::nullopt;
    digits.push_back(static_cast<unsigned>(digit));
  }
  std::string bytes;
  for (const unsigned byte : rebase(digits, 58, 256)) bytes += static_cast<char>(byte);
  return bytes;
}

std::string ascii_lower(std::string_view text) { return shift_letters(text, 'A', 'a'); }
std::string ascii_upper(std::string_view text) { return shift_letters(text, 'a', 'A'); }

}  // namespace jsonassay
