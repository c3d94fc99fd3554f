// Unicode normalisation (UAX #15), from utf8proc's tables. The text may hold lone surrogates.
#pragma once

#include <string>
#include <string_view>

namespace jsonassay {

std::string to_nfc(std::string_view text);

// Another version of Unicode may order or compose a late mark, or a code point that is unassigned
// here, in another way. Text with one is given a form that all versions agree on, and that hides
// little else. Other text is returned as it is.
std::string without_version_differences(std::string_view text);

}  // namespace jsonassay
