// Cases of extreme length, width or depth. They cost too much to be common, and chance would skip
// some, so they come on a schedule that brings each within 20,000 cases.
#pragma once

#include <optional>

#include "generate/dialect.hpp"

namespace jsonassay {

// The place in the schedule, if this case is an extreme one.
std::optional<std::size_t> extreme_slot(std::uint64_t seed, std::uint64_t number);

Value extreme_value(std::size_t slot, const Dialect& dialect, Draft& draft);
std::string extreme_document(std::size_t slot, const Dialect& dialect, Draft& draft);

}  // namespace jsonassay
