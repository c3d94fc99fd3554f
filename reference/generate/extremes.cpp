#include "generate/extremes.hpp"

#include <array>

#include "generate/values.hpp"

namespace jsonassay {
namespace {

enum class Shape : std::uint8_t {
  letters,
  wide_characters,  // of several bytes, so that some lie across the edge of any buffer
  escapes,
  name,
  bytes,
  elements,
  empty_containers,
  leaves,  // of the format's own, for a counter that one of them leaves too high
  members,
  records,  // two maps with the same names
  tower,
  // These are a matter of spelling. As a value, each is a tower.
  padding,
  open_arrays,
  open_objects,
};

struct Extreme {
  Shape shape;
  std::size_t size;
};

using enum Shape;

// clang-format off
constexpr auto schedule = std::to_array<Extreme>({
    {letters, 32'768}, {elements, 1025}, {bytes, 65'536}, {tower, 300}, {wide_characters, 9000},
    {records, 300}, {open_arrays, 100'000}, {name, 4097}, {empty_containers, 1100}, {padding, 140'000},
    {letters, 65'536}, {members, 1025}, {bytes, 32'768}, {escapes, 5000}, {open_objects, 50'000},
    {wide_characters, 70'000}, {tower, 257}, {letters, 65'535}, {bytes, 4097}, {name, 65'536},
    {elements, 4097}, {letters, 140'000}, {bytes, 65'535}, {empty_containers, 300}, {letters, 32'767},
    {escapes, 33'000}, {wide_characters, 20'000}, {letters, 65'537}, {bytes, 65'537}, {records, 130},
    {padding, 70'000}, {letters, 250'000}, {leaves, 1024}, {leaves, 4096}, {members, 9000},
});
// clang-format on

// A multiple of six, so that under --op all each one is a round trip: reader and writer at once.
constexpr std::uint64_t spacing = 204;
// One slot in three rounds of the schedule goes to an array of this many elements, the costliest.
constexpr Extreme widest{elements, 65'537};
constexpr std::size_t slots = (3 * schedule.size()) + 1;

Extreme in_slot(std::size_t slot) {
  return slot + 1 == slots ? widest : schedule.at(slot % schedule.size());
}

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  text.reserve(piece.size() * times);
  while (times-- > 0) text += piece;
  return text;
}

// Letters that differ along the way, so that a lost or swapped block shows.
Text any_letters(std::size_t size, Dice& dice) {
  Text text(size, 'a');
  for (std::size_t at = dice.below(500); at < size; at += 509) {
    text[at] = static_cast<char>(dice.between('b', 'z'));
  }
  return text;
}

Text any_wide_characters(std::size_t size, Dice& dice) {
  // Seven bytes, which no likely buffer size is a multiple of.
  const Text lead(dice.below(7), 'a');
  return lead + repeated("\xE2\x82\xAC\xF0\x9F\x98\x80", size / 7);
}

// Only the dialect knows whether its format has bytes.
Value any_long_bytes(std::size_t size, const Dialect& dialect, Draft& draft) {
  for (int tries = 0; tries < 100; ++tries) {
    if (dialect.leaf(draft).is<Bytes>()) return {Bytes{draft.dice.bytes(size)}};
  }
  return {any_letters(size, draft.dice)};
}

Value many_leaves(std::size_t count, const Dialect& dialect, Draft& draft) {
  Value leaf = dialect.leaf(draft);
  for (int tries = 0; tries < 100 && !leaf.is<Bytes>(); ++tries) leaf = dialect.leaf(draft);
  if (auto* bytes = leaf.as<Bytes>()) bytes->data = "a";
  return {List(count, leaf.is<Bytes>() ? leaf : Value{Text("abcdefgh")})};
}

Value numbered_members(std::size_t count, Dice& dice) {
  Map members;
  for (std::size_t i = 0; i < count; ++i) {
    members.push_back({'k' + std::to_string(i), {make_integer(false, std::to_string(i))}});
  }
  dice.shuffle(members);
  return {std::move(members)};
}

}  // namespace

std::optional<std::size_t> extreme_slot(std::uint64_t seed, std::uint64_t number) {
  const std::uint64_t turn = number / spacing;
  // Once each has had its turn, a long run is better spent on ordinary cases.
  if (number % spacing != spacing - 6 || (turn >= slots && turn % 8 != 0)) return std::nullopt;
  return (turn + (seed % slots * 10)) % slots;
}

Value extreme_value(std::size_t slot, const Dialect& dialect, Draft& draft) {
  Dice& dice = draft.dice;
  const auto [shape, size] = in_slot(slot);
  switch (shape) {
    case letters: return in_a_list({any_letters(size, dice)});
    case wide_characters: return in_a_list({any_wide_characters(size, dice)});
    case escapes: return in_a_list({repeated(dice.pick({"\"", "\\", "\n", "\x01"}), size)});
    case name: return wrap(any_letters(size, dice), {Null{}});
    case bytes: return in_a_list(any_long_bytes(size, dialect, draft));
    case elements: return {List(size, {make_integer(false, "0")})};
    case empty_containers: {
      List list(size, {List{}});
      list.resize(2 * size, {Map{}});
      return {std::move(list)};
    }
    case leaves: return many_leaves(size, dialect, draft);
    case members: return numbered_members(size, dice);
    case records: return {List(2, numbered_members(size, dice))};
    default: return any_tower(shape == tower ? size : 100, {Null{}}, dice);
  }
}

std::string extreme_document(std::size_t slot, const Dialect& dialect, Draft& draft) {
  const auto [shape, size] = in_slot(slot);
  switch (shape) {
    case padding: return '[' + std::string(size, draft.dice.pick({' ', '\n'})) + "null]";
    // Left open, these exhaust a stack and yet cannot make a pretty printer write gigabytes.
    case open_arrays: return repeated("[", size);
    case open_objects: return repeated("{\"a\":", size);
    default: return dialect.spell(extreme_value(slot, dialect, draft), draft);
  }
}

}  // namespace jsonassay
