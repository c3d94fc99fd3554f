#include "formats/tokens.hpp"

#include <algorithm>

#include "formats/bcd_tags.hpp"
#include "formats/json_reader.hpp"

namespace jsonassay {
namespace {

void skip_string(Cursor& in) {
  in.skip(1);
  while (!in.at_end() && !in.take('"')) in.skip(in.peek() == '\\' ? 2 : 1);
}

void skip_counted_bytes(Cursor& in, std::size_t width) {
  const Uint128 length = from_big_endian(in.rest().substr(0, width));
  in.skip(width);
  in.skip(static_cast<std::uint64_t>(length));
}

void skip_binary(Cursor& in, const Tag& tag) {
  in.skip(1);
  if (is_string(tag.role) || is_data(tag.role) || is_bignum(tag.role)) {
    skip_counted_bytes(in, tag.width);
    return;
  }
  in.skip(tag.width);
  if (tag.role == Role::dictionary) skip_counted_bytes(in, 1);
}

TokenKind skip_token(Cursor& in, Syntax syntax) {
  const auto in_number = [](int byte) {
    return is_digit(byte) || byte == '-' || byte == '+' || byte == '.' || byte == 'e' ||
           byte == 'E';
  };
  if (!in.take_while(is_json_whitespace).empty()) return TokenKind::whitespace;
  if (!in.take_while(is_letter).empty()) return TokenKind::word;
  if (!in.take_while(in_number).empty()) return TokenKind::number;
  if (in.peek() == '"') {
    skip_string(in);
    return TokenKind::string;
  }
  if (in.peek() >= 0x80 && syntax == Syntax::text_and_binary) {
    if (const Tag* tag = find_tag(in.peek())) {
      skip_binary(in, *tag);
      return TokenKind::binary;
    }
  }
  const bool punctuation = std::ranges::count(std::string_view("[]{},:"), in.peek()) != 0;
  in.skip(1);
  return punctuation ? TokenKind::punctuation : TokenKind::junk;
}

}  // namespace

Token take_token(Cursor& in, Syntax syntax) {
  const std::size_t start = in.offset();
  const TokenKind kind = skip_token(in, syntax);
  return {kind, start, in.since(start)};
}

std::vector<Token> scan_tokens(std::string_view document, Syntax syntax) {
  std::vector<Token> tokens;
  for (Cursor in(document); !in.at_end();) tokens.push_back(take_token(in, syntax));
  return tokens;
}

void check_value_count(std::string_view document, Syntax syntax) {
  if (document.size() <= limits::values) return;
  std::size_t count = 0;
  for (Cursor in(document); !in.at_end();) {
    const Token token = take_token(in, syntax);
    const bool starts_a_value =
        token.kind == TokenKind::punctuation
            ? token.bytes == "[" || token.bytes == "{"
            : token.kind != TokenKind::whitespace && token.kind != TokenKind::junk;
    if (starts_a_value && ++count > limits::values) throw TooManyValues(token.offset);
  }
}

}  // namespace jsonassay
