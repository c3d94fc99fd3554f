#pragma once

#include <string>

#include "core/value.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {

// A value whose depth, string-length or integer-bits is exactly n, as --limit measures them.
// Throws LimitExceeded for a depth that the reference cannot hold.
Value limit_value(std::string_view limit, std::size_t n);
// Its document, which may be nested to any depth.
std::string limit_document(std::string_view limit, std::size_t n, Syntax syntax);

}  // namespace jsonassay
