#include "tool/changes.hpp"

#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/json_reasons.hpp"
#include "formats/json_writer.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

// 0.1 is not changed by becoming the binary64 that is written 0.1.
bool is_kept(const Number& given, const Number& got) {
  if (same_value(given, got)) return true;
  return given.is_finite() && got.is_finite() &&
         same_value(shortest_decimal(given), shortest_decimal(got));
}

// The numbers go through the target on their own, so that sorting cannot move them.
std::optional<Change> find_rounding(const Value& value, const Rulings& target) {
  List numbers;
  for_each_value(value, [&](const Value& part) {
    if (part.is<Numeral>()) numbers.push_back(part);
  });
  const Value given{std::move(numbers)};
  const Reading back =
      read_document(target.codec, target.codec.write(given, target.options), target.options);
  const List* got = back.value ? back.value->as<List>() : nullptr;
  std::optional<Change> first;
  std::size_t others = 0;
  for (std::size_t i = 0; got != nullptr && i < got->size(); ++i) {
    const Value& before = given.as<List>()->at(i);
    const std::optional<Number> from = before.number();
    const std::optional<Number> to = (*got)[i].number();
    if (!from || !to || is_kept(*from, *to)) continue;
    if (first) {
      ++others;
    } else {
      first = {before.offset,
               "rounded " + printable(float_text(*from)) + " to " + printable(float_text(*to))};
    }
  }
  if (first && others > 0) first->what += ", and " + std::to_string(others) + " more after it";
  return first;
}

}  // namespace

std::vector<Change> find_changes(const Reading& input, const Rulings& target,
                                 std::string_view output) {
  std::vector<Change> changes;
  const bool is_exact = std::ranges::count(target.number_kinds, NumberKind::decimal) != 0;
  if (input.value && !is_exact) {
    if (const auto rounding = find_rounding(*input.value, target)) changes.push_back(*rounding);
  }
  const auto repeat = std::ranges::find(input.notes.points, &reason::duplicate_name, &Note::reason);
  if (repeat != input.notes.points.end() &&
      !read_document(target.codec, output, target.options).notes.has(reason::duplicate_name)) {
    changes.push_back({repeat->offset, "dropped a member whose name is repeated"});
  }
  return changes;
}

}  // namespace jsonassay
