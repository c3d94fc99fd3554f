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

Number as_float(const Number& text) {
  Number number = round_to(NumberKind::binary64, text);
  if (number.category != text.category || number.is_zero() != text.is_zero()) {
    number = text;
    number.kind = NumberKind::decimal;
  }
  number.spelling = text.spelling;
  return number;
}

}  // namespace jsonassay
