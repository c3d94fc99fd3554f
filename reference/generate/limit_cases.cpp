#include "generate/limit_cases.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "formats/bcd.hpp"
#include "formats/json_writer.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

// The largest integer of n signed bits. It is odd, so no narrower float holds it by luck.
Number largest_integer(std::size_t bits) {
  const std::size_t ones = bits - 1;
  const std::string magnitude =
      to_big_endian(low_bits(static_cast<int>(ones % 8)), 1) + std::string(ones / 8, '\xFF');
  return make_integer(false, bignum_to_digits(magnitude));
}

void check_measure(std::string_view limit, std::size_t n) {
  if (limit != "depth" && limit != "string-length" && limit != "integer-bits") {
    throw UsageError("the limits that can be probed are depth, string-length and integer-bits");
  }
  const std::size_t most = limit == "integer-bits" ? 8 * longest_bignum : limits::size / 4;
  if (n == 0 || n > most) throw UsageError("n is from 1 to " + std::to_string(most));
}

// So many leaves, in arrays that keep to the floor's 4 levels and, while they can, its 8 elements.
Value tree_of(std::size_t count, const Value& leaf) {
  std::size_t width = 8;
  while (width * width * width * width < count) ++width;
  List level(count, leaf);
  while (level.size() > width) {
    List above;
    for (std::size_t i = 0; i < level.size(); ++i) {
      if (i % width == 0) above.push_back({List{}});
      above.back().as<List>()->push_back(std::move(level[i]));
    }
    level = std::move(above);
  }
  return {std::move(level)};
}

Value number(std::string_view text) {
  const bool is_integer = text.find_first_of(".e") == std::string_view::npos;
  return {Numeral(is_integer ? NumberKind::integer : NumberKind::decimal, text, Author::document)};
}

// For a size: each is then padded to n bytes.
Value short_strings(std::size_t n) { return tree_of(n / 20, {Text{}}); }
Value one_string(std::size_t /*n*/) { return in_a_list({Text{}}); }
Value dense_strings(std::size_t n) { return tree_of(n / 5, {Text{}}); }
Value wide_strings(std::size_t n) { return tree_of(n / 20, {Text("\u00E9\U0001F600")}); }
Value accented_strings(std::size_t n) { return tree_of(n / 20, {Text("\u00E9\u00E9")}); }
Value with_exponent(std::size_t n) { return {List{number("1e300"), short_strings(n / 2)}}; }

Value nest(std::size_t n, Value value, Value (*around)(Value)) {
  while (n-- > 0) value = around(std::move(value));
  return value;
}

Value arrays(std::size_t n) { return nest(n, {}, in_a_list); }
Value arrays_around_nothing(std::size_t n) { return nest(n - 1, {List{}}, in_a_list); }
Value objects(std::size_t n) {
  return nest(n, {}, [](Value inner) { return wrap("a", std::move(inner)); });
}

// Each takes n in its narrowest unit, and about twice that in the next.
Text letters(std::size_t n) { return Text(n, 'a'); }  // NOLINT(*-braced-init-list)
Text repeated(std::string_view piece, std::size_t n) {
  Text text;
  while (n-- > 0) text += piece;
  return text;
}
Text accents(std::size_t n) { return repeated("\u00E9", n); }
Text emoji(std::size_t n) { return repeated("\U0001F600", n); }
Text quotes(std::size_t n) { return repeated("\"", n); }

template <Text (*text)(std::size_t)>
Value as_string(std::size_t n) {
  return in_a_list({text(n)});
}
template <Text (*text)(std::size_t)>
Value as_name(std::size_t n) {
  return wrap(text(n), {});
}
Value byte_string(std::size_t n) { return in_a_list({Bytes{letters(n)}}); }

Value members(std::size_t n) {
  Map map;
  while (n-- > 0) map.push_back({std::to_string(n), {}});
  return {std::move(map)};
}
Value elements(std::size_t n) { return {List(n)}; }
template <Value (*container)(std::size_t)>
Value twice(std::size_t n) {
  return {List{container(n), container(n)}};
}

Number signed_integer(bool negative, Uint128 size) {
  return make_integer(negative, to_digits(size));
}
Value least_of_width(std::size_t n) {
  return in_a_list({signed_integer(false, Uint128{1} << (n - 2))});
}
Value largest_of_width(std::size_t n) { return in_a_list({largest_integer(n)}); }
Value most_negative(std::size_t n) {
  return in_a_list({signed_integer(true, Uint128{1} << (n - 1))});
}
Value least_negative(std::size_t n) {
  return in_a_list({signed_integer(true, (Uint128{1} << (n - 2)) + 1)});
}

std::string digits(std::size_t n) { return repeated("123456789", n).substr(0, n); }
Value fraction(std::size_t n) { return in_a_list(number(digits(n).insert(1, "."))); }
Value integer(std::size_t n) { return in_a_list(number('1' + std::string(n - 2, '0') + '1')); }
Value small_fraction(std::size_t n) { return in_a_list(number("-0.00" + digits(n))); }
Value scientific(std::size_t n) { return in_a_list(number(digits(n).insert(1, ".") + "e-100")); }

void find_strings(Value& value, std::vector<Text*>& strings) {
  if (auto* text = value.as<Text>()) strings.push_back(text);
  if (auto* list = value.as<List>()) {
    for (Value& element : *list) find_strings(element, strings);
  }
}

}  // namespace

const std::vector<Ladder>& ladders() {
  constexpr std::size_t longest = 256 << 10;
  static const std::vector<Ladder> all = {
      {"size",
       256,
       1 << 20,
       {short_strings, one_string, dense_strings, wide_strings, accented_strings, with_exponent}},
      {"depth", 4, 21, {arrays, arrays_around_nothing, objects}},
      {"string-length",
       32,
       longest,
       {as_string<letters>, as_string<accents>, as_string<emoji>, as_string<quotes>,
        as_name<letters>}},
      {"name-length",
       32,
       longest,
       {as_name<letters>, as_name<accents>, as_name<emoji>, as_name<quotes>}},
      {"string-length", 32, longest, {byte_string}},
      {"elements", 8, longest / 2, {elements, twice<elements>}},
      {"members", 8, 40'000, {members, twice<members>}},
      {"digits", 6, 24, {fraction, integer, small_fraction, scientific}, true},
      {"integer-bits", 16, 54, {least_of_width, largest_of_width, most_negative, least_negative}},
      {"digits", 6, 16, {integer, fraction}, true},
  };
  return all;
}

void pad_strings(Value& value, std::size_t bytes) {
  std::vector<Text*> strings;
  find_strings(value, strings);
  for (std::size_t i = 0; i < strings.size(); ++i) {
    strings[i]->append((bytes + i) / strings.size(), 'a');
  }
}

Value limit_value(std::string_view limit, std::size_t n) {
  check_measure(limit, n);
  if (limit == "string-length") return in_a_list({Text(n, 'a')});
  if (limit == "integer-bits") return in_a_list({largest_integer(n)});
  if (n > limits::depth) throw LimitExceeded("nesting");
  Value value{List{}};
  while (--n > 0) value = in_a_list(std::move(value));
  return value;
}

std::string limit_document(std::string_view limit, std::size_t n, Syntax syntax) {
  check_measure(limit, n);
  if (limit == "depth") return std::string(n, '[') + std::string(n, ']');
  const Value value = limit_value(limit, n);
  return syntax == Syntax::text ? write_json(value, {}) : write_bcd(Level::b, value, {});
}

}  // namespace jsonassay
