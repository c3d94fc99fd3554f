#pragma once

#include <optional>
#include <string>
#include <string_view>

// Parses the input and writes it back. std::nullopt rejects it.
std::optional<std::string> round_trip(std::string_view input);
