// The measures on which RFC 7159 §9 lets an implementation set a limit. Libraries count each of
// them in several units: a string's length in bytes or in code points, as written or unescaped.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {

struct Extent;

struct Measure {
  std::string_view limit;  // its name in --limit
  std::string unit;
  std::size_t floor;  // no limit excuses a document that measures this much, or less
  // A check that is made before each character lets the last one run over by so much.
  std::size_t slack;
  std::function<std::size_t(const Extent&)> of;
};

// Each limit's most usual unit comes first.
const std::vector<Measure>& measures();

// A valid document's amount of each measure. `is_typed` is for the input of `encode`.
std::vector<std::size_t> measure(std::string_view document, const Value& value, const Notes& notes,
                                 Syntax syntax, bool is_typed);

}  // namespace jsonassay
