#include "judge/trial.hpp"

#include <algorithm>
#include <utility>

#include "core/base_encoding.hpp"
#include "core/digest.hpp"
#include "formats/bcd_reasons.hpp"
#include "formats/json_reasons.hpp"
#include "judge/comparison.hpp"
#include "judge/extensions.hpp"
#include "judge/locating.hpp"
#include "judge/points.hpp"
#include "judge/show.hpp"
#include "judge/stray_bytes.hpp"
#include "judge/unanswered.hpp"

namespace jsonassay {
namespace {

std::string explain(const Assessment& assessment) {
  return std::string(assessment.ruling->reason->message);
}

void point_at(const std::string& side, std::size_t offset, const std::string& what, Grade& grade) {
  grade.difference = side + " byte " + std::to_string(offset) + ": " + what;
  grade.differs_in = side;
  grade.offset = offset;
}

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
    if (outcome.status == Status::rejected) return grade_rejection();
    if (outcome.status != Status::accepted) {
      return grade_unanswered(setup_, op_, input_bytes_, input_, outcome);
    }
    Grade grade = grade_acceptance(outcome.output);
    if (input_.fault && is_rejected(assessment_.stance)) {
      grade.extension = name_extension(input_bytes_, *input_.fault);
    }
    return grade;
  }

  [[nodiscard]] const FoundLimit* explaining_limit(const Outcome& outcome) const {
    if (outcome.status != Status::rejected || setup_.limits.found.empty() || !input_.value) {
      return nullptr;
    }
    return setup_.limits.find_passed(op_, setup_.measure_input(op_, input_bytes_, input_));
  }

  [[nodiscard]] Grade grade_rejection() const {
    if (assessment_.stance == Stance::must_accept) {
      return graded(Result::fail, "accept", "valid input was rejected", "valid input was rejected",
                    basis::spec);
    }
    if (assessment_.stance != Stance::should_accept) return as_expected("rejected");
    const std::string advised =
        assessment_.basis() == basis::advice ? "we advise accepting" : "it should accept";
    return graded(Result::warn, assessment_.ruling->clause, assessment_.ruling->reason->code,
                  "it rejected input that " + advised + ", in which " + explain(assessment_),
                  assessment_.basis());
  }

  Grade grade_acceptance(std::string_view output) {
    const Stance stance = assessment_.stance;
    if (stance == Stance::must_reject) {
      return wrongly_accepted(was_mended(output) ? Result::warn : Result::fail);
    }
    Grade grade =
        stance == Stance::should_reject ? wrongly_accepted(Result::warn) : as_expected("accepted");
    if (op_ == Op::validate) return with_wide_text_named(std::move(grade), nullptr);
    if (input_.notes.has(reason::dictionary_definition_tag)) return grade;

    const bool echoed = op_ == Op::roundtrip && output == input_bytes_;
    if (!echoed) output_ = setup_.read_output(op_, output, options_);
    Reading& written = echoed ? input_ : output_;
    if (stance == Stance::unscored) {
      // Any value will do, but the output still has to be a document.
      const bool readable =
          !written.fault || written.fault->reason == &reason::past_reference_limit;
      return readable ? grade : invalid_output(*written.fault, output);
    }
    if (const std::optional<Note> fault = output_fault(output, written)) {
      const std::optional<Value> copied = read_with_copied_bytes(*fault, output);
      if (!copied) return invalid_output(*fault, output);
      return input_has(reason::wide_encoding) ? misread(*copied, "a string changed") : grade;
    }
    if (!input_.value || !written.value) return grade;
    return grade_value(std::move(grade), *input_.value, *written.value, output);
  }

  // `grade` is that of the acceptance alone.
  [[nodiscard]] Grade grade_value(Grade grade, const Value& given, const Value& got,
                                  std::string_view output) const {
    const auto compare =
        setup_.rulings.compare != nullptr ? setup_.rulings.compare : compare_values;
    Comparison comparison = compare(setup_.rulings, given, got);
    const Match& worst = comparison.worst;
    if (worst.result >= Result::warn && input_has(reason::wide_encoding)) {
      grade = misread(got, worst.cause);
    } else if (input_has(reason::byte_order_mark) && took_mark_for_text(given, got)) {
      const char* cause = "a byte order mark became part of a string";
      grade = graded(Result::fail, "bom", cause, cause, basis::data);
    } else if (worst.result >= Result::warn && worst.result > grade.result) {
      const std::string_view usual = worst.result == Result::fail ? basis::data : basis::advice;
      grade = graded(worst.result, worst.clause, worst.cause, std::string(worst.cause),
                     worst.basis.empty() ? usual : worst.basis);
    } else {
      if (grade.result <= Result::noted) note_choices(std::move(comparison.choices), grade);
      if (op_ != Op::decode && !setup_.rulings.determinism_clause.empty()) {
        grade.value_key = key_of(got);
      }
      if (op_ != Op::decode && output_.value) {
        const Stance on_output = assess(setup_.rulings, output_, Op::roundtrip).stance;
        // OLPC's writers take their input from a JSON reader, which refuses their raw controls.
        grade.read_back = level_of(on_output) == "free" && on_output != Stance::unscored &&
                          !output_.notes.has(reason::raw_control_character);
      }
      return with_wide_text_named(std::move(grade), &got);
    }
    grade.difference = std::move(comparison.difference);
    grade.differs_in = "value";
    if (const auto& place = comparison.place; place && !saw(reason::wide_encoding)) {
      grade.value_offsets = {locate(input_bytes_, place->given, place->index, op_ == Op::encode),
                             locate(output, place->got, place->index, op_ == Op::decode)};
      if (!place->index && op_ == Op::roundtrip && place->given < input_bytes_.size() &&
          place->got < output.size()) {
        const std::size_t same = common_start(input_bytes_.substr(place->given),
                                              output.substr(place->got), setup_.rulings.syntax);
        for (std::size_t& offset : grade.value_offsets) offset += same;
      }
    }
    return grade;
  }

  [[nodiscard]] std::size_t locate(std::string_view document, std::size_t start,
                                   std::optional<std::size_t> index, bool is_typed) const {
    if (!index || start >= document.size() || (is_typed && setup_.via_cbor)) return start;
    try {
      return locate_byte(document, is_typed ? Syntax::text : setup_.rulings.syntax, start, *index);
    } catch (const Rejection&) {
      return start;
    }
  }

  [[nodiscard]] std::optional<Note> output_fault(std::string_view output, Reading& written) const {
    return op_ == Op::decode ? written.fault : find_output_fault(setup_.rulings, output, written);
  }

  // The output's value, if its one fault is invalid UTF-8 that came from the input.
  [[nodiscard]] std::optional<Value> read_with_copied_bytes(const Note& fault,
                                                            std::string_view output) const {
    const bool is_utf8 = input_.value && !input_has(reason::wide_encoding);
    if (fault.reason != &reason::invalid_utf8 || !setup_.rulings.may_copy_invalid_utf8 || is_utf8) {
      return std::nullopt;
    }
    const std::optional<std::string> mended =
        without_copied_bytes(input_bytes_, setup_.rulings.syntax, output,
                             writes_binary() ? Syntax::text_and_binary : Syntax::text);
    if (!mended) return std::nullopt;
    Reading reading = setup_.read_output(op_, *mended, options_);
    return output_fault(*mended, reading) ? std::nullopt : std::move(reading.value);
  }

  // Whether a round trip put the input's fault right, and lost nothing.
  [[nodiscard]] bool was_mended(std::string_view output) const {
    if (op_ != Op::roundtrip || !setup_.rulings.mend_input) return false;
    const std::string mended = setup_.rulings.mend_input(input_bytes_);
    return mended != input_bytes_ &&
           judge(setup_, op_, mended, {Status::accepted, output}).result != Result::fail;
  }

  // UTF-16 or UTF-32 came back as another value.
  [[nodiscard]] Grade misread(const Value& got, std::string_view how) const {
    if (!is_explained_by_nul(setup_.rulings, input_bytes_, &got)) {
      return graded(Result::warn, "wide-encoding", "UTF-16 or UTF-32 was misread",
                    "it accepted UTF-16 or UTF-32, and " + std::string(how));
    }
    Grade grade = lax_about_nul();
    grade.extension = nul_bytes_extension;
    return grade;
  }

  // Under a profile that forbids UTF-16 and UTF-32, accepting one may still be about NUL alone.
  [[nodiscard]] Grade with_wide_text_named(Grade grade, const Value* got) const {
    if (grade.cause != reason::wide_encoding.code) return grade;
    if (is_explained_by_nul(setup_.rulings, input_bytes_, got)) return lax_about_nul();
    grade.extension = "UTF-16 and UTF-32";
    return grade;
  }

  [[nodiscard]] Grade lax_about_nul() const {
    return graded(Result::warn, setup_.rulings.on(reason::false_whitespace).clause,
                  reason::false_whitespace.code,
                  "it stops at NUL or skips it, and so accepted UTF-16 or UTF-32");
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
    const Ruling& ruling = *assessment_.ruling;
    const bool is_excused = result == Result::warn && assessment_.stance == Stance::must_reject;
    const std::string_view rests_on = is_excused ? ruling.basis : assessment_.basis();
    std::string asked = result == Result::fail ? "it must reject" : "it should reject";
    if (rests_on == basis::advice) asked = "we advise rejecting";
    Grade grade = graded(result, ruling.clause, ruling.reason->code,
                         "it accepted input that " + asked + ": " + explain(assessment_), rests_on);
    if (!assessment_.detail.empty()) grade.reason += ": " + assessment_.detail;
    point_at("input", assessment_.offset, explain(assessment_), grade);
    return grade;
  }

  [[nodiscard]] Grade invalid_output(const Note& fault, std::string_view output) const {
    const bool unreadable = fault.reason == &reason::past_reference_limit;
    if (unreadable && assessment_.stance >= Stance::free) {
      return graded(Result::skip, "limit-declared", "", "the output is " + fault.detail);
    }
    std::string_view clause = op_ == Op::decode ? "typed-output" : "output-valid";
    if (op_ != Op::decode && !unreadable) clause = setup_.rulings.on(*fault.reason).output_clause;
    const std::string_view rests_on = op_ == Op::decode ? basis::robustness : basis::spec;
    if (output.empty()) {
      return graded(Result::fail, clause, "no output", "it accepted the input and wrote nothing",
                    rests_on);
    }
    Grade grade =
        graded(Result::fail, clause, fault.reason->code,
               "the output is not valid: " + std::string(fault.reason->message), rests_on);
    // The detail of a reader's fault says why, and that of any other point says what came.
    const bool says_why = !unreadable && output_.fault && !fault.detail.empty();
    if (says_why) grade.reason += ": " + fault.detail;
    point_at("output", fault.offset,
             fault.detail.empty() || says_why ? excerpt(output, fault.offset) : fault.detail,
             grade);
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

}  // namespace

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

}  // namespace jsonassay
