// What probing for limits needs, in the executable and in the library. See limit_requests.cpp.
#pragma once

#include "generate/limit_cases.hpp"
#include "judge/judge.hpp"

namespace jsonassay {

// Empty if the format or the operation cannot hold the rung's value.
std::string rung_input(const Setup& setup, Op op, const Ladder& ladder, std::size_t shape,
                       std::size_t n);

// The input's amount of each measure, or none if it says nothing about limits.
std::vector<std::size_t> clear_amounts(const Setup& setup, Op op, std::string_view input);

}  // namespace jsonassay
