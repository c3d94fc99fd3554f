// The libFuzzer target. FUZZ_TARGET names a format, a bridge or "judge"; see
// scripts/fuzz-reference.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "tests/invariants.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  const std::string problem = jsonassay::check_fuzz_input(target != nullptr ? target : "json",
                                                          std::string(data, data + size));
  if (problem.empty()) return 0;
  std::cerr << problem << '\n';
  std::abort();
}
