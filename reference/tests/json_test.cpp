#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"
#include "generate/cases.hpp"
#include "judge/points.hpp"
#include "tests/invariants.hpp"
#include "tool/documents.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

using namespace std::string_literals;

std::string rewrite(std::string_view variant, std::string_view document) {
  return answer_case(setup_for(variant), Op::roundtrip, document).bytes;
}

TEST(Json, AgreesWithNlohmannWhereBothApply) {
  const jsonassay::Setup setup = setup_for("json");
  const CaseSource source(find_format("json").dialect, setup.rulings.options, false);
  int compared = 0;
  EXPECT_TRUE(rc::check([&] {
    const std::string document = *source.documents();
    const Reading reading = setup.read_input(Op::roundtrip, document, {});
    // nlohmann_json refuses these, and ends its input at a NUL.
    for (const Reason* beyond : {&reason::lone_surrogate, &reason::number_overflow}) {
      RC_PRE(!reading.notes.has(*beyond));
    }
    RC_PRE(document.find('\0') == std::string::npos && !reading.notes.has(reason::wide_encoding));
    if (reading.fault) RC_PRE(reading.fault->reason != &reason::past_reference_limit);
    const Answer answer = answer_case(setup, Op::roundtrip, document);
    RC_ASSERT(answer.accepted == nlohmann::json::accept(document));
    if (!answer.accepted) return;
    RC_ASSERT(nlohmann::json::parse(answer.bytes) == nlohmann::json::parse(document));
    ++compared;
  }));
  EXPECT_GT(compared, 100);
}

TEST(Json, ErrorsGiveLineColumnAndOffset) {
  EXPECT_TRUE(rewrite("json", "[\n \"é\", 01]").starts_with("line 2, column 7 (byte offset 9)"));
}

TEST(Json, ReadsEachWideEncoding) {
  EXPECT_EQ(rewrite("json", "[\0"s + "1\0]\0"s), "[1]");
  EXPECT_EQ(rewrite("json", "\xFE\xFF\0\"\xD8\x3D\xDE\0\0\""s), "\"\U0001F600\"");
  EXPECT_EQ(rewrite("json", "\0\0\0"s + "7"), "7");
}

TEST(Json, KeepsLoneSurrogatesAndExactNumbers) {
  EXPECT_EQ(rewrite("json", R"(["\udead"])"), R"(["\udead"])");
  EXPECT_EQ(rewrite("json", "[0.10000000000000000000001]"), "[0.10000000000000000000001]");
}

TEST(CanonicalJson, CountsTrailingZeroesOnTheValue) {
  EXPECT_EQ(rewrite("canonical-json", "[1e29,1e30,100e-2,-0.0,1e10000000]"),
            "[1" + std::string(29, '0') + ",1.0E30,1,0,1.0E10000000]");
  EXPECT_EQ(rewrite("canonical-json:v1", "1e30"), "1" + std::string(30, '0'));
}

TEST(Limits, NestingIsReadToTheLimitAndRefusedPastIt) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '[') + std::string(depth, ']');
  };
  for (const std::string& variant : all_variants()) {
    EXPECT_EQ(rewrite(variant, nested(limits::depth)), nested(limits::depth)) << variant;
    EXPECT_NE(rewrite(variant, nested(1'000'000)).find("limit"), std::string::npos) << variant;
  }
}

TEST(Limits, ADeclaredLengthIsCheckedBeforeAnythingIsAllocated) {
  const std::string ten_bytes = "[\x83\x80"s + std::string(7, '\0');
  const jsonassay::Setup setup = setup_for("json-b");
  const Reading reading = setup.read_input(Op::decode, ten_bytes, {});
  EXPECT_EQ(assess(setup.rulings, reading, Op::decode).ruling->clause, "truncation");
}

TEST(Limits, CodesThatExpandHugelyAreRefused) {
  std::string document = "\xC4\x01\x81\xFF\xFF" + std::string(0xFFFF, 'a') + '[';
  for (int i = 0; i < 10'000; ++i) document += "{\xC0\x01\xB0},";
  EXPECT_NE(rewrite("json-c", document + "1]").find("256 MiB"), std::string::npos);
}

TEST(Limits, AValueTakesAtMost100BytesWhileItsListGrows) { EXPECT_LE(2 * sizeof(Value), 100U); }

TEST(Limits, TooManyValuesAreRefused) {
  const std::string document = '[' + std::string(limits::values, '\xB2') + ']';
  EXPECT_NE(rewrite("json-b", document).find("16,000,000 values"), std::string::npos);
}

TEST(Numerals, ANumberComesBackAsItWent) {
  EXPECT_TRUE(rc::check([](std::uint64_t bits) {
    const Number binary = decode_binary_float(NumberKind::binary64, bits);
    for (const Number& number : {binary, exact_decimal(binary)}) {
      const Number back = Numeral(number).number();
      RC_ASSERT(same_value(back, number));
      RC_ASSERT(back.kind == number.kind);
      RC_ASSERT(back.negative == number.negative);
    }
  }));
}

TEST(Limits, AnExponentPastTheLimitIsRefused) {
  EXPECT_NE(rewrite("json", "1e" + std::string(37, '9')).find("36 digits"), std::string::npos);
}

}  // namespace
}  // namespace jsonassay
