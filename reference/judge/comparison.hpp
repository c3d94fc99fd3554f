// Whether the value that came back is the value that was given, within a format's free choices.
#pragma once

#include "judge/rulings.hpp"

namespace jsonassay {

// Where two values start in their documents, and for strings or data the first byte that differs.
struct Place {
  std::size_t given;
  std::size_t got;
  std::optional<std::size_t> index;
};

struct Comparison {
  Match worst;
  std::string difference;  // where the worst is, and what came in place of what
  Choices choices;
  std::optional<Place> place;  // of the worst
};

Comparison compare_values(const Rulings& rulings, const Value& given, const Value& got);
// For names that became equal after they were read, and perhaps sorted: any one of them may stay.
Comparison compare_with_merged_names(const Rulings& rulings, const Value& given, const Value& got);

}  // namespace jsonassay
