#include "jsonassay/suite.hpp"

#include <algorithm>

#include "library/corpus.hpp"
#include "library/subject.hpp"

namespace jsonassay::api {
namespace {

// Past this, a parser that recurses may overflow its stack, and take the other tests with it.
constexpr std::size_t safe_depth = 1000;

std::string generated_id(std::string_view format) { return std::string(format) + "/run/generated"; }

std::string rejection_id(std::string_view format) {
  return std::string(format) + "/run/rejects-something";
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view space = " \t\n\v\f\r";
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

class Tests {
 public:
  explicit Tests(Subject& subject)
      : subject_(subject), options_(subject.options), grader_(subject.grader()) {}

  [[nodiscard]] TestResult run_vector(std::string_view id) const {
    std::optional<Vector> vector = find_vector(grader_, id);
    if (!vector) return {Result::skip, "it does not apply to this format, profile and operation"};
    return result_of(try_input(std::move(*vector)));
  }

  [[nodiscard]] TestResult run_property() const {
    const std::vector<std::string> excused = known_signatures();
    std::optional<Trial> smallest;
    const auto holds = [&](std::string_view input) {
      Trial trial = try_input({generated_id(grader_.format), "", "", std::string(input)});
      if (!trial.fails(options_) || trial.is_known(options_) ||
          std::ranges::count(excused, trial.signature()) != 0) {
        return true;
      }
      smallest = std::move(trial);
      return false;
    };
    if (!find_counterexample(grader_.format, holds, options_)) return {};
    if (!smallest) throw std::runtime_error("jsonassay could not grade a generated input");
    TestResult result = result_of(*smallest);
    result.message += show_field("seed", {std::to_string(options_.seed)});
    return result;
  }

  // Accepting malformed text only warns, so without this a function that parses nothing would pass.
  // No known failure excuses it.
  [[nodiscard]] TestResult run_rejection_check() const {
    std::size_t malformed = 0;
    std::size_t rejected = 0;
    bool only_copies = true;
    for (Vector& vector : small_vectors(grader_)) {
      if (matches_any(options_.skip, vector.id)) continue;
      const Trial trial = try_input(std::move(vector));
      const Reply& reply = trial.reply;
      if (reply.output && trial.grade.result <= Result::noted &&
          trimmed(*reply.output) != trimmed(trial.vector.input)) {
        only_copies = false;
      }
      if (!trial.grade.malformed) continue;
      ++malformed;
      if (reply.is_rejection()) ++rejected;
    }
    const bool shows_nothing = only_copies || options_.op == Op::validate;
    if (rejected > 0 && (!shows_nothing || 2 * rejected >= malformed)) return {};
    return {Result::fail,
            "FAIL nothing shows that the function parses its input\n" +
                show_field("expected", {shows_nothing ? "at least half of the malformed vectors "
                                                        "rejected, as it writes nothing of its own"
                                                      : "a malformed vector rejected"}) +
                show_field("actual", {std::to_string(rejected) + " of " +
                                      std::to_string(malformed) + " were rejected"})};
  }

 private:
  [[nodiscard]] Trial try_input(Vector vector) const {
    const bool is_cbor = options_.op == Op::encode && !options_.via.empty();
    const bool in_child = options_.isolate || depth_bound(vector.input, is_cbor) > safe_depth;
    return subject_.try_input(std::move(vector), in_child);
  }

  [[nodiscard]] TestResult result_of(const Trial& trial) const {
    const Grade& grade = trial.grade;
    if (grade.result < Result::warn) return {grade.result, grade.reason};
    if (!trial.fails(options_)) return {Result::warn, show_trial(grader_, trial)};
    if (trial.is_known(options_)) return {Result::skip, "a known failure: " + trial.signature()};
    return {Result::fail, show_trial(grader_, trial) + show_field("known as", {trial.signature()})};
  }

  // A bug that is known by its vectors' ids would otherwise fail the property.
  [[nodiscard]] std::vector<std::string> known_signatures() const {
    std::vector<std::string> signatures;
    for (const std::string& id : vector_ids(grader_.format, options_.op)) {
      if (!matches_any(options_.known, id) || matches_any(options_.skip, id)) continue;
      if (std::optional<Vector> vector = find_vector(grader_, id)) {
        const Trial trial = try_input(std::move(*vector));
        if (trial.fails(options_)) signatures.push_back(trial.signature());
      }
    }
    return signatures;
  }

  Subject& subject_;
  const TestOptions& options_;
  const Grader& grader_;
};

}  // namespace

Suite::Suite(std::string_view format, Implementation implementation, TestOptions options)
    : subject_(std::make_shared<Subject>(format, std::move(implementation), std::move(options))) {}

std::vector<std::string> Suite::ids() const {
  std::vector<std::string> ids = vector_ids(subject_->format, subject_->options.op);
  // With an unknown format, this is the test that says so.
  ids.push_back(generated_id(subject_->format));
  if (subject_->options.op != Op::encode) ids.push_back(rejection_id(subject_->format));
  return ids;
}

TestResult Suite::run(std::string_view id) const {
  if (matches_any(subject_->options.skip, std::string(id))) {
    return {Result::skip, "it is listed in `skip`"};
  }
  const Tests tests(*subject_);
  if (id == generated_id(subject_->format)) return tests.run_property();
  if (id == rejection_id(subject_->format)) return tests.run_rejection_check();
  return tests.run_vector(id);
}

}  // namespace jsonassay::api
