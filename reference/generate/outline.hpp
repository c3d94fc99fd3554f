// Where the values of a document start and end, as far as its tokens show. It need not be valid.
#pragma once

#include <span>
#include <vector>

#include "formats/tokens.hpp"

namespace jsonassay {

struct Span {
  std::size_t start;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - start; }
};

struct Container {
  Span span;
  std::size_t depth;
  std::vector<Span> items;   // elements, or whole members, without their separators
  std::vector<Span> names;   // of members
  std::vector<Span> values;  // elements, or the values of members
};

// The closed containers, each after those inside it.
std::vector<Container> outline(std::span<const Token> tokens);

}  // namespace jsonassay
