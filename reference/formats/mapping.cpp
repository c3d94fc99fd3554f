#include "formats/mapping.hpp"

#include <algorithm>

#include "core/binary_float.hpp"

namespace jsonassay {

const Member* find_member(const Map& map, std::string_view name, const Options& options) {
  const Member* found = nullptr;
  for (const Member& member : map) {
    if (member.name == name && (found == nullptr || !options.first_wins)) found = &member;
  }
  return found;
}

bool has_one_name(const Map& map) {
  return !map.empty() &&
         std::ranges::all_of(map, [&](const Member& member) { return member.name == map[0].name; });
}

Numeral as_float(Numeral numeral) {
  const Number exact = numeral.number();
  const Number nearest = round_to(NumberKind::binary64, exact);
  const bool in_range = nearest.category == exact.category && nearest.is_zero() == exact.is_zero();
  numeral.kind = in_range ? NumberKind::binary64 : NumberKind::decimal;
  return numeral;
}

}  // namespace jsonassay
