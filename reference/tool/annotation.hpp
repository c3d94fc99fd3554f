// A label for each token of a document, valid or not, for a hex dump.
#pragma once

#include <string>
#include <vector>

#include "judge/rulings.hpp"

namespace jsonassay {

struct Annotation {
  std::size_t offset;
  std::size_t length;
  std::string label;
};

std::vector<Annotation> annotate(std::string_view document, const Rulings& rulings);

}  // namespace jsonassay
