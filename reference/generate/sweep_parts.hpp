// What the families of sweeps are built from.
#pragma once

#include <span>

#include "generate/sweeps.hpp"

namespace jsonassay {

using Catalog = std::vector<Series>;
using Texts = std::vector<std::string>;

void add_length_sweeps(const Ground& ground, Catalog& catalog);
void add_offset_sweeps(const Ground& ground, Catalog& catalog);
void add_sequence_sweeps(Catalog& catalog);
void add_twin_sweeps(const Ground& ground, Catalog& catalog);
void add_number_sweeps(Catalog& catalog);
void add_character_sweeps(const Ground& ground, Catalog& catalog);
void add_native_sweeps(const Ground& ground, Catalog& catalog);

struct Named {
  std::string name;
  std::string text;
};

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;
inline constexpr std::size_t every_length_to = 1100;
inline constexpr std::size_t every_offset_to = 8200;

Numbers each(std::size_t first, std::size_t last);
Numbers merged(Numbers some, const Numbers& others);
// Where the usual buffers end, up to `most`: round numbers, in binary and in decimal.
Numbers block_ends(std::size_t most);
// From `before` less than each of those to `after` more.
Numbers around_block_ends(std::size_t most, std::size_t before, std::size_t after);
// Every length to 1,100, those around the block ends, then growing steps to `most`.
Numbers lengths(std::size_t first, std::size_t most = mebibyte);

std::string repeated(std::string_view piece, std::size_t times);
// These two repeat seldom, so that a byte which is lost or doubled shows.
std::string letters(std::size_t count);
std::string digits(std::size_t count);  // none is zero
std::string in_quotes(std::string_view spelling);
std::string array_of(const Texts& elements);
// The names are not yet escaped. Each member's value is its place in the list.
std::string object_of(const Texts& names, const Ground& ground);
std::string character(char32_t code_point);
std::string escape(char32_t code_point);  // one \u escape, or a pair
// The pattern, with `text` in place of each @.
std::string filled(std::string_view pattern, std::string_view text);
// Bits that look random. They come from no library, so that they are the same in every release.
std::uint64_t scrambled(std::uint64_t seed);

// A character of each kind that readers and writers treat apart, as it is spelled in a string.
std::span<const Named> special_characters();

// These make a series that the caller may still adjust.

// A unit, repeated so that each of its bytes falls on every offset. `filler` gives a value and its
// separator, of any size from 3 bytes; `ending` closes the array.
Series sliding(const std::string& name, const std::string& unit,
               std::string (*filler)(std::size_t size), const std::string& ending);
Series sliding_text(const std::string& name, const std::string& token);
// Every sequence of up to `longest` pieces, shortest first, in place of the pattern's @.
Series sequences(const std::string& name, const std::string& pattern, const Texts& pieces,
                 std::size_t longest);
// The seed, with any two of its tokens replaced by one of the pieces or by nothing.
Series two_edits(const std::string& name, const std::string& seed, Texts pieces, Syntax syntax);
// The seed, with each of the 256 bytes in place of each of its own, and then before each.
Series byte_edits(const std::string& name, const std::string& seed);
// The seed, cut at each byte, after each count of bytes of filler.
Series truncations(const std::string& name, const std::string& seed);

}  // namespace jsonassay
