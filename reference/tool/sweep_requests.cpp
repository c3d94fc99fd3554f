// The requests for the sweeps of `run --thorough`.
#include <algorithm>
#include <map>

#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"
#include "generate/encode_input.hpp"
#include "generate/larger_twins.hpp"
#include "generate/sweeps.hpp"
#include "judge/preparation.hpp"
#include "tool/request.hpp"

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

const std::vector<Series>& catalog_for(const Request& request) {
  static std::map<std::pair<std::string, std::string>, std::vector<Series>> catalogs;
  const nlohmann::json& setup = request.fields["setup"];
  std::vector<Series>& catalog = catalogs[{setup.value("format", ""), setup.value("profile", "")}];
  if (catalog.empty()) catalog = series_for(request.setup.rulings);
  return catalog;
}

// Whether the first number, if it is a short one, loses nothing as a binary64.
bool starts_with_exact_number(std::string_view input) {
  constexpr std::size_t longest = 400;
  const std::string_view start = input.substr(0, longest);
  const std::size_t first = start.find_first_of("-0123456789");
  if (first == std::string_view::npos) return false;
  const std::size_t end = start.find_first_not_of("-+.eE0123456789", first);
  const std::optional<Number> number = parse_json_number(start.substr(first, end - first));
  return number && binary64_holds(*number);
}

}  // namespace

Message on_sweeps(const Request& request) {
  Message reply;
  for (const Series& series : catalog_for(request)) {
    reply.fields["series"].push_back({{"name", series.name},
                                      {"why", series.why},
                                      {"runs", runs_of(series.numbers)},
                                      {"processes", series.processes},
                                      {"encodes", series.encodes},
                                      {"grows", series.grows},
                                      {"slow_from", series.slow_from}});
  }
  return reply;
}

Message on_sweep(const Request& request) {
  constexpr std::size_t batch_bytes = std::size_t{384} << 10;
  request.require(1, 0, 0);
  const std::vector<Series>& catalog = catalog_for(request);
  const auto series = std::ranges::find(catalog, request.fields.value("series", ""), &Series::name);
  if (series == catalog.end()) throw UsageError("there is no such series");
  Message reply;
  std::string applies;
  std::size_t size = 0;
  for (const std::size_t number : request.fields.at("numbers").get<Numbers>()) {
    if (size >= batch_bytes) break;
    if (!std::ranges::binary_search(series->numbers, number)) {
      throw UsageError(series->name + " has no number " + std::to_string(number));
    }
    if (auto input = sweep_case(request.setup, request.ops[0], *series, number)) {
      applies += series->grows && starts_with_exact_number(*input) ? 'x' : 'y';
      size += reply.blobs.emplace_back(std::move(*input)).size();
    } else {
      applies += 'n';
    }
  }
  reply.fields["applies"] = applies;
  return reply;
}

}  // namespace jsonassay
