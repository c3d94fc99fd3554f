// Every character, and every byte in each place. A table or a range has one wrong entry.
#include <array>

#include "core/base_encoding.hpp"
#include "core/unicode.hpp"
#include "formats/json_writer.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

// Those that every reader must take. The vectors try the others.
std::u32string characters_in_block(std::size_t block, std::size_t size) {
  std::u32string found;
  for (std::size_t n = block * size; n < (block + 1) * size; ++n) {
    const auto point = static_cast<char32_t>(n);
    if (point != 0 && !is_surrogate(point) && !is_noncharacter(point)) found += point;
  }
  return found;
}

std::string raw(char32_t code_point) {
  const std::string quoted = json_string_text(character(code_point));
  return quoted.substr(1, quoted.size() - 2);
}

void add_code_points(const Ground& ground, Catalog& catalog) {
  const Numbers basic = merged(each(0, 0xD7), each(0xE0, 0xFF));
  const std::string why = "The characters from 256 times N, each alone in a string or a name.";
  for (const bool escaped : {false, true}) {
    const std::string how = escaped ? "escaped" : "raw";
    const auto spell = escaped ? escape : raw;
    const auto each_alone = [=](std::size_t block) {
      Texts strings;
      for (const char32_t point : characters_in_block(block, 256)) {
        strings.push_back(in_quotes(spell(point)));
      }
      return array_of(strings);
    };
    catalog.push_back({"character/" + how, why, basic, each_alone, 0, !escaped});
    const auto together = [=](std::size_t block) {
      std::string text;
      for (const char32_t point : characters_in_block(block, 1024)) text += spell(point);
      return filled(R"(["@"])", text);
    };
    catalog.push_back({"character/" + how + "-astral",
                       "The characters from 1,024 times N, which share a high surrogate.",
                       each(64, 1087), together, 0, !escaped});
  }
  const auto as_names = [=](std::size_t block) {
    Texts names;
    for (const char32_t point : characters_in_block(block, 256)) {
      names.insert(names.begin(), character(point));
    }
    return object_of(names, ground);
  };
  catalog.push_back({"character/names", why, basic, as_names, 0, true});
  catalog.push_back({"character/lone-surrogate", "The escape of surrogate N has no partner.",
                     each(0xD800, 0xDFFF), [](std::size_t n) {
                       return filled(R"(["a@z"])", escape(static_cast<char32_t>(n)));
                     }});
}

void add_utf8(Catalog& catalog) {
  static constexpr std::array seconds = {'\x22', '\x7F', '\x80', '\x8F', '\x90',
                                         '\x9F', '\xA0', '\xBF', '\xC0'};
  constexpr std::size_t tails = 3;
  catalog.push_back(
      {"character/utf-8",
       "Sequence number N of a lead byte, a second byte at the edge of a range, and up "
       "to two more.",
       each(0, (64 * seconds.size() * tails) - 1), [](std::size_t n) {
         std::string bytes(1, static_cast<char>(0xC0 + (n / tails / seconds.size())));
         bytes += seconds.at(n / tails % seconds.size());
         return filled(R"(["@"])", bytes + std::string(n % tails, '\x80'));
       }});
}

}  // namespace

Series byte_edits(const std::string& name, const std::string& seed) {
  return {"byte/" + name,
          "Each byte replaces each byte of a valid document, and then stands before each. A table "
          "of bytes has a wrong entry, or is indexed with a negative number.",
          each(0, (256 * ((2 * seed.size()) + 1)) - 1), [=](std::size_t n) {
            const std::size_t place = n / 256;
            const std::string byte(1, static_cast<char>(n % 256));
            return place < seed.size() ? std::string(seed).replace(place, 1, byte)
                                       : std::string(seed).insert(place - seed.size(), byte);
          }};
}

void add_character_sweeps(const Ground& ground, Catalog& catalog) {
  add_code_points(ground, catalog);
  add_utf8(catalog);
  catalog.push_back(byte_edits("in-number", "[-1.5e+2]"));
  catalog.push_back(byte_edits("in-object", R"({"a":0,"b":true})"));
  catalog.push_back(byte_edits("in-literals", "[false,null]"));
  catalog.push_back(byte_edits("in-escapes", in_quotes(escape(0x1F600) + "\\n")));
}

}  // namespace jsonassay
