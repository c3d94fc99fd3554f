// Simpler inputs to try in place of one that fails. Each is earlier in a fixed order, which goes by
// length first, so shrinking ends.
#pragma once

#include <string>
#include <vector>

#include "formats/tokens.hpp"

namespace jsonassay {

struct Selection {
  std::size_t first = 0;
  std::size_t count = 0;
  bool parts_only = false;  // see find_parts
};

struct Page {
  std::vector<std::string> candidates;
  bool more = false;
};

// Any bytes, valid or not.
Page shrink_document(std::string_view document, Syntax syntax, const Selection& wanted);
// The input of an encode case. Each candidate is one that encode may be given.
Page shrink_value(std::string_view input, bool is_cbor, const Selection& wanted);

}  // namespace jsonassay
