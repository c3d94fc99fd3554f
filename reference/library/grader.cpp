#include "library/grader.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <list>
#include <mutex>

#include "core/platform.hpp"
#include "generate/encode_input.hpp"
#include "judge/habits.hpp"
#include "judge/preparation.hpp"
#include "judge/probe.hpp"
#include "tool/annotation.hpp"
#include "tool/conversion.hpp"
#include "tool/message.hpp"
#include "tool/registry.hpp"
#include "tool/rungs.hpp"

// In here, Op is the library's and jsonassay::Op is the reference's.
namespace jsonassay::api {
namespace {

Outcome inner_outcome(std::optional<std::string_view> output,
                      Reply::Ending ending = Reply::Ending::returned) {
  if (ending != Reply::Ending::returned) return {static_cast<Status>(ending), ""};
  return {output ? Status::accepted : Status::rejected, output.value_or("")};
}

jsonassay::Grade inner_grade(const Grader& grader, std::string_view input, const Outcome& outcome) {
  const Setup& setup = *grader.setup;
  jsonassay::Grade grade;
  with_stack_for(
      std::max(depth_bound(input, setup.via_cbor), depth_bound(outcome.output, setup.via_cbor)),
      [&] { grade = jsonassay::judge(setup, grader.inner_op(), input, outcome); });
  return grade;
}

bool has_habit(const Grader& grader, const Caller& caller, std::string_view habit) try {
  const Reply reply = caller(habit_probe(*grader.setup, grader.inner_op(), habit));
  return reply.output && shows_habit(habit, *reply.output);
} catch (const Unrepresentable&) {
  return false;
}

Grade public_grade(jsonassay::Grade grade) {
  static_assert(static_cast<int>(jsonassay::Result::fail) == static_cast<int>(Result::fail));
  return {.result = static_cast<Result>(grade.result),
          .clause = std::move(grade.clause),
          .level = std::move(grade.level),
          .basis = std::move(grade.basis),
          .reason = std::move(grade.reason),
          .cause = std::move(grade.cause),
          .expected = std::move(grade.expected),
          .difference = std::move(grade.difference),
          .malformed = grade.malformed,
          .choices = std::move(grade.choices)};
}

Grader make_grader(std::string_view format, const Options& options) try {
  if (!options.decimals.empty() && options.decimals != "bid" && options.decimals != "dpd") {
    throw UsageError("`decimals` is \"bid\", \"dpd\" or empty");
  }
  Setup setup = read_setup({{"format", format},
                            {"profile", options.profile},
                            {"via", options.via},
                            {"limits", options.limits},
                            {"probed", options.decimals}});
  setup.rulings.options.dictionaries = &dictionaries();
  return {std::string(format), options, std::make_shared<const Setup>(std::move(setup))};
} catch (const UsageError& error) {
  throw std::invalid_argument(error.what());
}

}  // namespace

std::size_t depth_bound(std::string_view document, bool is_cbor) {
  if (is_cbor) return document.size();
  return std::ranges::count_if(document, [](char byte) { return byte == '[' || byte == '{'; });
}

void with_stack_for(std::size_t depth, const std::function<void()>& work) {
  constexpr std::size_t fits_any_stack = 128;
  if (depth <= fits_any_stack) {
    work();
    return;
  }
  std::exception_ptr thrown;
  run_on_large_stack([&] {
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    return 0;
  });
  if (thrown) std::rethrow_exception(thrown);
}

const Grader& Grader::of(std::string_view format, const Options& options) {
  static std::mutex mutex;
  static std::list<Grader> made;
  const std::scoped_lock lock(mutex);
  for (const Grader& grader : made) {
    const Options& its = grader.options;
    if (grader.format == format && its.decimals == options.decimals && its.op == options.op &&
        its.profile == options.profile && its.via == options.via && its.limits == options.limits) {
      return grader;
    }
  }
  return made.emplace_front(make_grader(format, options));
}

Grade Grader::judge(std::string_view input, std::optional<std::string_view> output) const {
  return public_grade(inner_grade(*this, input, inner_outcome(output)));
}

Grade Grader::judge(std::string_view input, const Reply& reply, const Caller& caller) const {
  jsonassay::Grade grade = inner_grade(*this, input, inner_outcome(reply.output, reply.ending));
  if (!grade.excuse.empty() && has_habit(*this, caller, grade.excuse)) {
    grade = graded(jsonassay::Result::skip, "limit-size", "",
                   "it did not answer in time, but the way that it writes makes this output huge");
  }
  return public_grade(std::move(grade));
}

std::optional<std::string> Grader::prepare(std::string_view input, bool for_json) const {
  std::optional<std::string> prepared;
  with_stack_for(depth_bound(input, false),
                 [&] { prepared = prepare_case(*setup, inner_op(), input, for_json); });
  return prepared;
}

bool Grader::may_be_given(std::string_view input) const {
  if (options.op != Op::encode) return prepare(input, false).has_value();
  std::optional<std::string> typed;
  with_stack_for(depth_bound(input, setup->via_cbor), [&] {
    if (const std::optional<Value> value = read_encode_value(input, setup->via_cbor)) {
      typed = setup->via_cbor ? write_encode_input(*value, false) : std::string(input);
    }
  });
  return typed && prepare(*typed, false);
}

std::optional<std::string> Grader::probe() const {
  const std::optional<Probe> found = find_probe(*setup, std::array{inner_op()});
  return found ? std::optional(found->input) : std::nullopt;
}

std::string Grader::read_probe(const Reply& reply) const {
  const Outcome outcome = inner_outcome(reply.output, reply.ending);
  std::string found;
  with_stack_for(depth_bound(outcome.output, false),
                 [&] { found = jsonassay::read_probe(*setup, inner_op(), outcome); });
  return found;
}

std::string Grader::rung(const Ladder& ladder, std::size_t shape, std::size_t height) const {
  return rung_input(*setup, inner_op(), ladder, shape, height);
}

std::vector<std::size_t> Grader::measure(std::string_view input) const {
  std::vector<std::size_t> amounts;
  with_stack_for(depth_bound(input, setup->via_cbor),
                 [&] { amounts = clear_amounts(*setup, inner_op(), input); });
  return amounts;
}

jsonassay::Op Grader::inner_op() const {
  using enum jsonassay::Op;
  return std::array{roundtrip, validate, decode, encode}.at(static_cast<std::size_t>(options.op));
}

bool Grader::is_binary() const { return setup->rulings.syntax == Syntax::text_and_binary; }

std::vector<LabelledBytes> Grader::tokens(std::string_view document) const {
  std::vector<LabelledBytes> found;
  with_stack_for(depth_bound(document, false), [&] {
    for (Annotation& token : annotate(document, setup->rulings)) {
      found.push_back(
          {token.offset, document.substr(token.offset, token.length), std::move(token.label)});
    }
  });
  return found;
}

std::string_view to_string(Op op) {
  return std::array{"roundtrip", "validate", "decode", "encode"}.at(static_cast<std::size_t>(op));
}

std::string_view to_string(Result result) {
  return std::array{"skip", "pass", "noted", "warn", "fail"}.at(static_cast<std::size_t>(result));
}

Grade judge(std::string_view format, std::string_view input, std::optional<std::string_view> output,
            const Options& options) {
  return Grader::of(format, options).judge(input, output);
}

std::string convert(std::string_view input, std::string_view from, std::string_view to,
                    std::string_view profile) try {
  const std::vector<std::string> no_dictionaries;
  const Conversion conversion(std::string(from), std::string(to), std::string(profile),
                              no_dictionaries);
  std::string output;
  with_stack_for(depth_bound(input, from == "dag-cbor"), [&] { output = conversion.apply(input); });
  return output;
} catch (const NotConverted& refusal) {
  throw Rejected(refusal.what(), refusal.offset, refusal.clause);
} catch (const UsageError& error) {
  throw std::invalid_argument(error.what());
}

std::vector<std::string> formats() {
  std::vector<std::string> names;
  for (const auto& entry : registered_formats()) names.emplace_back(entry.format.name);
  return names;
}

}  // namespace jsonassay::api
