#include "generate/near_misses.hpp"

#include <algorithm>
#include <array>

#include "core/unicode.hpp"
#include "generate/spelling.hpp"

namespace jsonassay {
namespace {

using namespace std::string_view_literals;

// clang-format off
// What lenient readers skip or take between tokens.
constexpr auto stray_tokens = std::to_array<std::string_view>({
    ",", ",", ",", ":", "[", "]", "{", "}", ";", "=", "\0"sv, "\v", "\f", "\x1A", "\x1E", "\x7F", "\xC2\x85", "\xC2\xA0",
    "\xE2\x80\xA8", "\xEF\xBB\xBF", "//\n", "/**/", "#\n", " 1", "\"\"", "x",
});
constexpr auto false_values = std::to_array<std::string_view>({
    "NaN", "Infinity", "-Infinity", "-NaN", "nan", "inf", "True", "NULL", "None", "undefined", "tru", "nul", "fals",
    "trux", "nulll", "'a'", "a", "+1", "01", "-01", "00", "1.", ".5", "-.5", "1.e1", "1e", "1e+", "-", "--1", "- 1", "0x1F",
    "1_0", "1f", "1.2.3", "1e1.5", "\xD9\xA1", "1", "null", "[]", "{}", "{}",
    "1e2.0", "1e 2", "1.+5", "12L", "1\xD9\xA2", "2.5e-",
});
constexpr auto false_characters = std::to_array<std::string_view>({
    "\0"sv, "\x01", "\t", "\n", "\r", "\x1F", "\\", "\\'", "\\a", "\\v", "\\0", "\\x41", "\\\n", "\\N", "\\U0041", "\\u041",
    "\\u00G1", "\\u+041", "\\u 041", "\\u0x41", "\\u{41}", "\\uD800\\u", "\\uD800\\x", "\x80", "\xC0\x80", "\xC1\xBF", "\xC3",
    "\xE0\x9F\xBF", "\xE2\x82", "\xED\xA0\x80", "\xED\xB0\x80", "\xED\xA0\xBD\xED\xB8\x80", "\xF0\x8F\xBF\xBF", "\xF0\x9F\x98",
    "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xF8\x88\x80\x80\x80", "\xFE", "\xFF",
    "\\101", "\\uu0041", "\\u0_41", "\\\0"sv, "\\uD83D\\u12", "\xF9\x80\x80\x80", "\xC3z\xA9", "\\u00\xEF\xBC\x94\xEF\xBC\x91",
});
// Whole binary tokens that are wrong in most places: values, chunks of either kind that nothing
// ends, codes with no definition, definitions, and lengths far past the end.
constexpr auto stray_binary = std::to_array<std::string_view>({
    ":", ":", "\xB0", "\xA0\x01", "\x84\x01z", "\x8C\x01z", "\x84\0"sv, "\xC0\0"sv, "\xC0\x02", "\xC1\x01\x02",
    "\xC4\x03\x80\x01z", "\xC4\x03\x80\x01z", "\x83\x40\0\0\0\0\0\0\0"sv, "\x8B\x40\0\0\0\0\0\0\0"sv,
    "\x82\xFF\xFF\xFF\xFF", "\x8A\xFF\xFF\xFF\xFF", "\x8B\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF", "\x83\0\0\0\x01\0\0\0\0"sv,
});
// clang-format on

// One of the tokens of a kind, or of any kind if there is none.
Token any_token(const std::vector<Token>& tokens, Dice& dice, bool (*wanted)(const Token&)) {
  std::vector<Token> chosen;
  std::ranges::copy_if(tokens, std::back_inserter(chosen), wanted);
  return dice.pick(chosen.empty() ? tokens : chosen);
}

bool is_separator(const Token& token) { return token.bytes == "," || token.bytes == ":"; }
bool is_binary(const Token& token) { return token.kind == TokenKind::binary; }
bool is_closing(const Token& token) { return token.bytes == "]" || token.bytes == "}"; }
bool is_string(const Token& token) { return token.kind == TokenKind::string; }
bool is_scalar(const Token& token) {
  return token.kind != TokenKind::punctuation && token.kind != TokenKind::whitespace;
}

std::string edit_inside(std::string document, const Token& token, Dice& dice) {
  const std::size_t place = token.offset + dice.below(token.bytes.size());
  if (token.kind == TokenKind::string && token.bytes.size() > 1) {
    return document.insert(std::max(place, token.offset + 1), dice.pick(false_characters));
  }
  if (token.kind != TokenKind::binary) {
    if (dice.one_in(2)) return document.erase(place, 1);
    return document.insert(place, 1, dice.pick("0+-.eE_ "sv));
  }
  if (dice.one_in(2)) {
    const std::size_t edge = token.offset + (dice.one_in(2) ? 0 : token.bytes.size());
    return document.insert(edge, dice.pick(stray_binary));
  }
  switch (dice.below(4)) {
    case 0: document[token.offset] = static_cast<char>(dice.between(0x80, 0xFF)); break;
    case 1:
      document[token.offset] = static_cast<char>(document[token.offset] ^ dice.pick({1, 4, 8}));
      break;
    case 2: document[place] = dice.pick("\0\x01\x7F\x80\xC0\xED\xFF"sv); break;
    default: document[place] = static_cast<char>(document[place] ^ (1 << dice.below(8)));
  }
  return document;
}

// A byte that a mask, or a cast to a narrower type, takes for the right one.
std::string with_alias(std::string document, std::size_t place, Dice& dice) {
  const auto byte = static_cast<unsigned char>(document[place]);
  if (dice.one_in(3)) {
    std::string wide;
    append_code_point(wide, 0x100 + byte);
    return document.replace(place, 1, wide);
  }
  document[place] = static_cast<char>(byte ^ dice.pick({0x20, 0x20, 0x40, 0x80}));
  return document;
}

}  // namespace

std::string near_miss(std::string document, Syntax syntax, Dice& dice) {
  const std::vector<Token> tokens = scan_tokens(document, syntax);
  const Token token = dice.pick(tokens);
  const std::size_t end = token.offset + token.bytes.size();
  if (syntax == Syntax::text_and_binary && dice.one_in(3)) {
    const Token binary = any_token(tokens, dice, is_binary);
    return edit_inside(document, binary, dice);
  }
  switch (dice.below(17)) {
    case 0: return document.erase(token.offset, token.bytes.size());
    case 1: return document.erase(any_token(tokens, dice, is_separator).offset, 1);
    case 2:
      return document.substr(0, dice.one_in(2) ? token.offset + 1 : dice.below(document.size()));
    case 3:
    case 4: {
      const std::size_t place = dice.one_in(2) ? token.offset : end;
      return document.insert(place, dice.pick(stray_tokens));
    }
    case 5: {
      const bool punctuation = token.kind == TokenKind::punctuation;
      return document.replace(token.offset, token.bytes.size(),
                              punctuation ? dice.pick(stray_tokens) : dice.pick(false_values));
    }
    case 6:
    case 7: {
      const Token scalar = any_token(tokens, dice, is_scalar);
      return document.replace(scalar.offset, scalar.bytes.size(), dice.pick(false_values));
    }
    case 8: {
      const Token closing = any_token(tokens, dice, is_closing);
      const char* other = closing.bytes == "]" ? "}" : "]";
      if (dice.one_in(2)) return document.replace(closing.offset, 1, other);
      return document.insert(closing.offset, ",");
    }
    case 9: {
      // Still a string, but no longer quite a wrapper's name or payload.
      const Token text = any_token(tokens, dice, is_string);
      const std::size_t edge = text.offset + (dice.one_in(3) ? 1 : text.bytes.size() - 1);
      return document.insert(edge, dice.pick({"\\n", "\\n", " ", "\\u0000", "="}));
    }
    case 10: return with_alias(document, token.offset + dice.below(token.bytes.size()), dice);
    case 11: return document.insert(token.offset, 1, static_cast<char>(dice.between(0, 0x7F)));
    case 12: return document.substr(0, end) + any_whitespace(dice);
    default: {
      const Token scalar = any_token(tokens, dice, is_scalar);
      return edit_inside(document, scalar, dice);
    }
  }
}

}  // namespace jsonassay
