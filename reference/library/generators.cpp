#include "jsonassay/generators.hpp"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>

#include "core/limits.hpp"
#include "generate/cases.hpp"
#include "generate/shrinking.hpp"
#include "judge/judge.hpp"
#include "library/grader.hpp"
#include "tool/registry.hpp"

namespace jsonassay::api {
namespace {

CaseSource source_for(const Grader& grader) {
  return {find_format(grader.format).dialect, grader.setup->rulings.options,
          grader.setup->via_cbor};
}

}  // namespace

std::string generate(std::string_view format, std::uint64_t seed, std::uint64_t number,
                     const Options& options) {
  const CaseSource source = source_for(Grader::of(format, options));
  std::string input;
  with_stack_for(limits::depth, [&] {
    input = options.op == Op::encode ? source.value(seed, number) : source.document(seed, number);
  });
  return input;
}

std::vector<std::string> shrink(std::string_view format, std::string_view input,
                                const Options& options) {
  const Setup& setup = *Grader::of(format, options).setup;
  // At most 500 candidates, and about 16 MiB of them.
  const Selection wanted{0, std::clamp<std::size_t>((16U << 20) / (input.size() + 1), 8, 500)};
  Page page;
  with_stack_for(depth_bound(input, setup.via_cbor), [&] {
    page = options.op == Op::encode ? shrink_value(input, setup.via_cbor, wanted)
                                    : shrink_document(input, setup.rulings.syntax, wanted);
  });
  return std::move(page.candidates);
}

std::optional<std::string> find_counterexample(std::string_view format,
                                               const std::function<bool(std::string_view)>& holds,
                                               const PropertyOptions& options) {
  if (options.cases < 0) throw std::invalid_argument("the number of cases is negative");
  const Grader& grader = Grader::of(format, options);
  const CaseSource source = source_for(grader);
  const rc::Gen<std::string> inputs =
      options.op == Op::encode ? source.values() : source.documents();

  // RapidCheck reports its counterexample as prose, and it is the last input that failed.
  std::optional<std::string> smallest;
  const auto property = [&] {
    const std::string input = *inputs;
    if (!grader.may_be_given(input)) return true;
    std::optional<std::string> before = std::exchange(smallest, input);
    if (!holds(input)) return false;
    smallest = std::move(before);
    return true;
  };
  // rc::check would take its seed from the environment, and print.
  rc::detail::TestParams parameters;
  parameters.seed = options.seed;
  parameters.maxSuccess = options.cases;
  rc::detail::TestListenerAdapter silence;
  rc::detail::checkProperty(rc::detail::toProperty(property), {}, parameters, silence, {});
  return smallest;
}

}  // namespace jsonassay::api
