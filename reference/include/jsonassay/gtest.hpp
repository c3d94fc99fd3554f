// A GoogleTest test for each vector, and a RapidCheck property. Link jsonassay::gtest; see
// docs/cpp.md.
//
//   JSONASSAY_CONFORMANCE_TESTS(MyParser, "json", round_trip);
//   JSONASSAY_CONFORMANCE_TESTS(MyReader, "json", decode, options);  // a jsonassay::TestOptions
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "jsonassay/suite.hpp"

#define JSONASSAY_CONFORMANCE_TESTS(suite, ...)                     \
  [[maybe_unused]] static const bool jsonassay_registered_##suite = \
      ::jsonassay::detail::register_tests(#suite, __FILE__, __LINE__, __VA_ARGS__)

namespace jsonassay::detail {

struct Subject {
  const char* file;
  int line;
  std::string format;
  api::Implementation implementation;
  api::TestOptions options;
};

inline void check(const Subject& subject, std::string_view id) {
  const api::TestResult done =
      api::run_test(subject.format, id, subject.implementation, subject.options);
  if (done.result == api::Result::skip) GTEST_SKIP() << done.message;
  if (done.result == api::Result::warn) std::cout << done.message;
  if (done.result == api::Result::fail) {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    ADD_FAILURE_AT(subject.file, subject.line)
        << done.message << "    repeat    --gtest_filter=" << test.test_suite_name() << '.'
        << test.name();
  }
}

class ConformanceTest : public testing::Test {
 public:
  ConformanceTest(std::shared_ptr<const Subject> subject, std::string id)
      : subject_(std::move(subject)), id_(std::move(id)) {}

 private:
  void TestBody() override { check(*subject_, id_); }

  std::shared_ptr<const Subject> subject_;
  std::string id_;
};

inline bool register_tests(const char* suite, const char* file, int line, std::string_view format,
                           api::Implementation implementation, api::TestOptions options = {}) {
  const auto subject = std::make_shared<const Subject>(
      Subject{file, line, std::string(format), std::move(implementation), std::move(options)});
  for (const std::string& id : api::test_ids(format, subject->options)) {
    // In --gtest_filter, a hyphen starts the tests to leave out.
    std::string name = id;
    std::replace(name.begin(), name.end(), '-', '_');
    testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line,
                          [subject, id] { return new ConformanceTest(subject, id); });
  }
  return true;
}

}  // namespace jsonassay::detail
