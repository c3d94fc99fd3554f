// What a grade says besides its result: its basis, the extension, the place and the reason.
#include <gtest/gtest.h>

#include "tests/invariants.hpp"

namespace jsonassay {
namespace {

using namespace std::string_view_literals;

Grade accepted(std::string_view variant, std::string_view input, std::string_view output = "0",
               Op op = Op::roundtrip) {
  return judge(setup_for(variant), op, input, {Status::accepted, output});
}

Grade refused(std::string_view variant, std::string_view input, Status how = Status::rejected) {
  return judge(setup_for(variant), Op::roundtrip, input, {how, ""});
}

TEST(Basis, FollowsWhatHappenedAndNotTheClause) {
  EXPECT_EQ(refused("json", "[1,]", Status::crashed).basis, "robustness");
  EXPECT_EQ(refused("json", "[1]").basis, "spec");
  EXPECT_EQ(refused("json", R"("\u0000")").basis, "advice");
  EXPECT_EQ(refused("dag-json", "[ ]").basis, "spec");
  EXPECT_EQ(accepted("json", "[1,]").basis, "advice");
  EXPECT_EQ(accepted("json", "[1,]", "[1,]").basis, "spec");
  EXPECT_EQ(accepted("json", "1e4294967297", "10").basis, "data");
  EXPECT_EQ(accepted("json", "0").basis, "");
  EXPECT_EQ(accepted("canonical-json", "[1,]").basis, "spec");
  EXPECT_EQ(accepted("dag-json", R"({"/":"x"})").basis, "data");
  EXPECT_EQ(accepted("dag-json", R"({"/":"x"})", "", Op::validate).basis, "spec");
  EXPECT_EQ(accepted("dag-json", "1.0", "1").basis, "spec");
  EXPECT_EQ(accepted("memodb-json", "1.5").basis, "data");
  EXPECT_EQ(accepted("json-b", "[\xA1\x01").basis, "data");
}

TEST(Basis, AdviceIsNotCalledAShould) {
  EXPECT_EQ(accepted("json", "[1,]").reason.find("should"), std::string::npos);
  EXPECT_EQ(refused("json", R"("\u0000")").reason.find("should"), std::string::npos);
  EXPECT_NE(refused("dag-json", "[ ]").reason.find("should"), std::string::npos);
}

TEST(Extensions, AreNamedByWhatWasAccepted) {
  // clang-format off
  const std::initializer_list<std::pair<std::string_view, std::string_view>> rows = {
      {"[1,/*c*/2]", "comments"}, {"#c\n1", "comments"}, {"[1/2]", "stray characters"},
      {"[1, ]", "trailing commas"}, {R"({"a":1,})", "trailing commas"}, {"[,1]", "extra commas"},
      {"['a']", "single quotes"}, {"{'a':1}", "single quotes"}, {"{nan:1}", "unquoted names"},
      {"[NaN]", "NaN and Infinity"}, {"[+Infinity]", "NaN and Infinity"}, {"[True]", "bare words"},
      {"[0x1F]", "hex numbers"}, {"[+1]", "leading plus signs"}, {"[01]", "leading zeros"},
      {"[.5]", "bare decimal points"}, {"[5.]", "bare decimal points"}, {"[1 2]", "missing commas"},
      {"[1}", "mismatched brackets"}, {"[1", "truncated text"}, {" ", "empty input"},
      {"-", "malformed numbers"},
      {"[1]x", "trailing content"}, {"[1]\0"sv, "NUL bytes"}, {"[\f]", "other whitespace"},
      {"\"\t\"", "raw control characters"}, {R"("\x41")", "unknown escapes"},
      {"\"\xFF\"", "invalid UTF-8"},
      // Ignoring all that follows the value would explain these as well.
      {"[1]//c", ""}, {"[1]\f", ""}, {"[1]\xFF", ""},
      {"[1]", ""},
  };
  // clang-format on
  for (const auto& [input, extension] : rows) {
    EXPECT_EQ(accepted("json", input, "", Op::validate).extension, extension) << input;
    EXPECT_EQ(refused("json", input).extension, "") << input;
  }
}

TEST(Differences, HaveTheirPlaceInFields) {
  const auto place = [](const Grade& grade) { return std::pair(grade.differs_in, grade.offset); };
  using Place = std::pair<std::string, std::size_t>;
  EXPECT_EQ(place(accepted("json", "[1,]")), Place("input", 3));
  EXPECT_EQ(place(accepted("json", "[1]", "[1]]]")), Place("output", 3));
  EXPECT_EQ(place(accepted("json", "[1]", "[2]")), Place("value", 0));
}

TEST(Reasons, SayWhatIsWrongWithACid) {
  // clang-format off
  const std::initializer_list<std::pair<std::string, std::string>> rows = {
      {"", "it is empty"}, {"Qm1", "46 characters, and it has 3"}, {"!a", "neither b nor Qm"},
      {"b!", "not base32"}, {"bafkq", "ends before its hash code"}, {"bajkqaaa", "version is 2"},
      {"bahkqaaaa", "varint of its codec"}, {"bafkqaai", "digest of 1 bytes, and has 0"},
  };
  // clang-format on
  for (const auto& [link, words] : rows) {
    const std::string document = R"({"/":")" + link + "\"}";
    EXPECT_NE(accepted("dag-json", document).reason.find(words), std::string::npos) << link;
    EXPECT_NE(accepted("dag-json", "0", document).reason.find(words), std::string::npos) << link;
  }
  EXPECT_TRUE(accepted("memodb-json", R"({"cid":"uAVUAAA=="})").reason.ends_with("is padded"));
}

}  // namespace
}  // namespace jsonassay
