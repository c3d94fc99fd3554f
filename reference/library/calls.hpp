// Calling a user's function so that what goes wrong in it becomes a reply.
#pragma once

#include "jsonassay/suite.hpp"
#include "library/grader.hpp"

namespace jsonassay::api {

// It catches exceptions, and nothing else.
Reply call(const Implementation& implementation, std::string_view input);

// It survives a crash and a hang too.
Reply call_in_child(const Implementation& implementation, std::string_view input,
                    std::chrono::milliseconds timeout);

}  // namespace jsonassay::api
