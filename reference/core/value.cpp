#include "core/value.hpp"

#include <algorithm>
#include <tuple>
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
  // The first character that differs decides, and ASCII has one place in both encodings.
  const auto [in_left, in_right] = std::ranges::mismatch(left, right);
  if (in_left == left.end() || in_right == right.end()) return left < right;
  if (static_cast<unsigned char>(*in_left) < 0x80) return left < right;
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
  // Sorting by hash brings equal names together, and seldom has to look at their bytes.
  using Entry = std::tuple<std::size_t, std::string_view, const Member*>;
  std::vector<Entry> entries;
  entries.reserve(map.size());
  for (const Member& member : map) {
    entries.emplace_back(std::hash<Text>{}(member.name), member.name, &member);
  }
  std::ranges::sort(entries);
  const Member* earliest = nullptr;
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const auto& [hash, name, member] = entries[i];
    const bool repeats = hash == std::get<0>(entries[i - 1]) && name == std::get<1>(entries[i - 1]);
    if (repeats && (earliest == nullptr || member < earliest)) earliest = member;
  }
  return earliest;
}

}  // namespace jsonassay
