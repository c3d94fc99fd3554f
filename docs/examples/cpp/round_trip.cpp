#include "round_trip.hpp"

#include <nlohmann/json.hpp>

std::optional<std::string> round_trip(std::string_view input) {
  try {
    return nlohmann::json::parse(input).dump();
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}
