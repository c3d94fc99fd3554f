#include "tool/documents.hpp"

#include <algorithm>

#include "formats/json_reader.hpp"
#include "judge/points.hpp"

namespace jsonassay {
namespace {

// Lines and columns count from 1, and a column is a character. Bytes count from 0.
std::string position_in_text(std::string_view document, std::size_t offset) {
  const std::optional<WideText> wide = as_wide_text(document);
  const std::string_view before = (wide ? wide->utf8 : document).substr(0, offset);
  std::string_view line = before.substr(before.rfind('\n') + 1);
  if (line.starts_with(utf8_byte_order_mark)) line.remove_prefix(utf8_byte_order_mark.size());
  const auto column =
      std::ranges::count_if(line, [](char byte) { return !is_continuation_byte(byte); });
  const std::size_t byte = byte_offset(document, Syntax::text, offset);
  return "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
         std::to_string(column + 1) + " (byte offset " + std::to_string(byte) + ')';
}

}  // namespace

std::optional<Note> find_refusal(const Rulings& rulings, const Reading& reading, Op op) {
  if (reading.fault) return reading.fault;
  const Assessment assessment = assess(rulings, reading, op);
  if (assessment.stance < Stance::free_but_refused || assessment.stance == Stance::unscored) {
    return std::nullopt;
  }
  return Note{assessment.ruling->reason, assessment.offset, assessment.detail};
}

std::size_t byte_offset(std::string_view document, Syntax syntax, std::size_t offset) {
  const auto wide = syntax == Syntax::text ? as_wide_text(document) : std::nullopt;
  return wide ? encode_wide(wide->utf8.substr(0, offset), wide->encoding).size() : offset;
}

std::string describe_position(std::string_view document, Syntax syntax, std::size_t offset) {
  return syntax == Syntax::text ? position_in_text(document, offset)
                                : "byte offset " + std::to_string(offset);
}

std::string describe_point(std::string_view document, Syntax syntax, const Note& note,
                           std::string_view clause) {
  const std::string position = describe_position(document, syntax, note.offset);
  if (note.reason == &reason::past_reference_limit) return position + ": " + note.detail;
  return position + ": " + std::string(note.reason->message) +
         (note.detail.empty() ? "" : ": " + note.detail) + " [" +
         (clause.empty() ? "" : "clause " + std::string(clause) + ", ") +
         std::string(note.reason->section) + ']';
}

Answer answer_case(const Setup& setup, Op op, std::string_view input) {
  const Reading reading = setup.read_input(op, input, setup.rulings.options);
  const std::optional<Note> refusal = find_refusal(setup.rulings, reading, op);
  if (refusal || !reading.value) {
    return {false, describe_point(input, setup.rulings.syntax, refusal.value_or(Note{}), "")};
  }
  if (op == Op::validate) return {true, ""};
  if (reading.notes.has(reason::huge_expansion)) {
    return {false, std::string(reason::huge_expansion.message)};
  }
  try {
    return {true, write_output(setup, op, *reading.value)};
  } catch (const Unrepresentable& value) {
    return {false, std::string("the output cannot hold ") + value.what()};
  } catch (const LimitExceeded& limit) {
    return {false, limit.what()};
  }
}

}  // namespace jsonassay
