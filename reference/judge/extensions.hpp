// Names the extension of JSON that a parser shows when it accepts a malformed text.
#pragma once

#include <string_view>

#include "core/notes.hpp"

namespace jsonassay {

inline constexpr std::string_view nul_bytes_extension = "NUL bytes";

// Empty if the fault is not one of JSON text, or if several extensions would explain it.
std::string_view name_extension(std::string_view document, const Note& fault);

}  // namespace jsonassay
