#include "judge/preparation.hpp"

#include <algorithm>

#include "formats/dag_cbor.hpp"
#include "formats/typed_json.hpp"
#include "judge/points.hpp"

namespace jsonassay {
namespace {

bool has_only_known_kinds(const Rulings& rulings, const Value& root) {
  bool known = true;
  for_each_value(root, [&](const Value& value) {
    if (const auto number = spelled_number(value)) {
      // Typed JSON's "number" may be spelled as an integer.
      const NumberKind kind = number->spelling.is_text ? NumberKind::decimal : number->kind;
      if (std::ranges::count(rulings.number_kinds, kind) == 0) known = false;
    }
    if (value.is<Bytes>() && !rulings.has_bytes) known = false;
    if (value.is<Link>() && !rulings.survey_link) known = false;
  });
  return known;
}

std::optional<std::string> prepare_value(const Setup& setup, std::string_view typed) {
  const Reading reading = read_document({read_typed_json, write_typed_json}, typed, {});
  if (!reading.value || !has_only_known_kinds(setup.rulings, *reading.value)) return std::nullopt;
  if (!setup.via_cbor) return std::string(typed);
  Options options;
  options.non_finite_floats = true;
  try {
    return write_dag_cbor(*reading.value, options);
  } catch (const Unrepresentable&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<std::string> prepare_case(const Setup& setup, Op op, std::string_view input,
                                        bool written_for_json) {
  std::optional<std::string> prepared(input);
  if (op == Op::encode) {
    prepared = prepare_value(setup, input);
  } else if (written_for_json && setup.rulings.adapt_json) {
    prepared = setup.rulings.adapt_json(input);
  }
  if (!prepared) return std::nullopt;
  const Reading reading = setup.read_input(op, *prepared, setup.rulings.options);
  return reading.notes.has(reason::huge_expansion) ? std::nullopt : prepared;
}

}  // namespace jsonassay
