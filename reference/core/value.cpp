#include "core/value.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>
#include <utility>

#include "core/unicode.hpp"

namespace jsonassay {
namespace {

// Two proofs that no name repeats, each far cheaper than a set of the names.

bool has_ascending_names(const Map& map) {
  return std::ranges::adjacent_find(map, std::greater_equal{}, &Member::name) == map.end();
}

bool has_distinct_hashes(const Map& map) {
  std::vector<std::size_t> hashes;
  hashes.reserve(map.size());
  for (const Member& member : map) hashes.push_back(std::hash<Text>{}(member.name));
  std::ranges::sort(hashes);
  return std::ranges::adjacent_find(hashes) == hashes.end();
}

}  // namespace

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
  if (order == nullptr || std::ranges::is_sorted(map, order, &Member::name)) return members;
  // Copies of the names lie close together, so a large map is sorted within the cache.
  using Named = std::pair<Text, const Member*>;
  std::vector<Named> named;
  named.reserve(map.size());
  for (const Member& member : map) named.emplace_back(member.name, &member);
  std::ranges::stable_sort(named, order, &Named::first);
  std::ranges::transform(named, members.begin(), &Named::second);
  return members;
}

const Member* find_duplicate(const Map& map) {
  if (has_ascending_names(map) || has_distinct_hashes(map)) return nullptr;
  std::unordered_set<std::string_view> seen;
  for (const Member& member : map) {
    if (!seen.insert(member.name).second) return &member;
  }
  return nullptr;
}

}  // namespace jsonassay
