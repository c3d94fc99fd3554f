#include "tool/sweep_cases.hpp"

#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/json_reasons.hpp"
#include "generate/encode_input.hpp"
#include "judge/preparation.hpp"

namespace jsonassay {
namespace {

void make_floats(Value& value) {
  if (const auto* numeral = value.as<Numeral>()) {
    if (numeral->kind == NumberKind::decimal) {
      value = {round_to(NumberKind::binary64, numeral->number())};
    }
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) make_floats(element);
  } else if (auto* map = value.as<Map>()) {
    for (Member& member : *map) make_floats(member.value);
  }
}

std::optional<std::string> value_to_encode(const Setup& setup, std::string_view document) {
  const Rulings& rulings = setup.rulings;
  Reading reading = read_and_survey(rulings, document, rulings.options);
  if (!reading.value || is_rejected(assess(rulings, reading, Op::decode).stance)) {
    return std::nullopt;
  }
  if (std::ranges::count(rulings.number_kinds, NumberKind::binary64) != 0) {
    make_floats(*reading.value);
  }
  return prepare_case(setup, Op::encode, write_encode_input(*reading.value, false), false);
}

std::optional<std::string> sweep_case(const Setup& setup, Op op, const Series& series,
                                      std::size_t number) {
  if (op == Op::encode && !series.encodes) return std::nullopt;
  std::string document = series.document(number);
  if (!series.native && setup.rulings.adapt_json) document = setup.rulings.adapt_json(document);
  if (op == Op::encode) return value_to_encode(setup, document);
  // Reading every document once more would be slow, and no other format expands one hugely.
  if (setup.rulings.options.integers_in_full) return prepare_case(setup, op, document, false);
  return document;
}

}  // namespace

std::vector<Series> series_for(const Rulings& rulings) {
  return all_series({
      .adapt = [adapt = rulings.adapt_json](
                   std::string_view text) { return adapt ? adapt(text) : std::string(text); },
      .write = [write = rulings.codec.write](const Value& value) { return write(value, {}); },
      .syntax = rulings.syntax,
      .has_bytes = rulings.has_bytes,
      .has_links = static_cast<bool>(rulings.survey_link),
      .compact_only = is_rejected(rulings.on(reason::whitespace).stance),
  });
}

std::vector<std::pair<std::size_t, std::size_t>> runs_of(const Numbers& numbers) {
  std::vector<std::pair<std::size_t, std::size_t>> runs;
  for (const std::size_t n : numbers) {
    if (runs.empty() || runs.back().second + 1 != n) runs.emplace_back(n, n);
    runs.back().second = n;
  }
  return runs;
}

Made sweep_cases(const Setup& setup, Op op, const Series& series, const Numbers& numbers) {
  constexpr std::size_t batch_bytes = std::size_t{384} << 10;
  Made made;
  std::size_t size = 0;
  for (const std::size_t number : numbers) {
    if (!std::ranges::binary_search(series.numbers, number)) {
      throw UsageError(series.name + " has no number " + std::to_string(number));
    }
    std::optional<std::string> input = sweep_case(setup, op, series, number);
    made.applies += input ? 'y' : 'n';
    if (!input) continue;
    size += made.inputs.emplace_back(std::move(*input)).size();
    if (size >= batch_bytes) break;
  }
  return made;
}

}  // namespace jsonassay
