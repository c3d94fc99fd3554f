#pragma once

#include <string>
#include <string_view>

namespace jsonassay {

std::string sha256(std::string_view bytes);
std::string sha384(std::string_view bytes);
std::string sha512(std::string_view bytes);

}  // namespace jsonassay
