#pragma once

#include <cstddef>
#include <string_view>

#include "formats/tokens.hpp"

namespace jsonassay {

// Where byte `index` of a string or of data stands in its document, through any escapes and chunks.
// The value starts at `start`, which is also the answer for one that is spelled in any other way.
std::size_t locate_byte(std::string_view document, Syntax syntax, std::size_t start,
                        std::size_t index);

// How far the tokens at the start of two documents agree, if they start alike and then differ.
std::size_t common_start(std::string_view left, std::string_view right, Syntax syntax);

}  // namespace jsonassay
