// A user's function under test, and what probing it has shown.
#pragma once

#include "library/trial.hpp"

namespace jsonassay::api {

class Subject {
 public:
  Subject(std::string_view its_format, Implementation implementation, TestOptions its_options)
      : format(its_format),
        options(std::move(its_options)),
        implementation_(std::move(implementation)) {}

  // The first call asks the function the format's probe, if there is one.
  const Grader& grader();
  // Only the first call does anything.
  void find_limits();
  // After the first wrong rejection it looks for limits, which may explain that one.
  Trial try_input(Vector vector, bool in_child);

  const std::string format;
  const TestOptions options;

 private:
  [[nodiscard]] Caller caller(bool in_child) const;

  Implementation implementation_;
  std::optional<Grader> grader_;
  bool knows_limits_ = false;
};

}  // namespace jsonassay::api
