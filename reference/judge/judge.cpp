#include "judge/judge.hpp"

#include <algorithm>
#include <utility>

#include "core/base_encoding.hpp"
#include "core/digest.hpp"
#include "core/limits.hpp"
#include "formats/bcd_reasons.hpp"
#include "formats/dag_cbor.hpp"
#include "formats/json_reasons.hpp"
#include "formats/typed_json.hpp"
#include "judge/comparison.hpp"
#include "judge/points.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

Grade graded(Result result, std::string_view clause, std::string_view cause, std::string reason) {
  Grade grade;
  grade.result = result;
  grade.clause = clause;
  if (result == Result::warn) grade.level = "should";
  if (result == Result::noted || result == Result::skip) grade.level = "free";
  if (result >= Result::warn) grade.cause = cause;
  grade.reason = std::move(reason);
  return grade;
}

std::string explain(const Assessment& assessment) {
  return std::string(assessment.ruling->reason->message);
}

// One case under one reading of its input.
class Trial {
 public:
  Trial(const Setup& setup, Op op, std::string_view input, const Options& options)
      : setup_(setup),
        op_(op),
        options_(options),
        input_(setup.read_input(op, input, options)),
        input_bytes_(input) {}

  Grade grade(const Outcome& outcome) {
    if (op_ == Op::encode && !input_.value) {
      return graded(Result::skip, "accept", "", "the input is not well-formed typed JSON");
    }
    if (input_.notes.has(reason::huge_expansion)) {
      return graded(Result::skip, "limit-size", "",
                    "the input expands hugely, so it tests the reference only");
    }
    assessment_ = assess(setup_.rulings, input_, op_);
    Grade grade = grade_outcome(outcome);
    grade.malformed = op_ != Op::encode && is_rejected(assessment_.stance);
    if (grade.result >= Result::warn) {
      grade.expected = expectation();
      if (const FoundLimit* limit = explaining_limit(outcome)) return undeclared_limit(*limit);
    }
    return grade;
  }

  [[nodiscard]] bool input_has(const Reason& reason) const { return input_.notes.has(reason); }
  [[nodiscard]] bool saw(const Reason& reason) const {
    return input_.notes.has(reason) || output_.notes.has(reason);
  }

 private:
  Grade grade_outcome(const Outcome& outcome) {
    const auto broke = [](const char* how) { return graded(Result::fail, "robust", how, how); };
    switch (outcome.status) {
      case Status::accepted: return grade_acceptance(outcome.output);
      case Status::rejected: return grade_rejection();
      case Status::crashed: return broke("it crashed");
      case Status::broke_protocol: return broke("its reply broke the stream protocol");
      case Status::timed_out:
        // Joining the text of each level to its parent's is as slow as indenting, only later.
        return writes_deeper_than(may_indent() ? 2000 : limits::depth - 1)
                   ? expanded()
                   : broke("it did not answer in time");
      default:
        return (may_indent() && writes_deeper_than(500)) || may_expand_hugely()
                   ? expanded()
                   : broke("it wrote too much");
    }
  }

  [[nodiscard]] const FoundLimit* explaining_limit(const Outcome& outcome) const {
    if (outcome.status != Status::rejected || setup_.limits.found.empty() || !input_.value) {
      return nullptr;
    }
    return setup_.limits.find_passed(op_, setup_.measure_input(op_, input_bytes_, input_));
  }

  static Grade expanded() {
    return graded(Result::skip, "limit-size", "", "it wrote out an input that expands hugely");
  }

  // Indentation grows with the square of the depth.
  [[nodiscard]] bool may_indent() const {
    if (op_ == Op::decode) return !setup_.via_cbor;
    return setup_.rulings.on(reason::whitespace).output_clause == may_be_written;
  }

  // Only a closed document is written at all.
  [[nodiscard]] bool writes_deeper_than(std::size_t depth) const {
    const std::size_t last = input_bytes_.find_last_of("]}");
    const bool is_closed =
        last != std::string_view::npos &&
        input_bytes_.find_first_not_of(" \t\n\r", last + 1) == std::string_view::npos;
    return op_ != Op::validate && input_.notes.depth > depth && is_closed;
  }

  [[nodiscard]] bool may_expand_hugely() const {
    if (op_ == Op::validate) return false;
    if (!input_.value) {
      // A streaming writer indents what it has read before it finds the fault.
      return saw(reason::past_reference_limit) &&
             (may_indent() || input_.notes.depth < limits::depth);
    }
    constexpr std::uint64_t harmless_zeros = 1 << 20;
    std::uint64_t zeros = 0;
    for_each_value(*input_.value, [&](const Value& value) {
      if (const auto number = spelled_number(value)) zeros += number->spelling.exponent;
    });
    return zeros > harmless_zeros && (saw(reason::long_number) || saw(reason::number_overflow) ||
                                      saw(reason::number_underflow));
  }

  [[nodiscard]] Grade grade_rejection() const {
    switch (assessment_.stance) {
      case Stance::must_accept:
        return graded(Result::fail, "accept", "valid input was rejected",
                      "valid input was rejected");
      case Stance::should_accept:
        return graded(Result::warn, assessment_.ruling->clause, assessment_.ruling->reason->code,
                      "it rejected input that it should accept, in which " + explain(assessment_));
      default: return as_expected("rejected");
    }
  }

  Grade grade_acceptance(std::string_view output) {
    const Stance stance = assessment_.stance;
    if (stance == Stance::must_reject) return wrongly_accepted(Result::fail);
    Grade grade =
        stance == Stance::should_reject ? wrongly_accepted(Result::warn) : as_expected("accepted");
    if (op_ == Op::validate || input_.notes.has(reason::dictionary_definition_tag)) return grade;

    const bool echoed = op_ == Op::roundtrip && output == input_bytes_;
    if (!echoed) output_ = setup_.read_output(op_, output, options_);
    Reading& written = echoed ? input_ : output_;
    if (stance == Stance::unscored) {
      // Any value will do, but the output still has to be a document.
      const bool readable =
          !written.fault || written.fault->reason == &reason::past_reference_limit;
      return readable ? grade : invalid_output(*written.fault, output);
    }
    const std::optional<Note> fault =
        op_ == Op::decode ? written.fault : find_output_fault(setup_.rulings, output, written);
    if (fault) return invalid_output(*fault, output);
    if (!input_.value || !written.value) return grade;

    const auto compare =
        setup_.rulings.compare != nullptr ? setup_.rulings.compare : compare_values;
    Comparison comparison = compare(setup_.rulings, *input_.value, *written.value);
    const Match& worst = comparison.worst;
    if (worst.result > grade.result && worst.result >= Result::warn) {
      grade = graded(worst.result, worst.clause, worst.cause, std::string(worst.cause));
      if (input_.notes.has(reason::wide_encoding)) {
        grade = graded(worst.result, "wide-encoding", "UTF-16 or UTF-32 was misread",
                       "it accepted UTF-16 or UTF-32, and " + std::string(worst.cause));
      }
      grade.difference = std::move(comparison.difference);
      return grade;
    }
    if (grade.result <= Result::noted) note_choices(std::move(comparison.choices), grade);
    if (op_ != Op::decode && !setup_.rulings.determinism_clause.empty()) {
      grade.value_key = key_of(*written.value);
    }
    if (op_ != Op::decode && !echoed) {
      const Stance on_output = assess(setup_.rulings, written, Op::roundtrip).stance;
      grade.read_back = level_of(on_output) == "free" && on_output != Stance::unscored;
    }
    return grade;
  }

  // The verdict was one that the stance allows. At a free point, it is a choice.
  [[nodiscard]] Grade as_expected(const std::string& verdict) const {
    if (assessment_.ruling == nullptr) return {};
    const Ruling& ruling = *assessment_.ruling;
    if (level_of(assessment_.stance) != "free") {
      Grade grade = graded(Result::pass, ruling.clause, "", "");
      grade.level = level_of(assessment_.stance);
      return grade;
    }
    Grade grade = graded(Result::noted, ruling.clause, "",
                         verdict + ", as it may be: " + explain(assessment_));
    // With two open points, there is no telling which one a rejection was for.
    const auto open_points = std::ranges::count_if(input_.notes.points, [&](const Note& note) {
      return setup_.rulings.on(*note.reason).stance > Stance::must_accept;
    });
    if (open_points <= 1) {
      grade.choices.emplace(ruling.clause, std::string(ruling.reason->code) + ' ' + verdict);
    }
    return grade;
  }

  static void note_choices(Choices choices, Grade& grade) {
    if (choices.empty()) return;
    choices.merge(grade.choices);
    if (grade.result == Result::pass) {
      grade = graded(Result::noted, choices.begin()->first, "",
                     "a free choice: " + choices.begin()->second);
    }
    grade.choices = std::move(choices);
  }

  [[nodiscard]] Grade wrongly_accepted(Result result) const {
    const std::string verb = result == Result::fail ? "must" : "should";
    Grade grade = graded(result, assessment_.ruling->clause, assessment_.ruling->reason->code,
                         "it accepted input that it " + verb + " reject: " + explain(assessment_));
    grade.difference =
        "input byte " + std::to_string(assessment_.offset) + ": " + explain(assessment_);
    return grade;
  }

  [[nodiscard]] Grade invalid_output(const Note& fault, std::string_view output) const {
    const bool unreadable = fault.reason == &reason::past_reference_limit;
    if (unreadable && assessment_.stance >= Stance::free) {
      return graded(Result::skip, "limit-declared", "", "the output is " + fault.detail);
    }
    std::string_view clause = op_ == Op::decode ? "typed-output" : "output-valid";
    if (op_ != Op::decode && !unreadable) clause = setup_.rulings.on(*fault.reason).output_clause;
    if (output.empty()) {
      return graded(Result::fail, clause, "no output", "it accepted the input and wrote nothing");
    }
    Grade grade = graded(Result::fail, clause, fault.reason->code,
                         "the output is not valid: " + std::string(fault.reason->message));
    grade.difference = "output byte " + std::to_string(fault.offset) + ": " +
                       (fault.detail.empty() ? excerpt(output, fault.offset) : fault.detail);
    return grade;
  }

  [[nodiscard]] std::string excerpt(std::string_view output, std::size_t offset) const {
    if (offset >= output.size()) return "the end";
    return writes_binary() ? spaced_hex(output.substr(offset), 12)
                           : printable(output.substr(offset), 24);
  }

  [[nodiscard]] bool writes_binary() const {
    return op_ == Op::decode ? setup_.via_cbor : setup_.rulings.syntax == Syntax::text_and_binary;
  }

  // The reference's own output is a function of the value alone.
  [[nodiscard]] std::string key_of(const Value& value) const {
    const std::optional<std::string> bytes = reference_output(value);
    return bytes ? to_hex(sha256(*bytes).substr(0, 16)) : "";
  }

  [[nodiscard]] std::optional<std::string> reference_output(const Value& value) const {
    try {
      return write_output(setup_, op_, value);
    } catch (const Unrepresentable&) {
      return std::nullopt;
    } catch (const LimitExceeded&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] std::string expectation() const {
    if (is_rejected(assessment_.stance)) return "a rejection";
    const bool may_reject = assessment_.stance >= Stance::free;
    if (op_ == Op::validate) return may_reject ? "acceptance, or a rejection" : "acceptance";
    const auto bytes = input_.value ? reference_output(*input_.value) : std::nullopt;
    if (!bytes) return may_reject ? "a rejection" : "the same value";
    return (writes_binary() ? spaced_hex(*bytes) : printable(*bytes, 160)) +
           (may_reject ? ", or a rejection" : "");
  }

  const Setup& setup_;
  Op op_;
  const Options& options_;
  Reading input_;
  std::string_view input_bytes_;
  Reading output_;
  Assessment assessment_;
};

struct Attempt {
  Grade grade;
  bool order_is_open;
  bool decimals_are_open;
};

Attempt attempt(const Setup& setup, Op op, std::string_view input, const Outcome& outcome,
                const Options& options) {
  Trial trial(setup, op, input, options);
  Grade grade = trial.grade(outcome);
  if (options.first_wins && grade.choices.contains("code-redefinition")) {
    grade.choices["code-redefinition"] = "first definition wins";
  }
  // A writer that redefines a code of its own accord has to mean the new definition.
  return {std::move(grade),
          trial.input_has(reason::redefined_code) || trial.input_has(reason::duplicate_name),
          trial.saw(reason::decimal_float) && !setup.rulings.decimals_known};
}

}  // namespace

Setup make_setup(Rulings rulings, bool via_cbor) {
  Setup setup;
  setup.rulings = std::move(rulings);
  setup.bridge =
      via_cbor ? Codec{read_dag_cbor, write_dag_cbor} : Codec{read_typed_json, write_typed_json};
  setup.via_cbor = via_cbor;
  return setup;
}

Reading Setup::read_input(Op op, std::string_view input, const Options& options) const {
  Reading reading = op == Op::encode ? read_encode_input(rulings, bridge, input)
                                     : read_and_survey(rulings, input, options);
  survey_limits(reading, input.size());
  if (!limits.declared.empty() && reading.value &&
      limits.is_past_declared(measure_input(op, input, reading))) {
    reading.notes.add(reason::past_declared_limit, 0);
  }
  return reading;
}

std::vector<std::size_t> Setup::measure_input(Op op, std::string_view input,
                                              const Reading& reading) const {
  const bool is_typed = op == Op::encode;
  const Syntax typed_syntax = via_cbor ? Syntax::text_and_binary : Syntax::text;
  return measure(input, *reading.value, reading.notes, is_typed ? typed_syntax : rulings.syntax,
                 is_typed);
}

Reading Setup::read_output(Op op, std::string_view output, const Options& options) const {
  if (op != Op::decode) return read_and_survey(rulings, output, options);
  // Whether NaN was right is for the comparison to say.
  Options lenient = options;
  lenient.non_finite_floats = true;
  return read_document(bridge, output, lenient);
}

// A document may have several right readings: a repeated wrapper name or code means its first or
// its last, and a decimal is BID or DPD. The best of them counts.
Grade judge(const Setup& setup, Op op, std::string_view input, const Outcome& outcome) {
  const Options& usual = setup.rulings.options;
  Attempt first = attempt(setup, op, input, outcome, usual);
  Grade best = std::move(first.grade);
  for (const auto& [first_wins, dpd] : {std::pair{true, false}, {false, true}, {true, true}}) {
    if (best.result <= Result::noted) break;
    if ((first_wins && !first.order_is_open) || (dpd && !first.decimals_are_open)) continue;
    Options options = usual;
    options.first_wins = first_wins;
    if (dpd) options.decimals = DecimalEncoding::dpd;
    Grade other = attempt(setup, op, input, outcome, options).grade;
    if (other.result < best.result) best = std::move(other);
  }
  return best;
}

std::string write_output(const Setup& setup, Op op, const Value& value) {
  return (op == Op::decode ? setup.bridge : setup.rulings.codec)
      .write(value, setup.rulings.options);
}

std::string_view level_of(Stance stance) {
  if (stance == Stance::must_accept || stance == Stance::must_reject) return "must";
  return stance == Stance::should_accept || is_rejected(stance) ? "should" : "free";
}

bool is_rejected(Stance stance) {
  return stance >= Stance::should_reject && stance <= Stance::must_reject;
}

}  // namespace jsonassay
