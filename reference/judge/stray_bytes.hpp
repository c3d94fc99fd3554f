// What a parser that works on bytes makes of invalid UTF-8, and of UTF-16 and UTF-32.
#pragma once

#include <optional>

#include "judge/rulings.hpp"

namespace jsonassay {

// The output with DEL for each byte that is not UTF-8, if every such byte is one of the input's.
std::optional<std::string> without_copied_bytes(std::string_view input, Syntax input_syntax,
                                                std::string_view output, Syntax output_syntax);

// Whether a parser that knows only UTF-8, but stops at NUL or skips it, would accept this UTF-16 or
// UTF-32, and would give this value if there is one.
bool is_explained_by_nul(const Rulings& rulings, std::string_view input, const Value* got);

// Whether a parser that takes bare words for strings took a byte order mark for the start of one.
bool took_mark_for_text(const Value& given, const Value& got);

}  // namespace jsonassay
