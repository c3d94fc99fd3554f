// Every format under every profile, on generated documents and values.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "generate/cases.hpp"
#include "judge/points.hpp"
#include "tests/invariants.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

class Properties : public testing::TestWithParam<std::string> {
 protected:
  const jsonassay::Setup setup = setup_for(GetParam());
  const CaseSource source{find_format(GetParam().substr(0, GetParam().find(':'))).dialect,
                          setup.rulings.options, false};
};

TEST_P(Properties, DocumentsKeepTheirValueAndWritingIsIdempotent) {
  EXPECT_TRUE(rc::check([&] { RC_ASSERT(check_document(setup, *source.documents()) == ""); }));
}

TEST_P(Properties, ValuesSurviveEncoding) {
  EXPECT_TRUE(rc::check([&] {
    const std::string value = *source.values();
    RC_ASSERT(check_answer(setup, Op::encode, value) == "");
    const Answer encoded = answer_case(setup, Op::encode, value);
    if (encoded.accepted) RC_ASSERT(check_document(setup, encoded.bytes) == "");
  }));
}

TEST_P(Properties, ACrashAlwaysFails) {
  EXPECT_TRUE(rc::check([&] {
    const Op op = *rc::gen::element(Op::roundtrip, Op::validate, Op::decode, Op::encode);
    const std::string input = op == Op::encode ? *source.values() : *source.documents();
    // Input that expands hugely is given to no tested program.
    RC_PRE(!setup.read_input(op, input, setup.rulings.options).notes.has(reason::huge_expansion));
    const Grade grade = judge(setup, op, input, {Status::crashed, ""});
    RC_ASSERT(grade.result == Result::fail);
    RC_ASSERT(grade.clause == "robust");
  }));
}

INSTANTIATE_TEST_SUITE_P(Each, Properties, testing::ValuesIn(all_variants()),
                         [](const auto& variant) {
                           std::string name = variant.param;
                           std::ranges::replace(name, '-', '_');
                           std::ranges::replace(name, ':', '_');
                           return name;
                         });

// Few distinct names, so that they often repeat.
Map map_named(const std::vector<std::uint8_t>& numbers) {
  Map map;
  for (const std::uint8_t number : numbers) map.push_back({std::to_string(number), {}});
  return map;
}

TEST(Members, TheFirstRepeatedNameIsFound) {
  EXPECT_TRUE(rc::check([](const std::vector<std::uint8_t>& numbers, bool ascending) {
    Map map = map_named(numbers);
    if (ascending) std::ranges::sort(map, {}, &Member::name);
    const auto repeat = std::ranges::find_if(map, [&](const Member& member) {
      return &*std::ranges::find(map, member.name, &Member::name) != &member;
    });
    RC_ASSERT(find_duplicate(map) == (repeat == map.end() ? nullptr : &*repeat));
  }));
}

TEST(Members, SortingKeepsTheOrderOfEqualNames) {
  EXPECT_TRUE(rc::check([](const std::vector<std::uint8_t>& numbers) {
    const Map map = map_named(numbers);
    const auto sorted = sorted_members(map, by_code_points);
    const auto out_of_order = [](const Member* left, const Member* right) {
      return left->name == right->name ? left >= right : left->name > right->name;
    };
    RC_ASSERT(sorted.size() == map.size());
    const bool in_order = std::ranges::adjacent_find(sorted, out_of_order) == sorted.end();
    RC_ASSERT(in_order);
  }));
}

// Each file is named TARGET.WHAT-IT-FOUND.
TEST(Fuzzing, InputsThatOnceBrokeTheReferenceNoLongerDo) {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(FOUND_INPUTS)) {
    EXPECT_EQ(check_fuzz_input(file.path().stem().string(), read_file(file.path().string())), "")
        << file.path();
    ++count;
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace jsonassay
