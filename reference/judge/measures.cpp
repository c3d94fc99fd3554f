#include "judge/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"
#include "judge/spelling.hpp"

namespace jsonassay {
namespace {

void keep_most(std::size_t& most, std::size_t amount) { most = std::max(most, amount); }

constexpr std::array<std::string_view, 3> length_units = {"bytes", "UTF-16 units", "code points"};
using Length = std::array<std::size_t, length_units.size()>;

void keep_most(Length& longest, std::string_view utf8) {
  const auto count = [&](auto test) {
    return static_cast<std::size_t>(
        std::ranges::count_if(utf8, [&](char byte) { return test(byte & 0xFF); }));
  };
  const std::size_t code_points = utf8.size() - count(is_continuation_byte);
  keep_most(longest[0], utf8.size());
  keep_most(longest[1], code_points + count([](int byte) { return byte >= 0xF0; }));
  keep_most(longest[2], code_points);
}

// The most of each thing in one tree of values.
struct Shape {
  std::size_t depth = 0;
  std::size_t filled_depth = 0;  // an empty container takes no level, since nothing recurses
  Length string{};
  Length name{};
  std::size_t byte_string = 0;
  std::size_t link = 0;  // as the byte string that DAG-CBOR makes of it
  std::size_t members = 0;
  std::size_t elements = 0;
  std::size_t all_members = 0;
  std::size_t all_elements = 0;

  void add(const Value& value, std::size_t level) {
    keep_most(filled_depth, level);
    if (const auto* text = value.as<Text>()) keep_most(string, *text);
    if (const auto* bytes = value.as<Bytes>()) keep_most(byte_string, bytes->data.size());
    if (value.is<Link>()) keep_most(link, 1 + value.as<Link>()->cid.size());
    if (const auto* list = value.as<List>()) {
      keep_most(depth, level + 1);
      keep_most(elements, list->size());
      all_elements += list->size();
      for (const Value& element : *list) add(element, level + 1);
    } else if (const auto* map = value.as<Map>()) {
      keep_most(depth, level + 1);
      keep_most(members, map->size());
      all_members += map->size();
      for (const Member& member : *map) {
        keep_most(name, member.name);
        add(member.value, level + 1);
      }
    }
  }
};

// The bits of a whole number's magnitude, and whether it is a power of two.
std::pair<std::size_t, bool> magnitude_bits(const Number& whole) {
  constexpr double most_bits = 1'000'001;  // past any limit that can be declared
  if (whole.is_zero()) return {0, false};
  if (whole.scientific_exponent() < 38) {
    const Uint128 size = from_digits(whole_digits(whole));
    return {bit_width(size), (size & (size - 1)) == 0};
  }
  const std::string lead = whole.digits.substr(0, 15);
  const auto zeros =
      static_cast<double>(whole.scientific_exponent() + 1) - static_cast<double>(lead.size());
  const double log = std::log2(std::stod(lead)) + (zeros * std::log2(10.0));
  if (log > most_bits || std::fabs(log - std::round(log)) > 1e-6) {
    return {static_cast<std::size_t>(std::min(log, most_bits)) + 1, false};
  }
  const auto power = static_cast<std::size_t>(std::round(log));
  const auto order =
      compare_magnitudes(whole, exact_decimal(make_binary(NumberKind::binary128, false, 1, power)));
  return {order < 0 ? power : power + 1, order == 0};
}

constexpr std::size_t floor_bits = 16;
constexpr std::array<std::string_view, 3> width_units = {"signed bits", "bits, signed or unsigned",
                                                         "bits of sign and magnitude"};
using Width = std::array<std::size_t, width_units.size()>;

void keep_most(Width& widest, const Number& whole) {
  const auto [bits, is_power] = magnitude_bits(whole);
  const std::size_t twos_complement = whole.negative && is_power ? bits : bits + 1;
  keep_most(widest[0], twos_complement);
  keep_most(widest[1], whole.negative ? twos_complement : bits);
  keep_most(widest[2], twos_complement <= floor_bits ? twos_complement : bits + 1);
}

constexpr std::size_t floor_digits = 6;
constexpr std::array<std::string_view, 5> digit_units = {
    "significant digits", "digits without the zeros at either end", "digits as written",
    "digits with those of the exponent", "characters"};
using Digits = std::array<std::size_t, digit_units.size()>;

void keep_most_digits(Digits& most, const SpelledNumber& number, std::string_view text) {
  const Spelling& spelling = number.spelling;
  const Digits digits = {spelling.digits, number.digits.size(), spelling.written_digits,
                         static_cast<std::size_t>(std::ranges::count_if(text, is_digit)),
                         text.size()};
  // A sign or an everyday exponent does not lift a short number off the floor.
  const bool is_short = digits[2] <= floor_digits && digits[3] <= digits[2] + 3;
  const std::size_t cap = is_short ? floor_digits : SIZE_MAX;
  for (std::size_t unit = 0; unit < digits.size(); ++unit) {
    keep_most(most.at(unit), std::min(digits.at(unit), cap));
  }
}

}  // namespace

struct Extent {
  Length size{};
  std::size_t written_out = 0;
  Shape data;     // the format's values
  Shape json;     // the JSON under them, in which wrappers are objects and their payloads strings
  Shape written;  // the same, with strings and names before unescaping
  Width integers{};
  Width whole_numbers{};
  Digits integer_digits{};
  Digits fraction_digits{};
};

namespace {

void add_written_strings(Shape& shape, std::string_view document) {
  const std::vector<Token> tokens = scan_tokens(document, Syntax::text_and_binary);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind != TokenKind::string || tokens[i].bytes.size() < 2) continue;
    std::size_t next = i + 1;
    if (next < tokens.size() && tokens[next].kind == TokenKind::whitespace) ++next;
    const bool is_name = next < tokens.size() && tokens[next].bytes == ":";
    keep_most(is_name ? shape.name : shape.string,
              tokens[i].bytes.substr(1, tokens[i].bytes.size() - 2));
  }
}

void add_number(Extent& extent, const Value& value) {
  const std::optional<SpelledNumber> number = spelled_number(value);
  if (!number || !number->is_finite()) return;
  const bool is_integer = number->kind == NumberKind::integer;
  // Of the floats, only one like 1e10 might be taken for an integer.
  if (number->is_whole() &&
      (!number->is_binary() || (number->spelling.is_text && !number->spelling.has_point))) {
    const Number exact = exact_decimal(*number);
    keep_most(extent.whole_numbers, exact);
    if (is_integer) keep_most(extent.integers, exact);
  }
  // A number that came as bits has no digits. Those of typed JSON count as if they stood bare.
  const Numeral& numeral = *value.as<Numeral>();
  if (numeral.author == Author::reference) return;
  if (const auto bare =
          spelled_number({Numeral(NumberKind::decimal, numeral.text, Author::document)})) {
    keep_most_digits(is_integer ? extent.integer_digits : extent.fraction_digits, *bare,
                     numeral.text);
  }
}

class Table {
 public:
  Table() {
    add_depth();
    add_size();
    add_lengths();
    add_counts("members", &Shape::members, &Shape::all_members, "in one object");
    add_counts("elements", &Shape::elements, &Shape::all_elements, "in one array");
    add_widths();
    add_digits();
  }

  std::vector<Measure> rows;

 private:
  using Layer = std::pair<Shape Extent::*, std::string>;
  const std::array<Layer, 2> layers_ = {Layer{&Extent::json, ""},
                                        Layer{&Extent::data, ", wrappers aside"}};

  void add_depth() {
    for (const auto& [layer, aside] : layers_) {
      rows.push_back({"depth", "levels" + aside, 4, 0,
                      [layer = layer](const Extent& e) { return (e.*layer).depth; }});
      rows.push_back({"depth", "levels that are not empty" + aside, 4, 0,
                      [layer = layer](const Extent& e) { return (e.*layer).filled_depth; }});
    }
  }

  void add_size() {
    for (std::size_t unit = 0; unit < length_units.size(); ++unit) {
      rows.push_back({"size", std::string(length_units.at(unit)), 256, 0,
                      [unit](const Extent& e) { return e.size.at(unit); }});
    }
    rows.push_back({"size", "bytes, with codes and exponents written out", 256, 0,
                    [](const Extent& e) { return e.written_out; }});
    // A parser with a fixed array of tokens. 256 bytes hold 128 of them.
    rows.push_back({"size", "values", 128, 0,
                    [](const Extent& e) { return 1 + e.json.all_elements + e.json.all_members; }});
    rows.push_back({"size", "values and names", 128, 0, [](const Extent& e) {
                      return 1 + e.json.all_elements + (2 * e.json.all_members);
                    }});
  }

  void add_lengths() {
    for (const auto& [shape, how] :
         {layers_[0], layers_[1], Layer{&Extent::written, " as written"}}) {
      for (std::size_t unit = 0; unit < length_units.size(); ++unit) {
        const std::string name = std::string(length_units.at(unit)) + how;
        const auto strings = [layer = shape, unit](const Extent& e) {
          return (e.*layer).string.at(unit);
        };
        const auto names = [layer = shape, unit](const Extent& e) {
          return (e.*layer).name.at(unit);
        };
        rows.push_back({"string-length", name, 32, 4, strings});
        rows.push_back({"string-length", name + ", in names too", 32, 4,
                        [=](const Extent& e) { return std::max(strings(e), names(e)); }});
        rows.push_back({"name-length", name, 32, 4, names});
      }
    }
    rows.push_back({"string-length", "bytes of a byte string", 32, 0,
                    [](const Extent& e) { return e.data.byte_string; }});
    rows.push_back({"string-length", "bytes of a byte string or a link", 32, 0,
                    [](const Extent& e) { return std::max(e.data.byte_string, e.data.link); }});
  }

  void add_counts(std::string_view limit, std::size_t Shape::* most, std::size_t Shape::* all,
                  const std::string& where) {
    for (const auto& [layer, aside] : layers_) {
      rows.push_back({limit, where + aside, 8, 0,
                      [layer = layer, most](const Extent& e) { return (e.*layer).*most; }});
    }
    rows.push_back(
        {limit, "in the whole document", 8, 0, [all](const Extent& e) { return e.data.*all; }});
  }

  void add_widths() {
    for (std::size_t unit = 0; unit < width_units.size(); ++unit) {
      const std::string name(width_units.at(unit));
      rows.push_back({"integer-bits", name, floor_bits, 0,
                      [unit](const Extent& e) { return e.integers.at(unit); }});
      rows.push_back({"integer-bits", name + ", for any whole number", floor_bits, 0,
                      [unit](const Extent& e) { return e.whole_numbers.at(unit); }});
    }
  }

  void add_digits() {
    for (std::size_t unit = 0; unit < digit_units.size(); ++unit) {
      const std::string name(digit_units.at(unit));
      const auto integers = [unit](const Extent& e) { return e.integer_digits.at(unit); };
      const auto fractions = [unit](const Extent& e) { return e.fraction_digits.at(unit); };
      rows.push_back({"digits", name, floor_digits, 0,
                      [=](const Extent& e) { return std::max(integers(e), fractions(e)); }});
      rows.push_back({"digits", name + ", in integers", floor_digits, 0, integers});
      rows.push_back({"digits", name + ", integers aside", floor_digits, 0, fractions});
    }
  }
};

}  // namespace

const std::vector<Measure>& measures() {
  static const std::vector<Measure> rows = Table().rows;
  return rows;
}

std::vector<std::size_t> measure(std::string_view document, const Value& value, const Notes& notes,
                                 Syntax syntax, bool is_typed) {
  Extent extent;
  keep_most(extent.size, document);
  extent.written_out = document.size() + notes.expansion;
  extent.data.add(value, 0);
  for_each_value(value, [&](const Value& part) { add_number(extent, part); });

  extent.json = extent.data;
  const bool is_text = syntax == Syntax::text && !notes.has(reason::wide_encoding);
  if (is_text) {
    try {
      Notes ignored;
      extent.json.add(read_json_to_depth(document, notes.depth, ignored), 0);
      extent.json.all_members -= extent.data.all_members;
      extent.json.all_elements -= extent.data.all_elements;
    } catch (const Rejection&) {  // NOLINT(bugprone-empty-catch): a format that is not always JSON
    }
  }
  extent.written = extent.json;
  if (is_text || !is_typed) add_written_strings(extent.written, document);

  std::vector<std::size_t> amounts;
  for (const Measure& row : measures()) amounts.push_back(row.of(extent));
  return amounts;
}

}  // namespace jsonassay
