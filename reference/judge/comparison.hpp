// Whether the value that came back is the value that was given, within a format's free choices.
#pragma once

#include "judge/rulings.hpp"

namespace jsonassay {

struct Comparison {
  Match worst;
  std::string difference;  // where the worst is, and what came in place of what
  Choices choices;
};

Comparison compare_values(const Rulings& rulings, const Value& given, const Value& got);

}  // namespace jsonassay
