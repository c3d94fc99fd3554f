// Conformance tests of a function, for any test framework. Link jsonassay::jsonassay; see
// docs/cpp.md.
#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "jsonassay/generators.hpp"

namespace jsonassay::api {

// It returns the output, or std::nullopt to reject. An exception that leaves it is a crash.
using Implementation = std::function<std::optional<std::string>(std::string_view)>;

struct TestOptions : PropertyOptions {
  bool strict = false;  // a warning fails too
  // Globs of failures to pass over. Each is matched to the id, the clause and "CLAUSE: CAUSE".
  std::vector<std::string> known;
  std::vector<std::string> skip;  // globs of ids that are not run at all
  // Makes every call in a child process, so that a crash or a hang is one failed test. Very deep
  // input is always tried in one.
  bool isolate = false;
  std::chrono::milliseconds timeout{10'000};  // for a call in a child process
};

struct TestResult {
  // A known failure is `skip`, and a warning under `strict` is `fail`.
  Result result = Result::pass;
  std::string message;
};

class Subject;

// It remembers what probing the function has shown, so use it from one thread at a time.
class Suite {
 public:
  // This and `ids` may be called before main. With an unknown format or option, `run` throws.
  Suite(std::string_view format, Implementation implementation, TestOptions options = {});

  // The id of each vector, then FORMAT/run/generated (the RapidCheck property) and
  // FORMAT/run/rejects-something.
  [[nodiscard]] std::vector<std::string> ids() const;
  [[nodiscard]] TestResult run(std::string_view id) const;

 private:
  std::shared_ptr<Subject> subject_;
};

}  // namespace jsonassay::api
