// The sweeps of `run --thorough` (docs/thorough.md). A series makes one document for each of its
// numbers. A name and a number are a case's id, so what they stand for must never change.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/value.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {

using Numbers = std::vector<std::size_t>;

struct Series {
  std::string name;
  std::string why;  // what N is, and the mistake that it hunts
  Numbers numbers;  // ascending
  std::function<std::string(std::size_t)> document;
  // The numbers are dealt out to this many fresh processes. With none, a used one will do.
  std::size_t processes = 0;
  bool encodes = false;  // the values go to `encode` too
  bool grows = false;    // each document is the one before it, only larger
  bool native = false;   // in the format's own notation, and not plain JSON to be adapted
  // From this number on, a correct conversion of big integers may take quadratic time.
  std::size_t slow_from = 0;
};

// What the sweeps need to know of a format.
struct Ground {
  std::function<std::string(std::string_view)> adapt;  // plain JSON, in this format's terms
  std::function<std::string(const Value&)> write;
  Syntax syntax = Syntax::text;
  bool has_bytes = false;
  bool has_links = false;
  bool compact_only = false;  // whitespace or unsorted names would get a whole document refused
};

// In the order of their names.
std::vector<Series> all_series(const Ground& ground);

}  // namespace jsonassay
