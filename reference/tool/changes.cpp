#include "tool/changes.hpp"

#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/json_writer.hpp"
#include "judge/reading.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

bool is_rounded_when_read(const Numeral& numeral) {
  return numeral.kind == NumberKind::binary64 && numeral.author != Author::reference &&
         numeral.text.find_first_of("NIp") == std::string::npos;
}

Number as_written(const Numeral& numeral) {
  if (!is_rounded_when_read(numeral)) return numeral.number();
  return Numeral(NumberKind::decimal, numeral.text, numeral.author).number();
}

// 0.1 is not changed by becoming the binary64 that is written 0.1.
bool is_kept(const Number& given, const Number& got) {
  if (same_value(given, got)) return true;
  return given.is_finite() && got.is_finite() &&
         same_value(shortest_decimal(given), shortest_decimal(got));
}

// The numbers go through the target on their own, so that sorting cannot move them.
List through(const Rulings& target, const List& numbers) {
  const std::string written = target.codec.write({numbers}, target.options);
  const Reading back = read_document(target.codec, written, target.options);
  const List* list = back.value ? back.value->as<List>() : nullptr;
  return list != nullptr ? *list : numbers;
}

}  // namespace

std::optional<Change> find_rounding(const Value& value, const Rulings& target) {
  const bool is_exact = std::ranges::count(target.number_kinds, NumberKind::decimal) != 0;
  List given;
  for_each_value(value, [&](const Value& part) {
    const auto* numeral = part.as<Numeral>();
    if (numeral != nullptr && (!is_exact || is_rounded_when_read(*numeral))) given.push_back(part);
  });
  const List got = is_exact ? given : through(target, given);
  std::optional<Change> first;
  std::size_t others = 0;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Number from = as_written(*given[i].as<Numeral>());
    const std::optional<Number> to = got.at(i).number();
    if (!to || is_kept(from, *to)) continue;
    if (first) {
      ++others;
    } else {
      first = {given[i].offset,
               "rounded " + printable(float_text(from)) + " to " + printable(float_text(*to))};
    }
  }
  if (first && others > 0) first->what += ", and " + std::to_string(others) + " more after it";
  return first;
}

}  // namespace jsonassay
