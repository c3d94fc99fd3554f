// What standard C++ cannot ask of the system. Calls that only Linux has belong here, and nowhere
// else.
#pragma once

#include <functional>

namespace jsonassay {

// Readers and writers recurse, which is the plainest way to state a grammar. A default stack does
// not reach limits::depth, so programs do their work in here.
int run_on_large_stack(const std::function<int()>& work);

// Otherwise each large case hands its memory back to the kernel, and the next faults it in again.
void keep_freed_memory();

// The most bytes that this process has held in memory.
std::size_t peak_memory();

}  // namespace jsonassay
