// One input, tried on a user's function: its grade, whether that fails a test, and how it prints.
#pragma once

#include "jsonassay/suite.hpp"
#include "library/grader.hpp"

namespace jsonassay::api {

struct Trial {
  Vector vector;  // a generated input has no clause and no `why`
  Reply reply;
  Grade grade;

  // "CLAUSE: CAUSE", which the inputs that show one bug usually share.
  [[nodiscard]] std::string signature() const { return grade.clause + ": " + grade.cause; }
  [[nodiscard]] bool fails(const TestOptions& options) const;
  [[nodiscard]] bool is_known(const TestOptions& options) const;
};

bool matches_any(const std::vector<std::string>& globs, const std::string& name);

Trial try_input(const Grader& grader, const Caller& caller, Vector vector);

// As the command prints it, with a newline after each line.
std::string show_trial(const Grader& grader, const Trial& trial);
std::string show_field(std::string_view name, const std::vector<std::string>& lines);

}  // namespace jsonassay::api
