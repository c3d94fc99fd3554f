// The sweeps of one format, as the inputs that a run sends.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "generate/sweeps.hpp"
#include "judge/judge.hpp"

namespace jsonassay {

std::vector<Series> series_for(const Rulings& rulings);
// The first and the last of each run of consecutive numbers.
std::vector<std::pair<std::size_t, std::size_t>> runs_of(const Numbers& numbers);

struct Made {
  std::string applies;              // y or n for each number that was reached
  std::vector<std::string> inputs;  // one for each y
};

// It stops early once it has a batch's worth of bytes.
Made sweep_cases(const Setup& setup, Op op, const Series& series, const Numbers& numbers);

}  // namespace jsonassay
