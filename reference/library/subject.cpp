#include "library/subject.hpp"

#include "library/calls.hpp"
#include "library/limit_search.hpp"

namespace jsonassay::api {

Caller Subject::caller(bool in_child) const {
  return [this, in_child](std::string_view input) {
    return in_child ? call_in_child(implementation_, input, options.timeout)
                    : call(implementation_, input);
  };
}

const Grader& Subject::grader() {
  if (grader_) return *grader_;
  const Grader& unprobed = Grader::of(format, options);
  Options probed = unprobed.options;
  if (const auto probe = unprobed.probe(); probe && probed.decimals.empty()) {
    probed.decimals = unprobed.read_probe(caller(true)(*probe));
  }
  return grader_.emplace(Grader::of(format, probed));
}

void Subject::find_limits() {
  if (!std::exchange(knows_limits_, true)) grader_ = with_found_limits(grader(), caller(true));
}

Trial Subject::try_input(Vector vector, bool in_child) {
  Trial trial = api::try_input(grader(), caller(in_child), std::move(vector));
  if (!knows_limits_ && trial.reply.is_rejection() && trial.grade.result >= Result::warn) {
    find_limits();
    trial.grade = grader().judge(trial.vector.input, std::nullopt);
  }
  return trial;
}

}  // namespace jsonassay::api
