// The documents that probe an implementation's limits.
#pragma once

#include <string>
#include <vector>

#include "core/value.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {

// A value whose depth, string-length or integer-bits is exactly n, as --limit measures them.
// Throws LimitExceeded for a depth that the reference cannot hold.
Value limit_value(std::string_view limit, std::size_t n);
// Its document, which may be nested to any depth.
std::string limit_document(std::string_view limit, std::size_t n, Syntax syntax);

// Documents that grow in one measure, and as little as they can in the others.
struct Ladder {
  std::string_view limit;
  std::size_t lowest;   // a rung that every limit has to let through
  std::size_t highest;  // a rung beyond the core
  // The first gives the plainest value on rung n. The others tell one unit from another, and a
  // limit from a bug that only some content sets off.
  std::vector<Value (*)(std::size_t n)> shapes;
  bool is_number_text = false;  // so a format's own writer might spell it in another way
};

// Where two limits would explain the same rejections, the earlier one is named.
const std::vector<Ladder>& ladders();

// Lengthens the strings of a size ladder's value by so many bytes in all.
void pad_strings(Value& value, std::size_t bytes);

}  // namespace jsonassay
