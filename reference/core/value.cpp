#include "core/value.hpp"

#include <algorithm>
#include <utility>

#include "core/unicode.hpp"

namespace jsonassay {

Value wrap(std::string_view name, Value payload) {
  Map map;
  map.push_back({Text(name), std::move(payload)});
  return {std::move(map)};
}

bool by_code_points(std::string_view left, std::string_view right) { return left < right; }

bool by_utf16_units(std::string_view left, std::string_view right) {
  return to_utf16(left) < to_utf16(right);
}

bool by_length_then_bytes(std::string_view left, std::string_view right) {
  return left.size() != right.size() ? left.size() < right.size() : left < right;
}

std::vector<const Member*> sorted_members(const Map& map, NameOrder order) {
  std::vector<const Member*> members;
  members.reserve(map.size());
  for (const Member& member : map) members.push_back(&member);
  if (order == nullptr) return members;
  std::ranges::sort(members, [&](const Member* left, const Member* right) {
    return left->name == right->name ? left < right : order(left->name, right->name);
  });
  return members;
}

const Member* find_duplicate(const Map& map) {
  if (map.size() < 2) return nullptr;
  const std::vector<const Member*> members = sorted_members(map, by_length_then_bytes);
  const auto first = std::ranges::adjacent_find(members, {}, &Member::name);
  return first == members.end() ? nullptr : first[1];
}

}  // namespace jsonassay
