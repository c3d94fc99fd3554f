// A GoogleTest test for each vector, and a RapidCheck property. Link jsonassay::gtest; see
// docs/cpp.md.
//
//   JSONASSAY_CONFORMANCE_TESTS(MyParser, "json", round_trip);
//   JSONASSAY_CONFORMANCE_TESTS(MyReader, "json", decode, options);  // a jsonassay::TestOptions
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>

#include "jsonassay/suite.hpp"

#define JSONASSAY_CONFORMANCE_TESTS(suite, ...)                     \
  [[maybe_unused]] static const bool jsonassay_registered_##suite = \
      ::jsonassay::detail::register_tests(#suite, __FILE__, __LINE__, __VA_ARGS__)

namespace jsonassay::detail {

inline void report(const api::TestResult& done, const char* file, int line) {
  if (done.result == api::Result::skip) GTEST_SKIP() << done.message;
  if (done.result == api::Result::warn) std::cout << done.message;
  if (done.result == api::Result::fail) {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    ADD_FAILURE_AT(file, line) << done.message
                               << "    repeat    --gtest_filter=" << test.test_suite_name() << '.'
                               << test.name();
  }
}

class ConformanceTest : public testing::Test {
 public:
  explicit ConformanceTest(std::function<void()> body) : body_(std::move(body)) {}

 private:
  void TestBody() override { body_(); }

  std::function<void()> body_;
};

inline bool register_tests(const char* name, const char* file, int line, std::string_view format,
                           api::Implementation implementation, api::TestOptions options = {}) {
  const api::Suite suite(format, std::move(implementation), std::move(options));
  for (const std::string& id : suite.ids()) {
    // In --gtest_filter, a hyphen starts the tests to leave out.
    std::string test = id;
    std::replace(test.begin(), test.end(), '-', '_');
    testing::RegisterTest(name, test.c_str(), nullptr, nullptr, file, line, [=] {
      return new ConformanceTest([=] { report(suite.run(id), file, line); });
    });
  }
  return true;
}

}  // namespace jsonassay::detail
