// Every length of each part of each kind of token, every count and depth, and cold starts.
#include <algorithm>

#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

using Spell = std::function<std::string(std::size_t)>;

// A reused buffer grows once, at the first token that passes its end. If lengths rose by one, that
// would always be a token's last byte. Rising by four, in four processes, it is each of the last
// four.
constexpr std::size_t strides = 4;

// The token before each thing that can follow it. The longer it is, the fewer copies there are.
std::string before_each_follower(const std::string& token, const Ground& ground) {
  if (token.size() > every_length_to + 30) return filled("[@]", token);
  if (ground.compact_only) return filled(R"([@,{"a":@},@])", token);
  if (token.size() > 140) return filled(R"([@,{"a":@},@ ,@])", token);
  return filled("[@,{\"a\":@},@ ,@\t,@\n,@\r,@]", token);
}

struct NumberPart {
  std::string name;
  Spell spell;
  std::size_t processes = 1;
  bool at_end_too = false;
  bool grows = true;  // not where a limit on range may fairly refuse one, and take a longer one
};

std::vector<NumberPart> number_parts() {
  using std::to_string;
  const auto zeros = [](std::size_t n) { return std::string(n, '0'); };
  return {
      {"integer", digits, 1, true},
      {"integer-before-point", [](auto n) { return digits(n) + ".25"; }, strides},
      {"integer-before-exponent", [](auto n) { return digits(n) + "e-1"; }, strides},
      {"fraction", [](auto n) { return "0." + digits(n); }, 1, true},
      {"fraction-before-exponent", [](auto n) { return "1." + digits(n) + "E+2"; }, strides},
      {"exponent", [](auto n) { return "1e" + digits(n); }, 1, false, false},
      {"exponent-zeros", [=](auto n) { return "25e-" + zeros(n) + "1"; }, 1, true},
      {"nines", [](auto n) { return "9." + std::string(n, '9'); }},
      {"trailing-zeros", [=](auto n) { return "1.5" + zeros(n); }},
      {"leading-zeros", [=](auto n) { return "0." + zeros(n) + "15"; }, 1, false, false},
      // These stay near 1, so their value is graded at any length.
      {"cancelled-integer", [=](auto n) { return "15" + zeros(n) + "e-" + to_string(n + 1); }},
      {"cancelled-fraction", [=](auto n) { return "0." + zeros(n) + "15e" + to_string(n + 1); }},
  };
}

void add_numbers(const Ground& ground, Catalog& catalog) {
  constexpr std::size_t slow_from = 65'536;
  const std::string why =
      "This part of a number has N digits. A buffer, a counter or a table of powers runs out.";
  for (const NumberPart& part : number_parts()) {
    for (const std::string sign : {"", "-"}) {
      const std::string name = "length/" + std::string(sign.empty() ? "" : "negative-") + part.name;
      const auto token = [=](std::size_t n) { return sign + part.spell(n); };
      catalog.push_back({.name = name,
                         .why = why,
                         .numbers = lengths(1),
                         .document = [=](auto n) { return before_each_follower(token(n), ground); },
                         .processes = part.processes,
                         .grows = part.grows,
                         .slow_from = slow_from});
      if (!part.at_end_too) continue;
      catalog.push_back({.name = name + "-at-end",
                         .why = why + " The input ends with it.",
                         .numbers = lengths(1, every_offset_to),
                         .document = token,
                         .grows = true});
    }
  }
}

Series growing(const std::string& name, const std::string& why, Numbers numbers, Spell document,
               std::size_t processes = 1) {
  return {.name = name,
          .why = why,
          .numbers = std::move(numbers),
          .document = std::move(document),
          .processes = processes,
          .encodes = true,
          .grows = true};
}

void add_strings(const Ground& ground, Catalog& catalog) {
  const std::string why =
      "A string has N letters. A buffer is a byte short, in reading or writing.";
  catalog.push_back(growing("length/string", why, lengths(0), [=](auto n) {
    return before_each_follower(in_quotes(letters(n)), ground);
  }));
  catalog.push_back(growing("length/string-at-end", why + " The input ends with it.",
                            merged(each(0, every_offset_to), lengths(0)),
                            [](auto n) { return in_quotes(letters(n)); }));
  catalog.push_back(growing("length/name", "A name has N letters. Names have buffers of their own.",
                            lengths(0),
                            [](auto n) { return filled(R"({"@":0,"z":1})", letters(n)); }));

  Numbers run_ups = lengths(0, every_offset_to);
  for (const std::size_t end : {16'384, 32'768, 65'536}) {
    run_ups = merged(std::move(run_ups), each(end - 13, end));
  }
  for (const auto& [name, text] : special_characters()) {
    const std::string piece = text;
    const bool is_major = name == "control" || name == "four-byte" || name == "quote";
    const std::size_t most = mebibyte / piece.size();
    catalog.push_back(growing(
        "length/run-of-" + name, "This character, N times. It takes more room than was reserved.",
        lengths(1, most), [=](auto n) { return filled(R"(["@"])", repeated(piece, n)); }));
    catalog.push_back(growing(
        "length/letters-then-" + name,
        "N letters, then this character, which ends the fast path as a buffer fills.", run_ups,
        [=](auto n) { return filled(R"(["@z"])", letters(n) + piece); }, is_major ? strides : 1));
    if (!is_major && name != "two-byte" && name != "pair") continue;
    catalog.push_back(growing(
        "length/" + name + "-then-letters", "This character, then N letters on the slow path.",
        lengths(0, mebibyte / 2), [=](auto n) { return filled(R"(["@"])", piece + letters(n)); }));
    catalog.push_back(growing("length/name-of-" + name, "A name has this character N times.",
                              lengths(1, most),
                              [=](auto n) { return filled(R"({"@":0})", repeated(piece, n)); }));
    catalog.push_back(growing("length/name-then-" + name,
                              "A name has N letters, then this character.",
                              lengths(0, every_offset_to),
                              [=](auto n) { return filled(R"({"@z":0})", letters(n) + piece); }));
  }
  catalog.push_back(growing(
      "length/narrow-then-wide",
      "N characters of Latin-1, then wider ones. The string has to change its representation.",
      lengths(0, mebibyte / 2), [](auto n) {
        const std::string wide = character(0x20AC) + letters(n % 7) + character(0x1F600);
        return filled(R"(["@"])", repeated(character(0xE9), n) + wide);
      }));
}

void add_whitespace(Catalog& catalog) {
  const std::string why = "A run of N of these. Whitespace is skipped by the block, or by a table.";
  for (const auto& [name, text] : std::vector<Named>{{"spaces", " "}, {"lines", "\r\n\t"}}) {
    const std::string piece = text;
    const auto document = [=](std::size_t n) {
      return filled(n > 140 ? "@[1,@2]@" : R"(@{@"a"@:@[@1@,@true@]@,@"b":{@}@}@)",
                    repeated(piece, n));
    };
    catalog.push_back(
        {"length/" + name, why, lengths(1, mebibyte / 3 / piece.size()), document, 0, false, true});
  }
}

// Names of several lengths, in no order, and all different.
Texts many_names(std::size_t count) {
  Texts names;
  for (std::size_t i = 0; i < count; ++i) {
    names.push_back(letters(23).substr(scrambled(i) % 21, i % 3) + std::to_string(i));
  }
  return names;
}

void add_counts(const Ground& ground, Catalog& catalog) {
  const std::string why = " A container grows or changes its layout, or a count leaks or wraps.";
  const Numbers some = merged(each(0, 130), around_block_ends(4096, 1, 1));
  catalog.push_back(growing("count/elements", "An array has N elements." + why, lengths(0, 65'536),
                            [](std::size_t n) {
                              Texts elements;
                              while (n > 0) elements.push_back(std::to_string(--n % 97));
                              return array_of(elements);
                            }));
  catalog.push_back(growing("count/members", "An object has N members." + why,
                            merged(merged(each(0, 400), some), {8193, 20'000, 65'537}),
                            [=](auto n) { return object_of(many_names(n), ground); }));
  for (const auto& [name, text] : std::vector<Named>{{"empty-arrays", "[]"},
                                                     {"empty-objects", "{}"},
                                                     {"arrays", "[1]"},
                                                     {"objects", R"({"a":1})"},
                                                     {"strings", R"("a\n")"},
                                                     {"floats", "-1.5"},
                                                     {"literals", "false"}}) {
    const std::string element = text;
    catalog.push_back(growing("count/" + name, "An array has N of these." + why,
                              merged(some, {10'001}),
                              [=](auto n) { return array_of(Texts(n, element)); }));
  }
}

// A stack's room varies from run to run, so depth does not count as growing.
void add_depths(Catalog& catalog) {
  const std::string why = "Nesting N deep. A stack of bits, of frames or of indentation runs out.";
  // A writer that indents takes the square of the depth.
  const Numbers depths = merged(each(1, 270), around_block_ends(1024, 1, 1));
  const auto add = [&](const std::string& name, const Texts& patterns) {
    const auto document = [=](std::size_t n) {
      std::string opening;
      std::string closing;
      for (std::size_t level = 0; level < n; ++level) {
        const std::string& pattern = patterns[scrambled(level) % patterns.size()];
        opening += pattern.substr(0, pattern.find('@'));
        closing.insert(0, pattern.substr(pattern.find('@') + 1));
      }
      return opening + "7" + closing;
    };
    catalog.push_back({"depth/" + name, why, depths, document, 1, true});
  };
  add("arrays", {"[@]"});
  add("objects", {R"({"a":@})"});
  add("mixed", {"[1,@,2]", R"({"a":1,"b":@,"c":2})"});
}

// Each of these is the first thing that its process sees.
void add_cold_starts(Catalog& catalog) {
  const auto add = [&](const std::string& name, const std::string& why, const Numbers& numbers,
                       const Spell& document) {
    catalog.push_back({"cold/" + name, why, numbers, document, numbers.size(), true});
  };
  const std::string jump = "N of these reach a new process, whose buffer must grow in one jump.";
  for (const auto& [name, text] : std::vector<Named>{{"letters", "a"},
                                                     {"controls", escape(2)},
                                                     {"quotes", "\\\""},
                                                     {"three-byte", character(0x20AC)},
                                                     {"four-byte", character(0x1F600)}}) {
    const std::string piece = text;
    add(name, jump, {700, 3000, 40'000},
        [=](auto n) { return filled(R"(["@"])", repeated(piece, n)); });
    add("name-of-" + name, jump, {3000, 40'000},
        [=](auto n) { return filled(R"({"@":0})", repeated(piece, n)); });
  }
  add("digits", jump, {300, 900, 9000}, [](auto n) { return filled("[0.@]", digits(n)); });
  add("depth", jump, {120, 480}, [](auto n) { return repeated("[", n) + "7" + repeated("]", n); });

  // A buffer's end is tried once each time that it grows, so each process has only a few tries.
  const std::string unit =
      R"({"a":-9007199254740991,"b\n":[true,false,null,-2.2250738585072014e-308,")" +
      character(0xE9) + escape(1) + character(0x1F600) + R"(",{},[],7]},)";
  add("growth", "Tokens of each kind, moved on by 3 times N, meet each end of a buffer that grows.",
      each(0, unit.size() / 3),
      [=](auto n) { return '[' + in_quotes(letters(3 * n)) + ',' + repeated(unit, 1000) + "0]"; });

  // An allocator maps a large block by itself, behind a header of unknown size. Steps of three fall
  // on each byte of a word.
  Numbers near_a_page_end;
  for (std::size_t back = 99; back > 0; back -= 3) near_a_page_end.push_back(mebibyte - back);
  add("page-end",
      "A string of N bytes, whose copy ends near the end of its pages. Reading past it crashes.",
      near_a_page_end, [](auto n) { return in_quotes("\\n" + letters(n - 1)); });
}

}  // namespace

void add_length_sweeps(const Ground& ground, Catalog& catalog) {
  add_numbers(ground, catalog);
  add_strings(ground, catalog);
  add_whitespace(catalog);
  add_counts(ground, catalog);
  add_depths(catalog);
  add_cold_starts(catalog);
}

}  // namespace jsonassay
