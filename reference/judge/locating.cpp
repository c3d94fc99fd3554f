#include "judge/locating.hpp"

#include <algorithm>

#include "formats/bcd_tags.hpp"
#include "formats/json_reader.hpp"

namespace jsonassay {
namespace {

// The bytes of UTF-8 that an escape stands for, and how many it takes itself.
std::pair<std::size_t, std::size_t> measure_escape(std::string_view text) {
  const auto unescaped = [&](std::size_t length) {
    Notes ignored;
    const Value value = read_json('"' + std::string(text.substr(0, length)) + '"', {}, ignored);
    return value.is<Text>() ? value.as<Text>()->size() : 0;
  };
  if (!text.starts_with("\\u")) return {1, 2};
  const std::size_t alone = unescaped(6);
  const bool is_pair = alone == 3 && text.substr(6).starts_with("\\u") && unescaped(12) == 4;
  return is_pair ? std::pair<std::size_t, std::size_t>{4, 12} : std::pair{alone, std::size_t{6}};
}

std::size_t locate_in_text(std::string_view string, std::size_t index) {
  std::size_t position = 1;
  while (position + 1 < string.size()) {
    const auto [meant, written] = string[position] == '\\'
                                      ? measure_escape(string.substr(position))
                                      : std::pair<std::size_t, std::size_t>{1, 1};
    if (index < meant) break;
    index -= meant;
    position += written;
  }
  return position;
}

}  // namespace

std::size_t locate_byte(std::string_view document, Syntax syntax, std::size_t start,
                        std::size_t index) {
  for (const Token& token : scan_tokens(document.substr(start), syntax)) {
    if (token.kind == TokenKind::string) return start + locate_in_text(token.bytes, index);
    if (token.kind == TokenKind::whitespace) continue;
    const Tag* tag = token.kind == TokenKind::binary ? find_tag(token.bytes[0] & 0xFF) : nullptr;
    if (tag == nullptr || !(is_string(tag->role) || is_data(tag->role))) break;
    const std::size_t header = 1 + tag->width;
    if (header + index < token.bytes.size()) return start + token.offset + header + index;
    if (tag->role != Role::string_chunk && tag->role != Role::data_chunk) break;
    index -= token.bytes.size() - header;
  }
  return start;
}

std::size_t common_start(std::string_view left, std::string_view right, Syntax syntax) {
  if (left.empty() || right.empty()) return 0;
  left = scan_tokens(left, syntax).front().bytes;
  right = scan_tokens(right, syntax).front().bytes;
  const auto [in_left, in_right] = std::ranges::mismatch(left, right);
  return in_left == left.end() || in_right == right.end() ? 0 : in_left - left.begin();
}

}  // namespace jsonassay
