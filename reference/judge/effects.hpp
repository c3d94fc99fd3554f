// What a program did wrong with an input, in a word or two.
#pragma once

#include <string>

#include "judge/judge.hpp"

namespace jsonassay {

struct Effect {
  std::string id;
  std::string kind;   // the first word of a finding's id, which baselines store: never change one
  std::string title;  // with {} in place of what the input comes down to
  bool in_name = false;  // it was a member's name that changed
};

// A string that lost only its last character may have been cut there, or may lack just that one.
inline constexpr std::string_view vague_loss = "loses";

// `leaning` is the id of the effect that longer inputs showed, which settles a vague one.
Effect find_effect(const Setup& setup, Op op, const Reading& input, const Outcome& outcome,
                   std::string_view leaning);

}  // namespace jsonassay
