// Grades a case to which the program gave no answer.
#pragma once

#include "judge/judge.hpp"

namespace jsonassay {

// The program crashed, hung, wrote too much, ran out of memory or broke the protocol.
Grade grade_unanswered(const Setup& setup, Op op, std::string_view input, const Reading& reading,
                       const Outcome& outcome);

}  // namespace jsonassay
