#pragma once

#include <span>
#include <string_view>

#include "generate/dialect.hpp"
#include "judge/rulings.hpp"

namespace jsonassay {

struct RegisteredFormat {
  Format format;
  Dialect dialect;
};

std::span<const RegisteredFormat> registered_formats();
// These two throw a UsageError that lists what there is.
const RegisteredFormat& find_format(std::string_view name);
Rulings find_rulings(std::string_view format, std::string_view profile);
bool has_profile(const Format& format, std::string_view profile);

}  // namespace jsonassay
