// libFuzzer's entry point, with the judge as its oracle. Link jsonassay::fuzz, and build with
// -fsanitize=fuzzer; see docs/cpp.md.
//
//   JSONASSAY_FUZZ_TARGET("json", round_trip);
//   JSONASSAY_FUZZ_TARGET("json", round_trip, options);  // a jsonassay::TestOptions
#pragma once

#include "jsonassay/suite.hpp"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses the names
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv);
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
// NOLINTEND(readability-identifier-naming)

#define JSONASSAY_FUZZ_TARGET(...)                                                    \
  static const ::jsonassay::api::FuzzTarget& jsonassay_fuzz_target() {                \
    static const ::jsonassay::api::FuzzTarget target(__VA_ARGS__);                    \
    return target;                                                                    \
  }                                                                                   \
  extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {                      \
    jsonassay_fuzz_target().add_seeds(argc, argv);                                    \
    return 0;                                                                         \
  }                                                                                   \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    jsonassay_fuzz_target().check({reinterpret_cast<const char*>(data), size});       \
    return 0;                                                                         \
  }                                                                                   \
  static_assert(true, "a semicolon follows")

namespace jsonassay::api {

class FuzzTarget {
 public:
  // The globs in the variable JSONASSAY_KNOWN, separated by semicolons, join `options.known`.
  // With a format or an option that does not exist, it says so and exits 2.
  FuzzTarget(std::string_view format, Implementation implementation, TestOptions options = {});

  // Where the arguments ask libFuzzer to search, writes a seed corpus and a dictionary under
  // jsonassay-fuzz/ and adds them to the arguments.
  void add_seeds(int* argc, char*** argv) const;

  // On a failure that is not known, prints it and aborts, so that libFuzzer saves the input.
  void check(std::string_view input) const;

 private:
  std::shared_ptr<Subject> subject_;
};

}  // namespace jsonassay::api
