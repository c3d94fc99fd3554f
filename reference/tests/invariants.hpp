// What holds for any bytes at all. The properties and the fuzzer check the same things.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "judge/judge.hpp"

namespace jsonassay {

// `variant` is a format, or FORMAT:PROFILE.
Setup setup_for(std::string_view variant);
std::vector<std::string> all_variants();

// Each of these returns what went wrong, or nothing.

// The judge allows the reference's answer, and the writer's output is a fixed point.
std::string check_document(const Setup& setup, std::string_view document);
std::string check_answer(const Setup& setup, Op op, std::string_view input);
// `target` is a variant, a bridge, or "judge".
std::string check_fuzz_input(std::string_view target, std::string_view bytes);

}  // namespace jsonassay
