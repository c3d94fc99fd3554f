#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/number.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {

// Whether the number is a binary64, or the shortest text of one.
bool binary64_holds(const Number& number);

// The document with its longest number, or else its longest string, run of whitespace or outermost
// array, made larger. Whatever limit refuses the document should refuse these too.
std::vector<std::string> larger_twins(std::string_view document, Syntax syntax);

}  // namespace jsonassay
