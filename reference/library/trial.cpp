#include "library/trial.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "core/base_encoding.hpp"
#include "judge/show.hpp"
#include "library/corpus.hpp"

namespace jsonassay::api {
namespace {

using Lines = std::vector<std::string>;

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(text.size(), width), ' ');
  return text;
}

std::string show_bytes(std::string_view bytes) {
  constexpr std::size_t head = 120;
  constexpr std::size_t tail = 40;
  if (bytes.empty()) return "(empty)";
  if (bytes.size() <= head + tail) return printable(bytes, SIZE_MAX);
  return printable(bytes.substr(0, head), SIZE_MAX) + " ... " +
         printable(bytes.substr(bytes.size() - tail), SIZE_MAX) + " (" +
         std::to_string(bytes.size()) + " bytes)";
}

// A row for each token, with its label.
Lines hex_dump(const Grader& grader, std::string_view document) {
  constexpr std::size_t most_rows = 24;
  Lines rows;
  for (const LabelledBytes& token : grader.tokens(document)) {
    if (rows.size() == most_rows || token.offset > 0xFFFF) {
      rows.push_back("...   (" + std::to_string(document.size()) + " bytes in all)");
      break;
    }
    const std::string offset{static_cast<char>(token.offset >> 8), static_cast<char>(token.offset)};
    rows.push_back(to_hex(offset) + "  " + padded(spaced_hex(token.bytes, 17), 24) + ' ' +
                   token.label);
  }
  return rows.empty() ? Lines{"(empty)"} : rows;
}

// `is_bridge` is for typed JSON and DAG-CBOR.
Lines show_document(const Grader& grader, std::string_view bytes, bool is_bridge) {
  if (is_bridge && !grader.options.via.empty()) return {spaced_hex(bytes, 48)};
  return !is_bridge && grader.is_binary() ? hex_dump(grader, bytes) : Lines{show_bytes(bytes)};
}

Lines show_reply(const Grader& grader, const Reply& reply) {
  if (reply.ending != Reply::Ending::returned) return {'(' + printable(reply.note, 240) + ')'};
  if (!reply.output) return {"(rejected)"};
  if (grader.options.op == Op::validate) return {"(accepted)"};
  if (reply.output->empty()) return {"(accepted, with no output)"};
  return show_document(grader, *reply.output, grader.options.op == Op::decode);
}

}  // namespace

bool matches_any(const std::vector<std::string>& globs, const std::string& name) {
  return std::ranges::any_of(globs, [&](const std::string& glob) {
    return glob == name || fnmatch(glob.c_str(), name.c_str(), FNM_NOESCAPE) == 0;
  });
}

bool Trial::fails(const TestOptions& options) const {
  return grade.result >= (options.strict ? Result::warn : Result::fail);
}

bool Trial::is_known(const TestOptions& options) const {
  return matches_any(options.known, vector.id) || matches_any(options.known, grade.clause) ||
         matches_any(options.known, signature());
}

Trial try_input(const Grader& grader, const Caller& caller, Vector vector) {
  Reply reply = caller(vector.input);
  Grade grade = grader.judge(vector.input, reply, caller);
  return {std::move(vector), std::move(reply), std::move(grade)};
}

std::string show_field(std::string_view name, const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) {
    if (line.empty()) continue;
    text += "    " + padded(std::string(text.empty() ? name : ""), 10) + line + '\n';
  }
  return text;
}

std::string show_trial(const Grader& grader, const Trial& trial) {
  const auto& [vector, reply, grade] = trial;
  const Op op = grader.options.op;
  const Clause clause = find_clause(grader.format, grade.clause).value_or(Clause{});
  const std::string rule =
      clause.rule + " (" + grade.clause + "; " + clause.section + "; basis: " + grade.basis + ')';
  return (grade.result == Result::fail ? "FAIL " : "WARN ") + grade.reason + '\n' +
         show_field("input", show_document(grader, vector.input, op == Op::encode)) +
         show_field("expected", {grade.expected}) +
         show_field("actual", show_reply(grader, reply)) +
         show_field("differs", {grade.difference}) + show_field("rule", {rule}) +
         show_field("why", {vector.why}) +
         show_field("case", {vector.id + " (" + std::string(to_string(op)) + ')'});
}

}  // namespace jsonassay::api
