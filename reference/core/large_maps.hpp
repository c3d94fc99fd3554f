// The reference's only shortcuts. Without them, a map of half a million names takes over twice
// as long as in nlohmann_json, and ten times the names take fifteen times as long.
#pragma once

#include "core/value.hpp"

namespace jsonassay::large_maps {

// True proves that no name repeats, far more cheaply than a set of the names does.
bool has_distinct_hashes(const Map& map);
// A stable sort by name.
void sort(std::vector<const Member*>& members, NameOrder order);
// Whether the first byte that differs is ASCII, which has one place in UTF-8 and in UTF-16.
bool differ_first_in_ascii(std::string_view left, std::string_view right);

}  // namespace jsonassay::large_maps
