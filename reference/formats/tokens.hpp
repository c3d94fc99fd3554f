// Cuts any bytes into tokens, with no grammar and no faults. This is for showing, shrinking and
// rewriting documents, valid or not; their meaning comes from the readers alone.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/cursor.hpp"

namespace jsonassay {

enum class TokenKind : std::uint8_t { whitespace, punctuation, string, number, word, binary, junk };
enum class Syntax : std::uint8_t { text, text_and_binary };

struct Token {
  TokenKind kind;
  std::size_t offset;
  std::string_view bytes;
};

// The tokens cover the document. Each chunk of a binary string is one, and so is each code.
std::vector<Token> scan_tokens(std::string_view document, Syntax syntax);
// The next one. `in` is not at its end.
Token take_token(Cursor& in, Syntax syntax);

// Refuses a document of too many values before any memory is spent on them.
void check_value_count(std::string_view document, Syntax syntax);

}  // namespace jsonassay
