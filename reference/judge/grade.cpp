#include "judge/grade.hpp"

#include <utility>

namespace jsonassay {

Grade graded(Result result, std::string_view clause, std::string_view cause, std::string reason,
             std::string_view rests_on) {
  Grade grade;
  grade.result = result;
  grade.clause = clause;
  if (result == Result::warn) grade.level = "should";
  if (result == Result::noted || result == Result::skip) grade.level = "free";
  if (result >= Result::warn) {
    grade.cause = cause;
    grade.basis = rests_on;
  }
  grade.reason = std::move(reason);
  return grade;
}

}  // namespace jsonassay
