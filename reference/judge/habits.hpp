// Ways of writing that make the right output huge, and so excuse a time-out.
#pragma once

#include "judge/judge.hpp"

namespace jsonassay {

namespace habit {
inline constexpr std::string_view indents = "indents";
inline constexpr std::string_view writes_exponents_out = "writes-exponents-out";
}  // namespace habit

// A small input on which a program shows whether it has the habit.
std::string habit_probe(const Setup& setup, Op op, std::string_view name);
// `output` is the program's answer to that input, or the start of any that it was writing.
bool shows_habit(std::string_view name, std::string_view output);

}  // namespace jsonassay
