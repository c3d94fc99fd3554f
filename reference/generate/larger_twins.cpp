#include "generate/larger_twins.hpp"

#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"

namespace jsonassay {
namespace {

// A number may stand in a string, as in typed JSON.
std::string_view number_in(const Token& token) {
  std::string_view text = token.bytes;
  if (token.kind == TokenKind::string && text.size() > 2) text = text.substr(1, text.size() - 2);
  return parse_json_number(text) ? text : std::string_view();
}

std::vector<std::string> larger_numbers(const std::string& text) {
  const Number refused = parse_json_number(text).value_or(Number{});
  const std::size_t first = refused.negative ? 1 : 0;
  const std::size_t point = std::min(text.find_first_of(".eE"), text.size());
  const std::size_t exponent = std::min(text.find_first_of("eE"), text.size());
  const std::size_t integer_digits = point - first;
  const bool grows_fraction = exponent - point > integer_digits;

  std::vector<std::string> larger;
  if (grows_fraction) {
    larger.push_back(std::string(text).insert(exponent, "1"));
  } else if (integer_digits > 15 && exponent == text.size()) {
    larger.push_back(std::string(text).insert(first, "1"));
    // A check for overflow that looks at the wrapped product lets some of these through.
    if (integer_digits <= 22) {
      for (char lead = '9'; lead > text[first] && lead > '5'; --lead) {
        larger.push_back(std::string(text).replace(first, 1, 1, lead));
      }
    }
  }
  // A limit on range or precision may fairly tell these from the one refused.
  std::erase_if(larger, [&](const std::string& candidate) {
    const Number number = parse_json_number(candidate).value_or(Number{});
    return (binary64_holds(number) && !binary64_holds(refused)) ||
           (grows_fraction && binary64_range(refused) != Range::normal);
  });
  return larger;
}

}  // namespace

bool binary64_holds(const Number& number) {
  const Number nearest = round_to(NumberKind::binary64, number);
  return nearest.is_finite() &&
         (same_value(nearest, number) || same_value(shortest_decimal(nearest), number));
}

std::vector<std::string> larger_twins(std::string_view document, Syntax syntax) {
  constexpr std::size_t shortest_number = 16;  // any shorter one is refused for its range
  constexpr std::size_t shortest_run = 1024;
  std::string_view number;
  std::string_view run;
  for (const Token& token : scan_tokens(document, syntax)) {
    if (token.bytes.size() > number.size() && !number_in(token).empty()) {
      number = number_in(token);
    } else if (token.bytes.size() > run.size() &&
               (token.kind == TokenKind::string || token.kind == TokenKind::whitespace)) {
      run = token.bytes;
    }
  }
  std::vector<std::string> twins;
  const auto add = [&](std::string_view part, std::string_view larger) {
    twins.push_back(
        std::string(document).replace(part.data() - document.data(), part.size(), larger));
  };
  if (number.size() >= shortest_number) {
    for (const std::string& larger : larger_numbers(std::string(number))) add(number, larger);
  }
  if (run.size() >= shortest_run) {
    add(run.substr(run.size() - 1, 0), run.front() == '"' ? "a" : " ");
  } else if (document.size() >= shortest_run && document.starts_with('[')) {
    add(document.substr(1, 0), "null,");
  }
  return twins;
}

}  // namespace jsonassay
