// Whether two implementations understood an input differently, whether or not both conform.
#pragma once

#include <optional>

#include "judge/judge.hpp"

namespace jsonassay {

struct Disagreement {
  std::string cause;  // free of the input's details, for grouping
  std::string reason;
};

std::optional<Disagreement> find_disagreement(const Setup& setup, Op op, std::string_view input,
                                              const Outcome& first, const Outcome& second);

}  // namespace jsonassay
