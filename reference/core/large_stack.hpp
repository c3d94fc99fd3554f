#pragma once

#include <functional>

namespace jsonassay {

// Readers and writers recurse, which is the plainest way to state a grammar. A default stack does
// not reach limits::depth, so programs do their work in here.
int run_on_large_stack(const std::function<int()>& work);

}  // namespace jsonassay
