#include "jsonassay/suite.hpp"

#include <algorithm>

#include "library/calls.hpp"
#include "library/corpus.hpp"
#include "library/trial.hpp"

namespace jsonassay::api {
namespace {

// Past this, a parser that recurses may overflow its stack, and take the other tests with it.
constexpr std::size_t safe_depth = 1000;

std::string generated_id(std::string_view format) { return std::string(format) + "/run/generated"; }

std::string rejection_id(std::string_view format) {
  return std::string(format) + "/run/rejects-something";
}

class Suite {
 public:
  Suite(std::string_view format, const Implementation& implementation, const TestOptions& options)
      : options_(options),
        caller_([&implementation, &options](std::string_view input) {
          const bool is_cbor = options.op == Op::encode && !options.via.empty();
          return options.isolate || depth_bound(input, is_cbor) > safe_depth
                     ? call_in_child(implementation, input, options.timeout)
                     : call(implementation, input);
        }),
        grader_(probed_grader(format, options, caller_)) {}

  [[nodiscard]] TestResult run_vector(std::string_view id) const {
    std::optional<Vector> vector = find_vector(grader_, id);
    if (!vector) return {Result::skip, "it does not apply to this format, profile and operation"};
    return result_of(try_input(grader_, caller_, std::move(*vector)));
  }

  [[nodiscard]] TestResult run_property() const {
    const std::vector<std::string> excused = known_signatures();
    std::optional<Trial> smallest;
    const auto holds = [&](std::string_view input) {
      Trial trial =
          try_input(grader_, caller_, {generated_id(grader_.format), "", "", std::string(input)});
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
      const Trial trial = try_input(grader_, caller_, std::move(vector));
      const Reply& reply = trial.reply;
      if (reply.output && *reply.output != trial.vector.input) only_copies = false;
      if (!trial.grade.malformed) continue;
      ++malformed;
      if (!reply.output && reply.ending == Reply::Ending::returned) ++rejected;
    }
    const bool shows_nothing = only_copies || options_.op == Op::validate;
    if (rejected > 0 && (!shows_nothing || 2 * rejected >= malformed)) return {};
    return {Result::fail,
            "FAIL rejects-something\n  Nothing shows that the function parses its input.\n" +
                show_field("expected", {shows_nothing ? "at least half of the malformed vectors "
                                                        "rejected, as it writes nothing of its own"
                                                      : "a malformed vector rejected"}) +
                show_field("actual", {std::to_string(rejected) + " of " +
                                      std::to_string(malformed) + " were rejected"})};
  }

 private:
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
        const Trial trial = try_input(grader_, caller_, std::move(*vector));
        if (trial.fails(options_)) signatures.push_back(trial.signature());
      }
    }
    return signatures;
  }

  const TestOptions& options_;
  Caller caller_;
  const Grader& grader_;
};

}  // namespace

std::vector<std::string> test_ids(std::string_view format, const TestOptions& options) {
  std::vector<std::string> ids = vector_ids(format, options.op);
  // With an unknown format, this is the test that says so.
  ids.push_back(generated_id(format));
  if (options.op != Op::encode) ids.push_back(rejection_id(format));
  return ids;
}

TestResult run_test(std::string_view format, std::string_view id,
                    const Implementation& implementation, const TestOptions& options) {
  if (matches_any(options.skip, std::string(id))) return {Result::skip, "it is listed in `skip`"};
  const Suite suite(format, implementation, options);
  if (id == generated_id(format)) return suite.run_property();
  if (id == rejection_id(format)) return suite.run_rejection_check();
  return suite.run_vector(id);
}

}  // namespace jsonassay::api
