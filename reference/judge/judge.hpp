// The one grading path: (format, profile, operation, input, outcome) -> result, clause, reason.
#pragma once

#include "judge/limits.hpp"
#include "judge/reading.hpp"

namespace jsonassay {

// Everything about a run that bears on a grade.
struct Setup {
  Rulings rulings;
  Codec bridge;  // typed JSON, or DAG-CBOR
  bool via_cbor = false;
  Limits limits;

  [[nodiscard]] Reading read_input(Op op, std::string_view input, const Options& options) const;
  [[nodiscard]] Reading read_output(Op op, std::string_view output, const Options& options) const;
  // The amount of each of measures(), for an input that has a value.
  [[nodiscard]] std::vector<std::size_t> measure_input(Op op, std::string_view input,
                                                       const Reading& reading) const;
};

Setup make_setup(Rulings rulings, bool via_cbor);

Grade judge(const Setup& setup, Op op, std::string_view input, const Outcome& outcome);

// What the reference writes for a value: the bridge's form under decode, else the format's.
// Throws Unrepresentable or LimitExceeded.
std::string write_output(const Setup& setup, Op op, const Value& value);

std::string_view level_of(Stance stance);
bool is_rejected(Stance stance);  // must or should

}  // namespace jsonassay
