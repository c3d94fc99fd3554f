// What a conversion does to a value, beyond spelling it in another way. Only a number can change:
// every writer keeps a repeated name or refuses it.
#pragma once

#include <optional>
#include <string>

#include "judge/rulings.hpp"

namespace jsonassay {

struct Change {
  std::size_t offset;  // in the input
  std::string what;
};

// The first number that is rounded as it is read, or as the target writes it.
std::optional<Change> find_rounding(const Value& value, const Rulings& target);

}  // namespace jsonassay
