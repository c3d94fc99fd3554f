#include "judge/judge.hpp"

#include <utility>

#include "formats/dag_cbor.hpp"
#include "formats/typed_json.hpp"
#include "judge/measures.hpp"
#include "judge/points.hpp"
#include "judge/trial.hpp"

namespace jsonassay {

Setup make_setup(Rulings rulings, bool via_cbor) {
  Setup setup;
  setup.rulings = std::move(rulings);
  setup.bridge =
      via_cbor ? Codec{read_dag_cbor, write_dag_cbor} : Codec{read_typed_json, write_typed_json};
  setup.via_cbor = via_cbor;
  return setup;
}

Reading Setup::read_input(Op op, std::string_view input, const Options& options) const {
  Reading reading = op == Op::encode ? read_encode_input(rulings, bridge, input)
                                     : read_and_survey(rulings, input, options);
  survey_limits(reading, input.size());
  if (!limits.declared.empty() && reading.value &&
      limits.is_past_declared(measure_input(op, input, reading))) {
    reading.notes.add(reason::past_declared_limit, 0);
  }
  return reading;
}

std::vector<std::size_t> Setup::measure_input(Op op, std::string_view input,
                                              const Reading& reading) const {
  if (!reading.value) return {};
  const bool is_typed = op == Op::encode;
  const Syntax typed_syntax = via_cbor ? Syntax::text_and_binary : Syntax::text;
  return measure(input, *reading.value, reading.notes, is_typed ? typed_syntax : rulings.syntax,
                 is_typed);
}

Reading Setup::read_output(Op op, std::string_view output, const Options& options) const {
  if (op != Op::decode) return read_and_survey(rulings, output, options);
  // Whether NaN was right is for the comparison to say.
  Options lenient = options;
  lenient.non_finite_floats = true;
  return read_document(bridge, output, lenient);
}

// A document may have several right readings: a repeated wrapper name or code means its first or
// its last, and a decimal is BID or DPD. The best of them counts.
Grade judge(const Setup& setup, Op op, std::string_view input, const Outcome& outcome) {
  const Options& usual = setup.rulings.options;
  Attempt first = attempt(setup, op, input, outcome, usual);
  Grade best = std::move(first.grade);
  for (const auto& [first_wins, dpd] : {std::pair{true, false}, {false, true}, {true, true}}) {
    if (best.result <= Result::noted) break;
    if ((first_wins && !first.order_is_open) || (dpd && !first.decimals_are_open)) continue;
    Options options = usual;
    options.first_wins = first_wins;
    if (dpd) options.decimals = DecimalEncoding::dpd;
    Grade other = attempt(setup, op, input, outcome, options).grade;
    if (other.result < best.result) best = std::move(other);
  }
  return best;
}

std::string write_output(const Setup& setup, Op op, const Value& value) {
  return (op == Op::decode ? setup.bridge : setup.rulings.codec)
      .write(value, setup.rulings.options);
}

std::string_view level_of(Stance stance) {
  if (stance == Stance::must_accept || stance == Stance::must_reject) return "must";
  return stance == Stance::should_accept || is_rejected(stance) ? "should" : "free";
}

bool is_rejected(Stance stance) {
  return stance >= Stance::should_reject && stance <= Stance::must_reject;
}

}  // namespace jsonassay
