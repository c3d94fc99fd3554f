#include "generate/sweeps.hpp"

#include <algorithm>

#include "core/base_encoding.hpp"
#include "core/unicode.hpp"
#include "formats/json_writer.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {

std::vector<Series> all_series(const Ground& ground) {
  Catalog catalog;
  add_length_sweeps(ground, catalog);
  add_offset_sweeps(ground, catalog);
  add_sequence_sweeps(catalog);
  add_twin_sweeps(ground, catalog);
  add_number_sweeps(catalog);
  add_character_sweeps(ground, catalog);
  add_native_sweeps(ground, catalog);
  std::ranges::sort(catalog, {}, &Series::name);
  return catalog;
}

Numbers each(std::size_t first, std::size_t last) {
  Numbers numbers;
  for (std::size_t n = first; n <= last; ++n) numbers.push_back(n);
  return numbers;
}

Numbers merged(Numbers some, const Numbers& others) {
  some.insert(some.end(), others.begin(), others.end());
  std::ranges::sort(some);
  some.erase(std::ranges::unique(some).begin(), some.end());
  return some;
}

Numbers block_ends(std::size_t most) {
  Numbers ends = {200,     256,     500,     512,       1000,    1024,   2000,   2048,
                  4000,    4096,    8000,    8192,      10'000,  12'288, 16'000, 16'384,
                  20'000,  24'576,  32'000,  32'768,    50'000,  64'000, 65'536, 100'000,
                  131'072, 262'144, 524'288, 1'000'000, mebibyte};
  std::erase_if(ends, [&](std::size_t end) { return end > most; });
  return ends;
}

Numbers around_block_ends(std::size_t most, std::size_t before, std::size_t after) {
  Numbers numbers;
  for (const std::size_t end : block_ends(most)) {
    numbers = merged(std::move(numbers), each(end - before, end + after));
  }
  return numbers;
}

Numbers lengths(std::size_t first, std::size_t most) {
  Numbers numbers = merged(each(first, every_length_to), around_block_ends(every_offset_to, 3, 1));
  numbers = merged(std::move(numbers),
                   {1500, 3000, 6000, 10'000, 16'384, 32'768, 65'535, 65'536, 200'000, most});
  std::erase_if(numbers, [&](std::size_t n) { return n > most; });
  return numbers;
}

std::string repeated(std::string_view piece, std::size_t times) {
  const std::size_t size = piece.size() * times;
  std::string text(times == 0 ? "" : piece);
  while (text.size() < size) text.append(text, 0, size - text.size());
  return text;
}

std::string letters(std::size_t count) {
  return repeated("abcdefghijklmnopqrstuvw", (count / 23) + 1).substr(0, count);
}

std::string digits(std::size_t count) {
  return repeated("71828459236", (count / 11) + 1).substr(0, count);
}

std::string in_quotes(std::string_view spelling) { return filled(R"("@")", spelling); }

std::string array_of(const Texts& elements) {
  std::string text = "[";
  for (const std::string& element : elements) text.append(element).append(",");
  if (!elements.empty()) text.pop_back();
  return text + ']';
}

std::string object_of(const Texts& names, const Ground& ground) {
  Numbers order;
  for (std::size_t place = 0; place < names.size(); ++place) order.push_back(place);
  if (ground.compact_only) {
    std::ranges::stable_sort(order, {}, [&](std::size_t place) { return names[place]; });
  }
  std::string text = "{";
  for (const std::size_t place : order) {
    text.append(json_string_text(names[place])).append(":").append(std::to_string(place)) += ',';
  }
  if (!names.empty()) text.pop_back();
  return text + '}';
}

std::string character(char32_t code_point) {
  std::string text;
  append_code_point(text, code_point);
  return text;
}

std::string escape(char32_t code_point) {
  std::string text;
  for (const char16_t unit : to_utf16(character(code_point))) {
    text.append("\\u").append(to_hex(to_big_endian(unit, 2)));
  }
  return text;
}

std::string filled(std::string_view pattern, std::string_view text) {
  std::string result;
  for (const char byte : pattern) {
    if (byte == '@') {
      result += text;
    } else {
      result += byte;
    }
  }
  return result;
}

// SplitMix64.
std::uint64_t scrambled(std::uint64_t seed) {
  std::uint64_t bits = (seed + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

std::span<const Named> special_characters() {
  static const std::vector<Named> characters = {
      {"quote", "\\\""},
      {"backslash", "\\\\"},
      {"newline", "\\n"},
      {"control", escape(2)},
      {"slash", "/"},
      {"markup", "<"},
      {"delete", "\x7F"},
      {"two-byte", character(0xE9)},
      {"three-byte", character(0x20AC)},
      {"line-separator", character(0x2028)},
      {"four-byte", character(0x1F600)},
      {"u-escape", escape(0x20AC)},
      {"pair", escape(0x1F600)},
  };
  return characters;
}

}  // namespace jsonassay
