#pragma once

#include <optional>

#include "judge/judge.hpp"

namespace jsonassay {

// The input to run for a vector, or nothing where it does not apply. An encode vector is typed
// JSON.
std::optional<std::string> prepare_case(const Setup& setup, Op op, std::string_view input,
                                        bool written_for_json);

}  // namespace jsonassay
