// Short lines about bytes and values, safe for a terminal.
#pragma once

#include <string>
#include <string_view>

#include "core/value.hpp"

namespace jsonassay {

// Other bytes become \xNN. Past `most` bytes, the rest becomes "...".
std::string printable(std::string_view bytes, std::size_t most = 60);
// As it is if it is UTF-8 with no control character, so that any alphabet stays readable.
std::string printable_path(std::string_view path);
std::string spaced_hex(std::string_view bytes, std::size_t most = 32);
// "expected A, got B", starting near where the two first differ.
std::string contrast(std::string_view expected, std::string_view got);

std::string describe(const Value& value);
// Names the first character at which two strings differ.
std::string describe_change(std::string_view given, std::string_view got);

}  // namespace jsonassay
