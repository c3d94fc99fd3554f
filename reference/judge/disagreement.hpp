// Whether implementations understood an input differently, whether or not they conform.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "judge/judge.hpp"

namespace jsonassay {

struct Disagreement {
  std::string sort;  // how the first two camps differ, free of the input's details
  std::string reason;
  const Ruling* point = nullptr;   // the open point or the fault in the input, if it has one
  bool readable = false;           // whether the input has a value
  std::vector<std::size_t> camps;  // the camp of each outcome, counted from 0
};

std::optional<Disagreement> find_disagreement(const Setup& setup, Op op, std::string_view input,
                                              std::span<const Outcome> outcomes);

// Whether an accepted input came back with no rounding or other change, even an allowed one.
// It is taken to have, if it is past the reference's own limits.
bool is_kept_exactly(const Setup& setup, Op op, std::string_view input, std::string_view output);

}  // namespace jsonassay
