// Telling a limit inside the core, which only warns, from a wrong rejection.
#pragma once

#include "library/trial.hpp"

namespace jsonassay::api {

// A grader that also knows the limits that this implementation has and did not declare.
Grader with_found_limits(const Grader& grader, const Caller& caller);

}  // namespace jsonassay::api
