#include "judge/unanswered.hpp"

#include "core/limits.hpp"
#include "formats/json_reasons.hpp"
#include "judge/habits.hpp"
#include "judge/points.hpp"

namespace jsonassay {
namespace {

Grade broke(const char* how) { return graded(Result::fail, "robust", how, how, basis::robustness); }

Grade expanded() {
  return graded(Result::skip, "limit-size", "", "it wrote out an input that expands hugely");
}

// Indentation grows with the square of the depth.
bool may_indent(const Setup& setup, Op op) {
  if (op == Op::decode) return !setup.via_cbor;
  return setup.rulings.on(reason::whitespace).output_clause == may_be_written;
}

// Only a closed document is written at all.
bool is_closed(std::string_view input) {
  const std::size_t last = input.find_last_of("]}");
  return last != std::string_view::npos &&
         input.find_first_not_of(" \t\n\r", last + 1) == std::string_view::npos;
}

bool has_vast_exponent(const Reading& input) {
  if (!input.value) {
    return input.notes.depth < limits::depth && input.fault &&
           input.fault->reason == &reason::past_reference_limit;
  }
  constexpr std::uint64_t harmless_zeros = 1 << 20;
  std::uint64_t zeros = 0;
  for_each_value(*input.value, [&](const Value& value) {
    if (const auto number = spelled_number(value)) zeros += number->spelling.exponent;
  });
  const Notes& notes = input.notes;
  return zeros > harmless_zeros &&
         (notes.has(reason::long_number) || notes.has(reason::number_overflow) ||
          notes.has(reason::number_underflow));
}

// The output that came shows the habit, or else the driver can ask for it with habit_probe.
Grade hung_unless(std::string_view habit, std::string_view output) {
  if (shows_habit(habit, output)) return expanded();
  Grade grade = broke("it did not answer in time");
  grade.excuse = habit;
  return grade;
}

}  // namespace

Grade grade_unanswered(const Setup& setup, Op op, std::string_view input, const Reading& reading,
                       const Outcome& outcome) {
  if (outcome.status == Status::crashed) return broke("it crashed");
  if (outcome.status == Status::broke_protocol) return broke("its reply broke the stream protocol");
  const bool writes = op != Op::validate;
  const std::size_t levels_to_indent = writes && may_indent(setup, op) ? reading.notes.depth : 0;
  const bool may_write_zeros = writes && has_vast_exponent(reading);
  if (outcome.status == Status::timed_out) {
    if (levels_to_indent > 2000 && is_closed(input)) {
      return hung_unless(habit::indents, outcome.output);
    }
    if (may_write_zeros) return hung_unless(habit::writes_exponents_out, outcome.output);
    return broke("it did not answer in time");
  }
  // A streaming writer indents what it has read before it finds that the document is not closed.
  const bool explained = may_write_zeros || levels_to_indent >= limits::depth ||
                         (levels_to_indent > 500 && is_closed(input));
  if (explained) return expanded();
  return broke(outcome.status == Status::wrote_too_much ? "it wrote too much"
                                                        : "it used too much memory");
}

}  // namespace jsonassay
