#include "generate/values.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/base_encoding.hpp"
#include "core/unicode.hpp"
#include "generate/relatives.hpp"

namespace jsonassay {
namespace {

// clang-format off
// Strings that a host language, or a clever library, takes for something else.
constexpr auto loaded_words = std::to_array<std::string_view>({
    "__proto__", "__proto__", "constructor", "prototype", "toString", "toJSON", "hasOwnProperty", "length", "__class__",
    "$ref", "$date", "$bytes", "$link", "$type", "@type", "_id", "self", "map", "int", "float", "bytes", "link",
    "true", "false", "null", "NaN", "Infinity", "-Infinity", "undefined", "None",
    "0", "1", "2", "9", "10", "01", "-0", "-1", "1.0", "1e3", "0x10", "4294967295", "9007199254740993",
    "2021-03-04", "2021-03-04T05:06:07Z", "2021-03-04T05:06:07.000+09:00", "/Date(1)/",
    "//", "/* a */", "# a", "</script>", "<!--", "&amp;", "%s", "%n", "%41", "{0}", "${a}", "a.b", "a+b",
    "[]", "{}", "[1,]", ",]", ", ", ": ", "\":", "{\"a\":1}", "\\u0041", "\\n", "\\/", "\\\\", "\r\n", " a ",
    "Aa", "BB", "e\xCC\x81", "\xC3\xA9", "\xC3\x83\xC2\xA9", "YQ==", "bafkqaaa", "uAVUAAA", "1.0E1", "e+01",
    "a: NaN,", "[Infinity]", ":12345678901234567890,", ",-0.0]", "function(){}", "C:\\users", "\x1B[31ma\x1B[0m", "class",
});

constexpr auto awkward_characters = std::to_array<char32_t>({
    '"', '\\', '/', '\'', ' ', '\b', '\t', '\n', '\v', '\f', '\r', 0x01, 0x1A, 0x1B, 0x1F, '<', '>', '&', 0x7F,
    0x80, 0x85, 0x9F, 0xA0, 0xAD, 0xDF, 0xE9, 0xFF, 0x100, 0x122, 0x130, 0x15C, 0x301, 0x7FF, 0x800, 0x200B, 0x2028,
    0x2029, 0x212A, 0x212B, 0x3000, 0x7FFF, 0x8000, 0xD7FF, 0xE000, 0xFB01, 0xFB33, 0xFE0F, 0xFEFF, 0xFF21, 0xFFFD,
    0x10000, 0x103FF, 0x10400, 0x1D11E, 0x1F600, 0x20000, 0x2D800, 0x2DC00, 0xE0001, 0x100000, 0x10FFFD,
    0x1F7FF, 0x10FC00, '=', '`', '%', '$', '~', 0xFFF, 0x1000, 0xFFFC,
});

// Names that some hash, comparison, conversion or sort takes for one, or puts the wrong way round.
constexpr auto confusable_names = std::to_array<std::array<std::string_view, 2>>({
    {"Aa", "BB"}, {"Ez", "FY"}, {"a", "A"}, {"k", "\xE2\x84\xAA"}, {"e\xCC\x81", "\xC3\xA9"}, {"1", "01"}, {"1", "1.0"},
    {"0", "-0"}, {"0", "1"}, {"9", "10"}, {"1", "!"}, {"true", "1"}, {"null", ""}, {"a", "a "}, {"a", "a!"}, {"b", "aa"},
    {"\n", "A"}, {"\"", "#"}, {"\\", "]"}, {"z", "\xC3\xA9"}, {"abc", "\xC3\xA9\xC3\xA9"}, {"a_b", "aB"},
    {"\xEE\x80\x80", "\xF0\x90\x80\x80"}, {"\xEF\xBF\xBD", "\xF0\x9F\x98\x80"}, {"\xEF\xBC\xA1" "a", "\xF0\x90\x80\x80"},
    {"-1", "-2"}, {"9.5", "10.0"}, {"0x9", "0x10"}, {"1.2.9", "1.2.10"},
    {"a-shared-prefix-of-more-than-32-bytes-a", "a-shared-prefix-of-more-than-32-bytes-b"},
});
// clang-format on

char32_t any_character(Draft& draft) {
  Dice& dice = draft.dice;
  if (draft.dares(6)) {
    if (draft.for_encode || dice.one_in(2)) {
      return dice.pick<char32_t>({0, 0, 0, 0, 0xFDD0, 0xFFFE, 0xFFFF, 0x1FFFF, 0x10FFFF});
    }
    return dice.pick<char32_t>({0xD800, 0xDBFF, 0xDC00, 0xDEAD, 0xDFFF});
  }
  if (dice.one_in(2)) return dice.pick(awkward_characters);
  if (dice.one_in(2)) return static_cast<char32_t>(dice.between('a', 'e'));
  if (dice.one_in(6)) {
    // Blocks of spaces, quotes and marks, which text libraries trim, straighten or join.
    const int block = dice.pick({0x80, 0xA0, 0x300, 0x600, 0x2000, 0x2020});
    return static_cast<char32_t>(block + dice.between(0, 31));
  }
  const auto code_point =
      static_cast<char32_t>(dice.between(1, dice.pick({0x7F, 0x7F, 0x7FF, 0xFFFF, 0x10FFFF})));
  return is_surrogate(code_point) || is_noncharacter(code_point) ? 'x' : code_point;
}

void append_character(Text& text, char32_t code_point) {
  // A low surrogate after a high one would be a pair.
  if (is_low_surrogate(code_point) && has_lone_surrogate(text)) text += 'x';
  append_code_point(text, code_point);
}

// Just under, at or over a likely buffer size or length field.
std::size_t boundary_length(Dice& dice) {
  const int size = dice.one_in(30) ? dice.pick({2048, 4096, 8192})
                                   : dice.pick({8, 16, 24, 32, 64, 128, 128, 256, 256, 512, 1024});
  const int near = size + dice.between(-4, 1);
  return static_cast<std::size_t>(near);
}

// A name that a careless comparison, hash or sort confuses with another.
Text near_name(const Text& other, Draft& draft) {
  Dice& dice = draft.dice;
  if (other.size() > 2000) return any_text(draft);
  Text name = other;
  switch (dice.below(6)) {
    case 0: return ascii_upper(other);
    case 1: return other + ' ';
    case 2:
      while (!name.empty() && is_continuation_byte(name.back())) name.pop_back();
      if (!name.empty()) name.pop_back();
      [[fallthrough]];
    default: append_character(name, any_character(draft)); return name;
  }
}

Text any_name(const Map& siblings, const Dialect& dialect, Draft& draft) {
  Dice& dice = draft.dice;
  if (!dialect.special_names.empty() && dice.one_in(5))
    return Text(dice.pick(dialect.special_names));
  if (!siblings.empty() && dice.one_in(3)) {
    return near_name(siblings[dice.below(siblings.size())].name, draft);
  }
  if (dice.one_in(3)) return any_text(draft);
  Text name;
  append_character(name, dice.one_in(2) ? any_character(draft) : dice.pick(awkward_characters));
  return name;
}

class ValueMaker {
 public:
  ValueMaker(const Dialect& dialect, Draft& draft)
      : dialect_(dialect), draft_(draft), dice_(draft.dice) {}

  Value document() {
    if (dice_.one_in(12)) return leaf();
    if (dice_.one_in(40)) return tower();
    if (dice_.one_in(40)) return {records()};
    if (dice_.one_in(25)) return {confusable_members()};
    if (dice_.one_in(40)) return {column()};
    if (dice_.one_in(25)) return {relatives()};
    if (dice_.one_in(30)) return {lettered_members()};
    if (dice_.one_in(60)) return {small_integers()};
    if (dice_.one_in(150))
      return container(static_cast<std::size_t>(dice_.pick({9, 9, 17, 17, 33, 65, 129, 257})), 0);
    return container(dice_.pick<std::size_t>({1, 1, 1, 2, 2, 2, 3, 5}), 2);
  }

 private:
  Value leaf() {
    switch (dice_.below(12)) {
      case 0: return dice_.one_in(3) ? Value{Null{}} : Value{dice_.one_in(2)};
      case 1: return dice_.one_in(2) ? Value{List{}} : Value{Map{}};
      case 2:
      case 3:
      case 4:
      case 5: return {any_text(draft_)};
      default: return dialect_.leaf(draft_);
    }
  }

  Value child(int levels_left) {
    if (levels_left == 0 || !dice_.one_in(5)) return leaf();
    return container(1 + dice_.below(3), levels_left - 1);
  }

  Value container(std::size_t count, int levels_left) {
    return dice_.one_in(2) ? Value{list(count, levels_left)} : Value{map(count, levels_left)};
  }

  List list(std::size_t count, int levels_left) {
    List elements;
    while (elements.size() < count) {
      // Repeats find caches and interning, and give JSON-C's codes a second use.
      const bool repeat = !elements.empty() && dice_.one_in(8);
      elements.push_back(repeat ? Value(elements.back()) : child(levels_left));
    }
    return elements;
  }

  Map map(std::size_t count, int levels_left) {
    Map members;
    std::set<Text> taken;
    while (members.size() < count) {
      const bool repeat = !members.empty() && !draft_.for_encode && draft_.dares(5);
      Text name =
          repeat ? members[dice_.below(members.size())].name : any_name(members, dialect_, draft_);
      if (!taken.insert(name).second && !repeat) continue;
      // Some readers merge the maps of a repeated name. Some take a value for a name.
      const bool merges = repeat && levels_left > 0 && dice_.one_in(4);
      if (merges) members.back().value = {map(1, 0)};
      if (!members.empty() && dice_.one_in(20)) members.back().value = {name};
      members.push_back({std::move(name), merges ? Value{map(1, 0)} : child(levels_left)});
    }
    return members;
  }

  Value tower() {
    if (dice_.one_in(4)) return any_tower(20, {Null{}}, dice_);  // the deepest that all must take
    const int height = draft_.dares(2) ? dice_.between(21, 300) : dice_.between(5, 19);
    return any_tower(static_cast<std::size_t>(height), leaf(), dice_);
  }

  // Maps with the same names, as the rows of a table have.
  List records() {
    const std::size_t count = 2 + dice_.below(2);
    List rows(count, {map(2, 0)});
    for (Value& row : rows) {
      for (Member& member : *row.as<Map>()) member.value = leaf();
    }
    return rows;
  }

  // Numbers, links or bytes alone, which a typed array's shortcut takes.
  List column() {
    List elements(dice_.pick<std::size_t>({2, 2, 3, 9}));
    for (Value& element : elements) element = dialect_.leaf(draft_);
    return elements;
  }

  List relatives() {
    List elements{dice_.one_in(2) ? dialect_.leaf(draft_) : container(1 + dice_.below(3), 0)};
    for (std::size_t more = 1 + dice_.below(2); more > 0; --more) {
      elements.push_back(any_relative(elements.back(), dice_));
    }
    return elements;
  }

  List small_integers() {
    const int reach = dice_.pick({2, 300, 70'000});
    List elements(2 + dice_.below(3));
    for (Value& element : elements) {
      const int number = dice_.between(-reach, reach);
      element = {make_integer(number < 0, std::to_string(std::abs(number)))};
    }
    return elements;
  }

  // For unrolled sorts, tests for sorted input, and searches that change method with the size.
  Map lettered_members() {
    Map members(static_cast<std::size_t>(dice_.between(3, dice_.pick({5, 18}))));
    char letter = 'a';
    for (Member& member : members) member = {Text(1, letter++), {dice_.one_in(2)}};
    if (!draft_.for_encode && draft_.dares(2)) {
      members.push_back({members[dice_.below(members.size())].name, {Null{}}});
    } else if (dice_.one_in(2)) {
      dice_.shuffle(members);
    } else {
      const std::size_t place = dice_.below(members.size() - 1);
      std::swap(members[place], members[place + 1]);
    }
    return members;
  }

  Map confusable_members() {
    const auto [one, other] = dice_.pick(confusable_names);
    const std::size_t shared = dice_.one_in(4) ? dice_.below(20) : 0;
    Map members;
    // Two starts make two runs of ties for a sort that looks at the first bytes.
    for (const char start : std::string_view(shared > 0 && dice_.one_in(2) ? "pq" : "p")) {
      for (const std::string_view name : {one, other})
        members.push_back({Text(shared, start) + Text(name), leaf()});
    }
    dice_.shuffle(members);
    return members;
  }

  const Dialect& dialect_;
  Draft& draft_;
  Dice& dice_;
};

}  // namespace

Text any_text(Draft& draft) {
  Dice& dice = draft.dice;
  if (dice.one_in(4)) return Text(dice.pick(loaded_words));
  Text text;
  if (dice.one_in(25)) {
    const auto mark = static_cast<char>(dice.between(' ', '?'));
    text.assign(1 + dice.below(2), mark);
    return text + static_cast<char>(dice.between(' ', '~'));
  }
  if (dice.one_in(40)) {
    text.assign(dice.below(20), 'a');
    append_character(text, any_character(draft));
    return text.append(dice.below(20), 'b');
  }
  if (dice.one_in(25)) {
    if (dice.one_in(3)) append_character(text, any_character(draft));  // a run between escapes
    const char* piece =
        dice.pick({"a", "a", "a", "a", "\xC3\xA9", "\xF0\x9F\x98\x80", "\"", "\xCC\x81"});
    for (const std::size_t length = boundary_length(dice); text.size() < length;) text += piece;
  }
  for (int count = dice.pick({0, 1, 1, 1, 2, 2, 3, 6}); count > 0; --count) {
    append_character(text, any_character(draft));
  }
  return text;
}

std::string any_bytes(Dice& dice) {
  const std::size_t length = dice.one_in(12) ? boundary_length(dice) : dice.below(8);
  if (!dice.one_in(4)) return dice.bytes(length);
  std::string bytes;
  using namespace std::string_view_literals;
  while (bytes.size() < length) bytes += dice.pick("\0\0\xFF\xFB\xEF\x9A\"\\]} \n,"sv);
  return bytes;
}

Value any_value(const Dialect& dialect, Draft& draft) {
  return ValueMaker(dialect, draft).document();
}

Value in_a_list(Value element) {
  List list;
  list.push_back(std::move(element));
  return {std::move(list)};
}

Value any_tower(std::size_t height, Value value, Dice& dice) {
  const auto one_map_in = dice.pick<std::size_t>({1, 2, 10'000});
  const bool has_siblings = dice.one_in(3);
  while (height-- > 0) {
    value = dice.one_in(one_map_in) ? wrap("a", std::move(value)) : in_a_list(std::move(value));
    if (!has_siblings) continue;
    if (auto* list = value.as<List>()) list->insert(list->begin(), {true});
    if (auto* map = value.as<Map>()) map->push_back({"b", {true}});
  }
  return value;
}

void shuffle_members(Value& value, Dice& dice) {
  if (auto* list = value.as<List>()) {
    for (Value& element : *list) shuffle_members(element, dice);
  } else if (auto* map = value.as<Map>()) {
    dice.shuffle(*map);
    for (Member& member : *map) shuffle_members(member.value, dice);
  }
}

}  // namespace jsonassay
