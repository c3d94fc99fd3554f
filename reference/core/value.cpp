#include "core/value.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "core/large_maps.hpp"
#include "core/unicode.hpp"

namespace jsonassay {

Value wrap(std::string_view name, Value payload) {
  Map map;
  map.push_back({Text(name), std::move(payload)});
  return {std::move(map)};
}

bool by_code_points(std::string_view left, std::string_view right) { return left < right; }

bool by_utf16_units(std::string_view left, std::string_view right) {
  if (large_maps::differ_first_in_ascii(left, right)) return left < right;
  return to_utf16(left) < to_utf16(right);
}

bool by_length_then_bytes(std::string_view left, std::string_view right) {
  return left.size() != right.size() ? left.size() < right.size() : left < right;
}

std::vector<const Member*> sorted_members(const Map& map, NameOrder order) {
  std::vector<const Member*> members;
  members.reserve(map.size());
  for (const Member& member : map) members.push_back(&member);
  if (order != nullptr) large_maps::sort(members, order);
  return members;
}

const Member* find_duplicate(const Map& map) {
  if (large_maps::has_distinct_hashes(map)) return nullptr;
  std::unordered_set<std::string_view> seen;
  for (const Member& member : map) {
    if (!seen.insert(member.name).second) return &member;
  }
  return nullptr;
}

}  // namespace jsonassay
