// Grades one case under one reading of its input.
#pragma once

#include "judge/judge.hpp"

namespace jsonassay {

// A grade, and whether another reading of the input might give a better one.
struct Attempt {
  Grade grade;
  bool order_is_open;
  bool decimals_are_open;
};

Attempt attempt(const Setup& setup, Op op, std::string_view input, const Outcome& outcome,
                const Options& options);

}  // namespace jsonassay
