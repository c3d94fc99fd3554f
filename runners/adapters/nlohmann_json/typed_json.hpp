// Between nlohmann::json and jsonassay's typed JSON.
#pragma once

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

namespace typed_json {

using nlohmann::json;

struct TooDeep : std::runtime_error {
  using runtime_error::runtime_error;
};

// These functions recurse, and an overflow of their stack would be blamed on the library.
inline int deeper(int depth) {
  if (depth == 2000) throw TooDeep("the adapter converts typed JSON to a depth of 2000");
  return depth + 1;
}

inline json to_typed(const json& value, int depth = 0) {
  if (value.is_number_integer()) return json::object({{"int", value.dump()}});
  if (value.is_number_float()) return json::object({{"float", value.dump()}});
  if (!value.is_structured()) return value;
  json items = json::array();
  if (value.is_array()) {
    for (const json& item : value) items.push_back(to_typed(item, deeper(depth)));
    return items;
  }
  for (const auto& [key, member] : value.items()) {
    items.push_back(json::array({key, to_typed(member, deeper(depth))}));
  }
  return json::object({{"map", std::move(items)}});
}

inline json from_typed(const json& typed, int depth = 0) {
  if (!typed.is_structured()) return typed;
  if (typed.is_array()) {
    json items = json::array();
    for (const json& item : typed) items.push_back(from_typed(item, deeper(depth)));
    return items;
  }
  if (typed.contains("map")) {
    json members = json::object();
    for (const json& pair : typed["map"]) {
      members[pair.at(0).get<std::string>()] = from_typed(pair.at(1), deeper(depth));
    }
    return members;
  }
  const auto text = typed.front().get<std::string>();
  if (typed.contains("float")) return std::strtod(text.c_str(), nullptr);
  return json::parse(text);  // An int or an exact number, as nearly as the library can hold it.
}

}  // namespace typed_json
