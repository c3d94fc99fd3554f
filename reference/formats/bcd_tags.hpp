// The tags of draft-hallambaker-jsonbcd-03: its tables in §4, §5 and §6, as one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/number.hpp"

namespace jsonassay {

enum class Level : std::uint8_t { b, c, d };

enum class Role : std::uint8_t {
  string_last,
  string_chunk,
  data_last,
  data_chunk,
  positive,
  negative,
  positive_bignum,
  negative_bignum,
  floating,
  literal_true,
  literal_false,
  literal_null,
  code,
  definition,
  defining_code,
  dictionary_definition,
  dictionary,
};

struct Tag {
  std::uint8_t byte;
  Role role;
  std::size_t width;  // of the big-endian field after the tag: a length, a number or a code
  Level level = Level::b;
  NumberKind kind = NumberKind::integer;
};

// clang-format off
inline constexpr auto bcd_tags = std::to_array<Tag>({
    {0x80, Role::string_last, 1}, {0x81, Role::string_last, 2},
    {0x82, Role::string_last, 4}, {0x83, Role::string_last, 8},
    {0x84, Role::string_chunk, 1}, {0x85, Role::string_chunk, 2},
    {0x86, Role::string_chunk, 4}, {0x87, Role::string_chunk, 8},
    {0x88, Role::data_last, 1}, {0x89, Role::data_last, 2},
    {0x8A, Role::data_last, 4}, {0x8B, Role::data_last, 8},
    {0x8C, Role::data_chunk, 1}, {0x8D, Role::data_chunk, 2},
    {0x8E, Role::data_chunk, 4}, {0x8F, Role::data_chunk, 8},
    {0xA0, Role::positive, 1}, {0xA1, Role::positive, 2},
    {0xA2, Role::positive, 4}, {0xA3, Role::positive, 8}, {0xA5, Role::positive_bignum, 2},
    {0xA8, Role::negative, 1}, {0xA9, Role::negative, 2},
    {0xAA, Role::negative, 4}, {0xAB, Role::negative, 8}, {0xAD, Role::negative_bignum, 2},
    {0x92, Role::floating, 8, Level::b, NumberKind::binary64},
    {0xB0, Role::literal_true, 0}, {0xB1, Role::literal_false, 0}, {0xB2, Role::literal_null, 0},

    {0xC0, Role::code, 1, Level::c}, {0xC1, Role::code, 2, Level::c}, {0xC2, Role::code, 4, Level::c},
    {0xC4, Role::definition, 1, Level::c},
    {0xC5, Role::definition, 2, Level::c},
    {0xC6, Role::definition, 4, Level::c},
    {0xC8, Role::defining_code, 1, Level::c},
    {0xC9, Role::defining_code, 2, Level::c},
    {0xCA, Role::defining_code, 4, Level::c},
    {0xCC, Role::dictionary_definition, 1, Level::c},
    {0xCD, Role::dictionary_definition, 2, Level::c},
    {0xCE, Role::dictionary_definition, 4, Level::c},
    {0xD0, Role::dictionary, 4, Level::c},

    {0xA4, Role::positive, 16, Level::d}, {0xAC, Role::negative, 16, Level::d},
    {0x90, Role::floating, 2, Level::d, NumberKind::binary16},
    {0x91, Role::floating, 4, Level::d, NumberKind::binary32},
    {0x94, Role::floating, 16, Level::d, NumberKind::binary128},
    {0x95, Role::floating, 10, Level::d, NumberKind::intel80},
    {0x96, Role::floating, 4, Level::d, NumberKind::decimal32},
    {0x97, Role::floating, 8, Level::d, NumberKind::decimal64},
    {0x98, Role::floating, 16, Level::d, NumberKind::decimal128},
});
// clang-format on

// Null for a byte that is not a tag.
constexpr const Tag* find_tag(int byte) {
  for (const Tag& tag : bcd_tags) {
    if (tag.byte == byte) return &tag;
  }
  return nullptr;
}

constexpr bool is_string(Role role) {
  return role == Role::string_last || role == Role::string_chunk;
}
constexpr bool is_data(Role role) { return role == Role::data_last || role == Role::data_chunk; }
constexpr bool is_bignum(Role role) {
  return role == Role::positive_bignum || role == Role::negative_bignum;
}
constexpr bool is_definition(Role role) {
  return role == Role::definition || role == Role::dictionary_definition ||
         role == Role::dictionary;
}

}  // namespace jsonassay
