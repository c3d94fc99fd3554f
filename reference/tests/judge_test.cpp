// One row for each ruling that turns on what an implementation wrote.
#include <gtest/gtest.h>

#include <optional>

#include "tests/invariants.hpp"

namespace jsonassay {
namespace {

using namespace std::string_view_literals;
using enum Result;

constexpr std::nullopt_t rejected = std::nullopt;

struct Row {
  std::string_view input;
  std::optional<std::string_view> output;
  Result result;
  std::string_view clause;  // not checked where it is empty
};

void expect_grades(const Setup& setup, Op op, std::initializer_list<Row> rows) {
  for (const Row& row : rows) {
    const Outcome outcome{row.output ? Status::accepted : Status::rejected,
                          row.output.value_or("")};
    const Grade grade = judge(setup, op, row.input, outcome);
    SCOPED_TRACE(std::string(row.input) + " gave " + std::string(outcome.output));
    EXPECT_EQ(grade.result, row.result) << grade.reason;
    EXPECT_TRUE(row.clause.empty() || grade.clause == row.clause) << grade.clause;
  }
}

// clang-format off
TEST(Judge, Json) {
  expect_grades(setup_for("json"), Op::roundtrip, {
      {R"({"b":1,"a":"\u00e9"})", "{ \"a\": \"é\", \"b\": 1.0e0 }\n", pass, ""},
      {"[1]", "[\0" "1\0]\0"sv, pass, ""},
      {"[1]", "\xEF\xBB\xBF[1]", fail, "output-valid"},
      {"\xEF\xBB\xBF" "0", R"("\ufeff0")", fail, "bom"},
      {"\xEF\xBB\xBF" "0", "1", fail, "safe-integers"},
      {"[1]", rejected, fail, "accept"},
      {"[1,2]", "[2,1]", fail, "safe-integers"},
      {"[1,]", "[1]", warn, "arrays"},
      {"[1,]", "[1,]", fail, "output-valid"},
      {"[-0]", "[0]", noted, "negative-zero"},
      {"[0.30000000000000004]", "[0.3]", warn, "number-precision"},
      {"[1.5]", "[1.50001]", fail, "number-value"},
      {"[9007199254740993]", "[9007199254740992]", noted, "limit-number"},
      {"[1e400]", "[1.7976931348623157e308]", noted, "number-range"},
      {"[1.5e400]", "[9e999]", noted, "number-range"},
      {"[1.5e400]", "[1.5e401]", fail, "number-range"},
      {"[1e-400]", "[7e-500]", fail, "number-range"},
      {"[1e9999999999999999999999999999999999999999]", "[Infinity]", fail, "output-valid"},
      {"[1e400]", "[1e99999]", noted, "number-range"},
      {"[1e400]", "[null]", warn, "number-range"},
      {"[1,1e400,2]", "[1,2]", fail, "keep-structure"},
      {R"([1,"\ud800",2])", "[1,2]", warn, "lone-surrogates"},
      {R"([1,"\ud800",2])", "[1]", fail, "keep-structure"},
      {R"({"a":1,"a":2})", rejected, noted, "duplicate-names"},
      {"[1e400]", "[Infinity]", fail, "output-valid"},
      {R"(["a\u0000b"])", rejected, warn, "nul"},
      {R"(["a\u0000b"])", R"(["a"])", fail, "keep-strings"},
      {R"(["\ud800"])", R"(["\ufffd\ufffd\ufffd"])", noted, "lone-surrogates"},
      {R"(["\ud800"])", R"(["?"])", warn, "lone-surrogates"},
      {R"({"?":3,"\udfff":1,"\ufffd":2})", R"({"?":1,"\ufffd":2})", warn, "lone-surrogates"},
      {R"({"\udfff":1,"\ufffd":2,"":3})", R"({"":1,"\ufffd":2,"":3})", warn, "lone-surrogates"},
      {"[-0.0000012345678901234567]", rejected, fail, "accept"},
      {"[0.0000000000000000000000000015]", rejected, noted, "limit-number"},
      {R"({"a":1,"a":2,"a":3})", R"({"a":1})", noted, "duplicate-names"},
      {R"({"a":1,"a":2,"a":3})", R"({"a":2})", fail, "duplicate-names"},
      {R"({"a":1})", R"({"a":1,"a":1})", fail, "keep-members"},
  });
}

TEST(Judge, ADeclaredLimitFreesOnlyWhatIsPastIt) {
  jsonassay::Setup setup = setup_for("json");
  setup.limits.declare("depth", 2);  // below the floor of 4
  expect_grades(setup, Op::roundtrip, {
      {"[[[[]]]]", rejected, fail, "accept"},
      {"[[[[[]]]]]", rejected, noted, "limit-declared"},
      {"[[[[[]]]]]", "[[]]", fail, "keep-structure"},
  });
}

TEST(Judge, NumbersThatDoNotFit) {
  expect_grades(setup_for("json"), Op::roundtrip, {
      {"[100000000000000000000]", "[9223372036854775807]", warn, "number-precision"},
      {"[100000000000000000000]", "[18446744073709551615]", warn, "number-precision"},
      {"[-100000000000000000000]", "[-9223372036854775808]", warn, "number-precision"},
      {"[100000000000000000000]", R"(["100000000000000000000"])", warn, "number-precision"},
      {"[100000000000000000000]", R"(["10000000000000000000"])", fail, "number-value"},
      {"[100000000000000000000]", "[-9223372036854775808]", fail, "number-value"},
      {"[100000000000000000000]", "[7766279631452241920]", fail, "number-value"},
      {"[10000000000000000000]", "[18446744073709551615]", fail, "number-value"},
      {"[9223372036854775807]", R"(["9223372036854775807"])", fail, "number-value"},
      {"[1e20]", "[9223372036854775807]", fail, "number-value"},
      {"[1e400]", R"(["Infinity"])", warn, "number-range"},
      {"[1e400]", "[9223372036854775807]", warn, "number-range"},
      {"[1e400]", "[1.79769313486232e308]", warn, "number-range"},
      {"[1e400]", "[-1.7976931348623157e308]", fail, "number-range"},
      {"[-1e400]", "[-1e99999]", noted, "number-range"},
      {"[1e4294967297]", "[1e2147483647]", fail, "number-range"},
      {"[1e400]", "[0]", fail, "number-range"},
      {"[1e4294967297]", "[10.0]", fail, "number-range"},
      {"[1e-4294967297]", "[0.1]", fail, "number-range"},
      {"[1e-322]", "[1.04e-322]", warn, "number-range"},
      {"[1e-322]", "[1e-300]", fail, "number-range"},
  });
}

TEST(Judge, InvalidUtf8MayOnlyBeCopied) {
  expect_grades(setup_for("json"), Op::roundtrip, {
      {"[\"\xFF\"]", "[ \"\xFF\" ]", warn, "utf8"},
      {"[\"\xFF\"]", "[\"\xFE\"]", fail, "output-valid"},
      {"[\"\xFF\",]", "[\"\xFF\",]", fail, "output-valid"},
      {"[1]\xFF", "[1]\xFF", fail, "output-valid"},
      {"[\"\xC3\xA9\"]", "[\"\xC3\"]", fail, "output-valid"},
      {R"(["\ud800"])", "[\"\xED\xA0\x80\"]", fail, "output-valid"},
  });
  expect_grades(setup_for("json"), Op::decode, {{"\"\xFF\"", "\"\xFF\"", warn, "utf8"}});
  expect_grades(setup_for("json-b"), Op::roundtrip, {
      {"[\"\xFF\"]", "[\x80\x01\xFF]", warn, "utf8"},
      {"[\x80\x01\xFF]", "[\x80\x01\x80]", fail, "output-valid"},
  });
  expect_grades(setup_for("jcs"), Op::roundtrip, {{"\"\xFF\"", "\"\xFF\"", fail, "output-valid"}});
}

TEST(Judge, BeingLaxAboutNulIsOneFault) {
  constexpr auto twelve = "1\0" "2\0"sv;
  constexpr auto euro = "\"\0\xAC \"\0"sv;
  expect_grades(setup_for("json"), Op::roundtrip, {
      {twelve, "12", noted, "wide-encoding"},
      {twelve, "1", warn, "whitespace"},
      {"\0" "1"sv, "0", warn, "whitespace"},
      {twelve, R"("1\u00002\u0000")", warn, "whitespace"},
      {twelve, "21", warn, "wide-encoding"},
      {twelve, "1,2", fail, "output-valid"},
      {euro, "\"\xAC \"", warn, "whitespace"},
      {euro, R"("\u0000\ufffd ")", warn, "whitespace"},
      {euro, R"("")", warn, "whitespace"},
      {euro, R"("\uac20")", warn, "wide-encoding"},
  });
}

TEST(Judge, TheProfilesOfJson) {
  for (const char* variant : {"json:rfc8259", "json:i-json"}) {
    expect_grades(setup_for(variant), Op::roundtrip, {
        {"[1]", "[\0" "1\0]\0"sv, fail, ""},
        {"\xFF\xFE" "1\0"sv, "1", warn, "wide-encoding"},
        {"1\0"sv, "1", warn, "whitespace"},
        {"1\0"sv, rejected, pass, "wide-encoding"},
    });
  }
  expect_grades(setup_for("json:rfc8259"), Op::roundtrip, {
      {"\"\xFF\"", "\"\xFF\"", warn, "utf8"},
      {"[0.10000000000000001]", rejected, fail, "accept"},
  });
  expect_grades(setup_for("json:i-json"), Op::roundtrip, {
      {"\"\xFF\"", "\"\xFF\"", fail, "output-i-json"},
      {R"("\ud800")", R"("\ud800")", fail, "output-i-json"},
      {R"("\ud800")", R"("\ufffd")", warn, "input-i-json"},
      {R"("\uffff")", R"("\uffff")", fail, "output-i-json"},
      {R"("\uffff")", rejected, pass, "input-i-json"},
      {R"({"a":1,"a":2})", R"({"a":1,"a":2})", fail, "output-i-json"},
      {R"({"a":1,"a":2})", R"({"a":2})", warn, "input-i-json"},
      {"[0.10000000000000001]", rejected, noted, "limit-number"},
  });
}

TEST(Judge, OnlyAHabitThatIsSeenExcusesATimeOut) {
  const std::string opened(9000, '[');
  const std::string closed = opened + std::string(9000, ']') + '\n';
  const auto hang = [](const char* format, const std::string& input, std::string_view output = "") {
    return judge(setup_for(format), Op::roundtrip, input, {Status::timed_out, output});
  };
  EXPECT_EQ(hang("json", closed).result, fail);
  EXPECT_EQ(hang("json", closed).excuse, "indents");
  EXPECT_EQ(hang("json", closed, "[\n [\n  [").result, skip);
  EXPECT_EQ(hang("json", closed, "[[[").result, fail);
  EXPECT_EQ(hang("json", "[1e4294967296]").excuse, "writes-exponents-out");
  EXPECT_EQ(hang("json", "[1e4294967296]", "[1" + std::string(500, '0')).result, skip);
  for (const Grade& grade : {hang("jcs", closed), hang("json", opened), hang("json", "[[1e400]]")}) {
    EXPECT_EQ(grade.result, fail);
    EXPECT_EQ(grade.excuse, "");
  }
}

TEST(Judge, OnlyDeepNestingExplainsEndlessIndentation) {
  const std::string deep = std::string(9000, '[') + std::string(9000, ']');
  const Outcome endless{Status::wrote_too_much, ""};
  EXPECT_EQ(judge(setup_for("json"), Op::roundtrip, deep, endless).result, skip);
  EXPECT_EQ(judge(setup_for("jcs"), Op::roundtrip, deep, endless).result, fail);
  EXPECT_EQ(judge(setup_for("json"), Op::roundtrip, "[[]]", endless).result, fail);
}

TEST(Judge, OnlyAHugeExponentExplainsEndlessOutput) {
  const Outcome endless{Status::wrote_too_much, ""};
  EXPECT_EQ(judge(setup_for("json"), Op::roundtrip, "[1e400]", endless).result, fail);
  EXPECT_EQ(judge(setup_for("json"), Op::roundtrip, "[1e-4294967296]", endless).result, skip);
  EXPECT_EQ(judge(setup_for("json"), Op::validate, "[1e4294967296]", endless).result, fail);
}

TEST(Judge, CanonicalFormats) {
  expect_grades(setup_for("canonical-json"), Op::roundtrip, {
      {"[1.5]", "[1.5E0]", pass, ""},
      {"[1.5]", "[1.5E0]\n", fail, "output-whitespace"},
      {"[1.5]", "[1.5]", fail, "output-numbers"},
      {R"({"b":1,"a":2})", R"({"b":1,"a":2})", fail, "output-order"},
      {"[1,]", "[1]", fail, "arrays"},
      {"\xFF\xFE[12]", "[12]", warn, "utf8"},
      {"[1.5e-10000000]", rejected, fail, "accept"},
  });
  expect_grades(setup_for("jcs"), Op::roundtrip, {
      {"[1E21]", "[1e+21]", pass, ""},
      {R"(["\u001F"])", R"(["\u001F"])", fail, "output-strings"},
      {R"(["\ud800"])", R"(["\ud800"])", fail, "lone-surrogates"},
      {"[NaN]", "[null]", fail, "non-finite"},
      {R"({"a":1,"a":2})", R"({"a":2})", warn, "duplicate-names"},
      {R"({"a":1,"a":2})", R"({"a":1,"a":2})", fail, "output-valid"},
      {"[-0]", rejected, noted, "negative-zero"},
      {"[-0.0]", "[0]", noted, "negative-zero"},
      {"[-0]", "[-0]", fail, "output-numbers"},
      {"[0]", rejected, fail, "accept"},
  });
  expect_grades(setup_for("jcs"), Op::encode, {
      {R"([{"float":"NaN"}])", "[null]", fail, "non-finite"},
      {R"([{"float":"-0"}])", rejected, noted, "negative-zero"},
  });
}

TEST(Judge, DagJson) {
  const jsonassay::Setup setup = setup_for("dag-json");
  expect_grades(setup, Op::roundtrip, {
      {"[1.0]", "[1]", warn, "whole-floats"},
      {"[9.223372036854776e18]", "[9223372036854776000]", warn, "whole-floats"},
      {"[9.223372036854776e18]", "[9223372036854775807]", fail, "floats"},
      {"[1e19]", rejected, noted, "limit-number"},
      {"[1.797693134862315808e308]", "[1.7976931348623157e308]", warn, "long-floats"},
      {"[9007199254740993]", "[9007199254740992]", fail, "integers"},
      {"[0.100000000000000000001]", "[0.10000000000000002]", warn, "long-floats"},
      {"[0.100000000000000000001]", "[0.2]", fail, "floats"},
      {"[-0.0]", "[0.0]", noted, "negative-zero"},
      {R"({"/":"nonsense"})", R"({"/":"nonsense"})", fail, "links"},
      // 01 D5 00 00 00 is 01 55 00 00 with its codec padded.
      {R"({"/":"bahkqaaaa"})", R"({"/":"bafkqaaa"})", warn, "links"},
      {R"({"/":"bahkqaaaa"})", R"({"/":"bahkqaaaa"})", fail, "links"},
      {R"({"/":"bahkqaaaa"})", R"({"/":"bafyqaaa"})", fail, "links"},
      {R"({"/":"/ipfs/bafkqaaa"})", R"({"/":"bafkqaaa"})", warn, "links"},
      {R"({"/":"bafkqaaa/a"})", R"({"/":"bafkqaaa"})", fail, "links"},
      {R"({"/":"bafkqaadb"})", R"({"/":"bafkqaaa"})", fail, "links"},
      {R"({"bar":1,"/":"foo"})", R"({"/":"foo","bar":1})", fail, ""},
      {R"({"bar":1,"/":"foo"})", rejected, pass, ""},
  });
  expect_grades(setup, Op::decode, {
      {R"({"/":"bafkqaaa"})", R"({"link":"01550000"})", pass, ""},
      {R"({"/":"bafkqaaa"})", R"({"map":[["/","bafkqaaa"]]})", fail, "links"},
      {R"({"/":"nonsense"})", R"({"map":[["/","nonsense"]]})", warn, "links"},
  });
  expect_grades(setup, Op::encode, {
      {R"({"map":[["/","bafkqaaa"]]})", R"({"/":"bafkqaaa"})", fail, "reserved-forbidden"},
  });
}

TEST(Judge, MemodbJson) {
  expect_grades(setup_for("memodb-json"), Op::roundtrip, {
      {R"({"float":"-0"})", R"({"float":"0"})", fail, "floats"},
      {R"({"float":"1"})", "1", fail, "floats"},
      {"18446744073709551616", "0", fail, "integer-range"},
      {"1.0", "1", warn, "bare-whole"},
      {"1e20", R"({"float":"1e20"})", fail, "bare-whole"},
      {"1e20", "18446744073709551615", fail, "integer-range"},
  });
  const std::string long_tenth = R"({"float":"0.1)" + std::string(1001, '0') + R"(1"})";
  expect_grades(setup_for("memodb-json"), Op::roundtrip, {
      {long_tenth, R"({"float":"0.10000000000000002"})", noted, "limit-number"},
      {long_tenth, R"({"float":"0.10000000149011612"})", fail, "floats"},
  });
  expect_grades(setup_for("memodb-json:server"), Op::roundtrip, {
      {R"("/")", R"("\/")", fail, "output-strings"},
      {R"({"map":{"aa":1,"b":2}})", R"({"map":{"aa":1,"b":2}})", fail, "output-order"},
  });
}

TEST(Judge, BinaryFormats) {
  expect_grades(setup_for("json-b"), Op::decode, {
      {"[\xA8\x01]", R"([{"int":"-1"}])", pass, ""},
      {"[\xA8\x01]", R"([{"int":"-2"}])", fail, "integers"},
  });
  constexpr auto two_to_the_63 = "[\x92\x43\xE0\0\0\0\0\0\0]"sv;
  expect_grades(setup_for("json-b"), Op::roundtrip, {
      {two_to_the_63, "[\xA3\x80\0\0\0\0\0\0\0]"sv, pass, ""},
      {two_to_the_63, "[9223372036854776000]", pass, ""},
      {two_to_the_63, "[\xA3\x7F\xFF\xFF\xFF\xFF\xFF\xFF\xFF]", fail, "floats"},
  });
  expect_grades(setup_for("json-b"), Op::decode, {
      {two_to_the_63, R"([{"int":"9223372036854776000"}])", pass, ""},
      {two_to_the_63, R"([{"int":"9223372036854775807"}])", fail, "floats"},
  });
  expect_grades(setup_for("json-d"), Op::decode, {
      {"[1e400]", R"([{"binary128":"1e400"}])", noted, "number-range"},
      {"[1e400]", R"([{"binary128":"1e4000"}])", fail, "number-range"},
  });
  const auto typed_integer = [](const char* start) { return R"([{"int":")" + (start + std::string(157'822, '0')) + R"("}])"; };
  expect_grades(setup_for("json-d"), Op::encode, {
      {typed_integer("101"), rejected, fail, "accept"},
      {typed_integer("102"), rejected, noted, "limit-number"},
  });
  expect_grades(setup_for("json-b:b0"), Op::roundtrip, {{"[\xA0\x01]", "[1]", fail, "binary-only"}});
  expect_grades(setup_for("json-c"), Op::roundtrip, {
      {R"({"b":true})", "\xC4\x01\x80\x01" "a\xC4\x01\x80\x01" "b{\xC0\x01\xB0}", pass, ""},
      {R"({"a":true})", "\xC4\x01\x80\x01" "a\xC4\x01\x80\x01" "b{\xC0\x01\xB0}", fail, "keep-members"},
  });
  const std::string_view bid_one = "[\x96\x32\x80\0\x01]"sv;
  expect_grades(setup_for("json-d"), Op::roundtrip, {{bid_one, bid_one, pass, ""}});
  expect_grades(setup_for("json-d:dpd"), Op::decode, {
      {bid_one, R"([{"decimal32":"1"}])", fail, "decimals"},
  });
}
// clang-format on

}  // namespace
}  // namespace jsonassay
