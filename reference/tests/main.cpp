#include <gtest/gtest.h>

#include <cstdlib>

#include "core/platform.hpp"

int main(int argc, char** argv) {
  // Properties are seeded. Set RC_PARAMS to try other seeds, or more cases.
  setenv("RC_PARAMS", "seed=1 max_success=400", 0);  // NOLINT(concurrency-mt-unsafe)
  testing::InitGoogleTest(&argc, argv);
  return jsonassay::run_on_large_stack([] { return RUN_ALL_TESTS(); });
}
