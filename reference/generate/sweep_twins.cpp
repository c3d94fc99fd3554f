// Names that are nearly the same. A cache, a hash or a comparison takes one for another.
#include <algorithm>
#include <array>

#include "formats/json_writer.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

// Together in an object, then each in an object of its own, then as strings.
std::string in_every_role(const Texts& candidates, const Ground& ground) {
  Texts names;
  for (const std::string& name : candidates) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  Texts elements = {object_of(names, ground)};
  for (const std::string& name : names) elements.push_back(object_of({name}, ground));
  for (const std::string& name : names) elements.push_back(json_string_text(name));
  return array_of(elements);
}

struct CharacterClass {
  std::string name;
  char32_t code_point;
};

// clang-format off
std::vector<CharacterClass> character_classes() {
  return {{"letter", 'a'}, {"capital", 'A'}, {"digit", '0'}, {"space", ' '}, {"dot", '.'},
          {"nul", 0}, {"control", 1}, {"newline", '\n'}, {"quote", '"'}, {"backslash", '\\'},
          {"delete", 0x7F}, {"two-byte", 0xE9}, {"all-ones", 0xFF}, {"low-byte-zero", 0x100},
          {"low-byte-letter", 0x161}, {"combining", 0x301}, {"three-byte", 0x20AC},
          {"byte-order-mark", 0xFEFF}, {"replacement", 0xFFFD}, {"four-byte", 0x10061}};
}
// clang-format on

Texts twins_of(const std::string& stem, char32_t code_point) {
  const std::string mark = character(code_point);
  const std::string quoted = json_string_text(mark);
  std::string as_latin1;
  for (const char byte : mark) as_latin1 += character(static_cast<unsigned char>(byte));
  // A longer name comes both before and after a shorter one.
  Texts names = {stem + mark, mark + stem, stem, stem + mark + mark, mark + mark + stem};
  if (!stem.empty()) {
    const std::string head = stem.substr(0, stem.size() - 1);
    const std::string tail = stem.substr(1);
    names.insert(names.end(), {head, tail, head + mark, mark + tail});
    // A byte that is widened with its sign wipes out its neighbours in a word.
    names.insert(names.end(),
                 {'z' + tail + mark, head + 'z' + mark, mark + 'z' + tail, mark + head + 'z'});
  }
  // What the character becomes if it is narrowed, is not decoded, or is not unescaped.
  names.insert(names.end(), {stem + 'a', stem + as_latin1, stem + escape(code_point),
                             stem + quoted.substr(1, quoted.size() - 2)});
  return names;
}

void add_near_twins(const Ground& ground, Catalog& catalog) {
  const Numbers stems = merged(merged(each(0, 72), each(126, 130)), around_block_ends(1024, 1, 1));
  const auto add = [&](const std::string& name, const std::string& why, const Numbers& numbers,
                       const std::function<Texts(std::size_t)>& names) {
    catalog.push_back({"twin/" + name, why, numbers,
                       [=](std::size_t n) { return in_every_role(names(n), ground); }, 0, true});
  };
  for (const CharacterClass& mark : character_classes()) {
    add(mark.name, "A name of N letters, with this character added or changed at either end.",
        stems, [=](std::size_t n) { return twins_of(letters(n), mark.code_point); });
  }
  add("each-place",
      "Names of N letters that differ in one place, or by one swap. A hash skips some bytes.",
      merged(each(1, 72), {100, 128, 129, 200}), [](std::size_t n) {
        Texts names = {letters(n)};
        for (std::size_t at = 0; at < n; ++at) {
          names.push_back(letters(n));
          names.back()[at] ^= 0x20;
          names.push_back(letters(n));
          std::swap(names.back()[at], names.back()[(at + 1) % n]);
        }
        return names;
      });
  add("each-class", "Names that first differ after N letters, in no order. Sorting goes by words.",
      stems, [](std::size_t n) {
        Texts names;
        for (const CharacterClass& mark : character_classes()) {
          if (mark.code_point != 0) names.push_back(letters(n) + character(mark.code_point) + 'z');
        }
        std::ranges::rotate(names, names.begin() + static_cast<std::ptrdiff_t>(n % names.size()));
        std::ranges::reverse(names);
        return names;
      });
  add("polynomial-hash",
      "Names with one hash, where each step multiplies by N and adds a character.", each(1, 140),
      [](std::size_t n) {
        const std::string one = "b0";
        const std::string other = 'a' + character(static_cast<char32_t>('0' + n));
        return Texts{one, other, one + one, one + other, other + one, other + other};
      });
}

using HashStep = std::uint32_t (*)(std::uint32_t hash, std::uint32_t byte);

struct Hash {
  std::uint32_t start;
  HashStep step;
};

std::uint32_t crc_step(std::uint32_t hash, std::uint32_t byte, std::uint32_t polynomial) {
  hash ^= byte;
  for (int bit = 0; bit < 8; ++bit) hash = (hash >> 1) ^ ((hash & 1) * polynomial);
  return hash;
}

// FNV-1a, FNV-1, Bernstein's with xor, sdbm, Jenkins's one-at-a-time, CRC-32 and CRC-32C.
using Word = std::uint32_t;
constexpr auto hashes = std::to_array<Hash>({
    {2166136261, [](Word hash, Word byte) { return (hash ^ byte) * 16777619; }},
    {2166136261, [](Word hash, Word byte) { return (hash * 16777619) ^ byte; }},
    {5381, [](Word hash, Word byte) { return (hash * 33) ^ byte; }},
    {0, [](Word hash, Word byte) { return (hash * 65599) + byte; }},
    {0,
     [](Word hash, Word byte) { return ((hash + byte) * 1025) ^ (((hash + byte) * 1025) >> 6); }},
    {0xFFFFFFFF, [](Word hash, Word byte) { return crc_step(hash, byte, 0xEDB88320); }},
    {0xFFFFFFFF, [](Word hash, Word byte) { return crc_step(hash, byte, 0x82F63B78); }},
});

std::string random_name(std::uint64_t seed) {
  std::string name;
  for (std::uint64_t bits = scrambled(seed); name.size() < 11; bits /= 26) {
    name += static_cast<char>('a' + (bits % 26));
  }
  return name;
}

// Among 2^18 names, about eight pairs share 32 bits.
Texts colliding_names(const Hash& hash) {
  std::vector<std::pair<Word, Word>> hashed;
  for (Word seed = 0; seed < (1 << 18); ++seed) {
    Word value = hash.start;
    for (const char byte : random_name(seed)) value = hash.step(value, static_cast<Word>(byte));
    hashed.emplace_back(value, seed);
  }
  std::ranges::sort(hashed);
  Texts names;
  for (std::size_t i = 1; i < hashed.size(); ++i) {
    if (hashed[i - 1].first != hashed[i].first) continue;
    names.insert(names.end(), {random_name(hashed[i - 1].second), random_name(hashed[i].second)});
  }
  return names;
}

void add_repeats(const Ground& ground, Catalog& catalog) {
  const std::string why = " The search for a repeat changes its method with the size.";
  catalog.push_back({"twin/repeat-among-many", "One of N names comes again." + why, each(1, 270),
                     [=](std::size_t n) {
                       Texts names;
                       while (names.size() < n) names.push_back(random_name(names.size()));
                       names.push_back(names[scrambled(n) % n]);
                       return object_of(names, ground);
                     }});
  catalog.push_back({"twin/repeat-with-escape",
                     "A name of N letters and one more is spelled twice." + why, each(0, 270),
                     [](std::size_t n) {
                       return filled(R"({"@z":1,"@)" + escape('z') + R"(":2})", letters(n));
                     }});
}

}  // namespace

void add_twin_sweeps(const Ground& ground, Catalog& catalog) {
  add_near_twins(ground, catalog);
  add_repeats(ground, catalog);
  catalog.push_back({"twin/common-hash", "Pairs of names that collide under common hash number N.",
                     each(0, hashes.size() - 1), [=](std::size_t n) {
                       return in_every_role(colliding_names(hashes.at(n)), ground);
                     }});
}

}  // namespace jsonassay
