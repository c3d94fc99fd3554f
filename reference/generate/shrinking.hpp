// Simpler inputs to try in place of one that fails. Each is shorter, or as long and earlier in a
// fixed order, so shrinking ends.
#pragma once

#include <string>
#include <vector>

#include "formats/tokens.hpp"

namespace jsonassay {

struct Page {
  std::vector<std::string> candidates;
  bool more = false;
};

// Any bytes, valid or not.
Page shrink_document(std::string_view document, Syntax syntax, std::size_t first,
                     std::size_t count);
// The input of an encode case. Each candidate is one that encode may be given.
Page shrink_value(std::string_view input, bool is_cbor, std::size_t first, std::size_t count);

}  // namespace jsonassay
