// What the formats that are mappings over JSON have in common.
#pragma once

#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

// The member of that name, the first or the last as the options say. Null if there is none.
const Member* find_member(const Map& map, std::string_view name, const Options& options);
// Whether the map has members, all under one name.
bool has_one_name(const Map& map);

// The binary64 that a float's text stands for. One that overflows or underflows stays a decimal,
// since what becomes of it is an implementation's choice.
Numeral as_float(Numeral numeral);

}  // namespace jsonassay
