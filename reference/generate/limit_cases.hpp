#pragma once

#include <string>

#include "formats/tokens.hpp"

namespace jsonassay {

// A document whose depth, string-length or integer-bits is exactly n, as --limit measures them.
std::string limit_case(std::string_view limit, std::size_t n, Syntax syntax);

}  // namespace jsonassay
