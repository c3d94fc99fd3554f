// The C++ library, through its public headers and as C++17.
#include <gtest/gtest-spi.h>
#include <rapidcheck.h>

#include <csignal>
#include <jsonassay/fuzz.hpp>
#include <jsonassay/gtest.hpp>
#include <set>
#include <thread>

namespace {

using jsonassay::Op;
using jsonassay::Result;
using jsonassay::TestOptions;
using Output = std::optional<std::string>;

constexpr std::string_view some_vector = "json/numbers/zero-padded-exponent";

jsonassay::Implementation converter(const std::string& from, const std::string& to) {
  return [=](std::string_view input) -> Output {
    try {
      return jsonassay::convert(input, from, to);
    } catch (const jsonassay::Rejected&) {
      return std::nullopt;
    }
  };
}

Output correct(std::string_view input) { return converter("json", "json")(input); }

Output turns_true_to_null(std::string_view input) {
  Output output = correct(input);
  const std::size_t place = output.value_or("").find("true");
  if (output && place != std::string::npos) output->replace(place, 4, "null");
  return output;
}

Output writes_zero(std::string_view /*input*/) { return "0"; }

jsonassay::TestResult run(std::string_view id, const jsonassay::Implementation& implementation,
                          const TestOptions& options = {}) {
  return jsonassay::Suite("json", implementation, options).run(id);
}

bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST(Judge, GradesOutputsAndRejections) {
  EXPECT_EQ(jsonassay::judge("json", "[1.0]", "[1]").result, Result::pass);
  EXPECT_EQ(jsonassay::judge("json", "[1,]", std::nullopt).result, Result::pass);
  EXPECT_EQ(jsonassay::judge("json", "[1]", std::nullopt).result, Result::fail);
  const jsonassay::Grade grade = jsonassay::judge("json", "[1e400]", "[Infinity]");
  EXPECT_EQ(grade.result, Result::fail);
  EXPECT_EQ(grade.clause, "output-valid");
}

TEST(Judge, TakesTheOptionsOfRun) {
  jsonassay::Options options;
  options.limits = {{"depth", 5}};
  EXPECT_LE(jsonassay::judge("json", "[[[[[[1]]]]]]", std::nullopt, options).result, Result::noted);
  options.op = Op::decode;
  EXPECT_EQ(jsonassay::judge("json", "[1]", R"([{"int":"1"}])", options).result, Result::pass);
}

TEST(Judge, RefusesWhatDoesNotExist) {
  EXPECT_THROW(jsonassay::judge("yaml", "1", "1"), std::invalid_argument);
  EXPECT_THROW(jsonassay::vectors("yaml"), std::invalid_argument);
  EXPECT_THROW(jsonassay::convert("1", "json", "yaml"), std::invalid_argument);
  std::vector<jsonassay::Options> wrong(4);
  wrong[0].profile = "lax";
  wrong[1].via = "dag-cbor";
  wrong[2].limits = {{"height", 1}};
  wrong[3].decimals = "bcd";
  for (const jsonassay::Options& options : wrong) {
    EXPECT_THROW(jsonassay::judge("json", "1", "1", options), std::invalid_argument);
  }
}

TEST(Judge, NeedsNoLargeStackFromItsCaller) {
  const std::string deep = std::string(100'000, '[') + std::string(100'000, ']');
  std::thread([&] {
    EXPECT_LE(jsonassay::judge("json", deep, deep).result, Result::noted);
  }).join();
}

TEST(Convert, WritesTheTargetOrSaysWhereTheInputIsBad) {
  EXPECT_EQ(jsonassay::convert(R"({"b":1,"a":2})", "json", "canonical-json"), R"({"a":2,"b":1})");
  try {
    jsonassay::convert("[1,]", "json", "jcs");
    ADD_FAILURE() << "it was converted";
  } catch (const jsonassay::Rejected& rejected) {
    EXPECT_EQ(rejected.offset, 3U);
    EXPECT_EQ(rejected.clause, "arrays");
  }
}

TEST(Generators, RepeatWithTheirSeed) {
  std::set<std::string> inputs;
  for (std::uint64_t number = 0; number < 50; ++number) {
    const std::string input = jsonassay::generate("dag-json", 7, number);
    EXPECT_EQ(input, jsonassay::generate("dag-json", 7, number));
    inputs.insert(input);
  }
  EXPECT_GT(inputs.size(), 20U);
}

TEST(Generators, ShrinkACounterexample) {
  const auto lacks_true = [](std::string_view input) { return !has(std::string(input), "true"); };
  const std::string found = jsonassay::find_counterexample("json", lacks_true).value_or("");
  EXPECT_TRUE(has(found, "true") && found.size() <= 6) << found;
  EXPECT_EQ(jsonassay::find_counterexample("json", [](auto) { return true; }), std::nullopt);
}

// The generator that docs/cpp.md shows.
TEST(Generators, MakeARapidCheckGenerator) {
  const rc::Gen<std::string> documents = [](rc::Random random, int /*size*/) {
    return rc::shrinkable::shrinkRecur(
        jsonassay::generate("json", random.next(), random.next()), [](const std::string& input) {
          return rc::seq::fromContainer(jsonassay::shrink("json", input));
        });
  };
  const rc::Shrinkable<std::string> document = documents(rc::Random(1));
  const auto smallest = rc::shrinkable::findLocalMin(document, [](auto&&) { return true; });
  EXPECT_LT(smallest.first.size(), document.value().size());
}

TEST(Suite, NamesStayDistinctWithoutTheirHyphens) {
  for (const std::string& format : jsonassay::formats()) {
    std::set<std::string> names;
    for (std::string id : jsonassay::Suite(format, correct).ids()) {
      std::replace(id.begin(), id.end(), '-', '_');
      EXPECT_TRUE(names.insert(id).second) << id;
    }
  }
}

TEST(Suite, AFailureShowsTheRuleAndBothValues) {
  const jsonassay::TestResult done = run(some_vector, writes_zero);
  EXPECT_EQ(done.result, Result::fail);
  for (const char* part : {"FAIL ", "; RFC ", "input     [1e-07]", "expected  ", "actual    0"}) {
    EXPECT_TRUE(has(done.message, part)) << part << " is not in\n" << done.message;
  }
}

TEST(Suite, AFailureFailsItsGoogleTest) {
  const jsonassay::TestResult done = run(some_vector, writes_zero);
  EXPECT_NONFATAL_FAILURE(jsonassay::detail::report(done, __FILE__, __LINE__), "--gtest_filter=");
}

TEST(Suite, KnownFailuresGoByIdOrClause) {
  const std::string clause = jsonassay::judge("json", "[1e-07]", "0").clause;
  for (const std::string& glob : {std::string("json/numbers/*"), clause, clause + ": *"}) {
    TestOptions options;
    options.known = {glob};
    EXPECT_EQ(run(some_vector, writes_zero, options).result, Result::skip) << glob;
    EXPECT_EQ(run(some_vector, correct, options).result, Result::pass) << glob;
  }
  TestOptions options;
  options.known = {"json/strings/*"};
  EXPECT_EQ(run(some_vector, writes_zero, options).result, Result::fail);
}

TEST(Suite, StrictFailsAWarning) {
  const auto stops_at_nul = [](std::string_view) -> Output { return "[1]"; };
  TestOptions options;
  EXPECT_EQ(run("json/grammar/nul-then-text", stops_at_nul, options).result, Result::warn);
  options.strict = true;
  EXPECT_EQ(run("json/grammar/nul-then-text", stops_at_nul, options).result, Result::fail);
}

TEST(Suite, ThePropertyShrinksAndRepeats) {
  const jsonassay::TestResult done = run("json/run/generated", turns_true_to_null);
  EXPECT_EQ(done.result, Result::fail);
  EXPECT_TRUE(has(done.message, "input     [true]\n")) << done.message;
  EXPECT_EQ(done.message, run("json/run/generated", turns_true_to_null).message);
}

TEST(Suite, TheReferencePassesThePropertyInEveryFormat) {
  TestOptions options;
  options.cases = 200;
  options.op = Op::encode;
  for (const std::string& format : jsonassay::formats()) {
    const jsonassay::Suite suite(format, converter("typed-json", format), options);
    const jsonassay::TestResult done = suite.run(format + "/run/generated");
    EXPECT_EQ(done.result, Result::pass) << done.message;
  }
}

TEST(Suite, AFunctionThatParsesNothingFails) {
  TestOptions options;
  options.known = {"*"};
  const auto copies = [](std::string_view input) { return Output(input); };
  EXPECT_EQ(run("json/run/rejects-something", copies, options).result, Result::fail);
  EXPECT_EQ(run("json/run/rejects-something", correct, options).result, Result::pass);
}

TEST(Suite, IsolationSurvivesCrashesAndHangs) {
  TestOptions options;
  options.isolate = true;
  EXPECT_EQ(run(some_vector, correct, options).result, Result::pass);
  const auto message = [&](const std::function<void()>& mishap) {
    const auto done = run(some_vector, [&](auto) -> Output { return mishap(), "0"; }, options);
    EXPECT_EQ(done.result, Result::fail);
    return done.message;
  };
  EXPECT_TRUE(has(message([] { static_cast<void>(std::raise(SIGKILL)); }), "signal 9"));
  EXPECT_TRUE(has(message([] { std::_Exit(0); }), "ended the process"));
  EXPECT_TRUE(has(message([] { throw std::runtime_error("oops"); }), "it threw: oops"));
  options.timeout = std::chrono::milliseconds(50);
  EXPECT_TRUE(has(message([] { std::this_thread::sleep_for(std::chrono::minutes(1)); }), "50 ms"));
}

TEST(Suite, IndentingExcusesATimeOutOnDeepNesting) {
  const auto slow_on_depth = [](const char* indent) {
    return [=](std::string_view input) -> Output {
      if (input.size() > 2000) std::this_thread::sleep_for(std::chrono::seconds(30));
      return indent + correct(input).value_or("");
    };
  };
  TestOptions options;
  options.timeout = std::chrono::milliseconds(1500);
  EXPECT_EQ(run("json/nesting/arrays-9000", slow_on_depth("\n  "), options).result, Result::skip);
  EXPECT_EQ(run("json/nesting/arrays-9000", slow_on_depth(""), options).result, Result::fail);
}

TEST(FuzzTarget, StopsOnAWrongValueAlone) {
  const jsonassay::FuzzTarget target("json", turns_true_to_null);
  target.check("[false]");
  target.check("[true");
  EXPECT_DEATH(target.check("[true]"), "FAIL .*actual +\\[null\\]");

  TestOptions options;
  options.known = {jsonassay::judge("json", "[true]", "[null]").clause};
  jsonassay::FuzzTarget("json", turns_true_to_null, options).check("[true]");
  // An implementation may refuse duplicate names.
  jsonassay::FuzzTarget("json", [](auto) { return Output(); }).check(R"({"a":1,"a":2})");
}

TEST(FuzzTarget, NamesTheFormatsThatExist) {
  EXPECT_EXIT(jsonassay::FuzzTarget("yaml", correct), testing::ExitedWithCode(2), "choose from");
}

}  // namespace
