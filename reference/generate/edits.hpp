// The ways to make a document simpler.
#pragma once

#include <string>
#include <vector>

#include "generate/outline.hpp"

namespace jsonassay {

// `removed` gives way to `before`, the document's own `kept`, and `after`.
struct Edit {
  Span removed;
  std::string before;
  Span kept{0, 0};
  std::string after;
  std::size_t boldness = 0;

  [[nodiscard]] std::string applied_to(std::string_view document) const;
};

// Boldest first, so that a large document halves in a few tries.
std::vector<Edit> find_edits(std::string_view document, Syntax syntax);
// Those that only take something away: items, characters, a value, or all but one name or value.
std::vector<Edit> find_parts(std::string_view document, Syntax syntax);

}  // namespace jsonassay
