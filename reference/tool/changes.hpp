// What a conversion did to a value, beyond spelling it in another way.
#pragma once

#include <string>
#include <vector>

#include "judge/reading.hpp"

namespace jsonassay {

struct Change {
  std::size_t offset;  // in the input
  std::string what;
};

// The first change of each kind. `output` is what the target's writer made of the input's value.
std::vector<Change> find_changes(const Reading& input, const Rulings& target,
                                 std::string_view output);

}  // namespace jsonassay
