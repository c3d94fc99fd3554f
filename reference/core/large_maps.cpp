#include "core/large_maps.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace jsonassay::large_maps {

bool has_distinct_hashes(const Map& map) {
  std::vector<std::size_t> hashes;
  hashes.reserve(map.size());
  for (const Member& member : map) hashes.push_back(std::hash<Text>{}(member.name));
  std::ranges::sort(hashes);
  return std::ranges::adjacent_find(hashes) == hashes.end();
}

// Copies of the names lie close together, so they are sorted within the cache.
void sort(std::vector<const Member*>& members, NameOrder order) {
  using Named = std::pair<Text, const Member*>;
  std::vector<Named> named;
  named.reserve(members.size());
  for (const Member* member : members) named.emplace_back(member->name, member);
  std::ranges::stable_sort(named, order, &Named::first);
  std::ranges::transform(named, members.begin(), &Named::second);
}

bool differ_first_in_ascii(std::string_view left, std::string_view right) {
  const auto [in_left, in_right] = std::ranges::mismatch(left, right);
  return in_left == left.end() || static_cast<unsigned char>(*in_left) < 0x80;
}

}  // namespace jsonassay::large_maps
