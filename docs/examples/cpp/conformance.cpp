#include <jsonassay/gtest.hpp>

#include "round_trip.hpp"

static jsonassay::TestOptions options() {
  jsonassay::TestOptions chosen;
  chosen.known = {"robust"};  // `dump` recurses, so deep nesting overflows the stack
  return chosen;
}

JSONASSAY_CONFORMANCE_TESTS(Nlohmann, "json", round_trip, options());

TEST(Numbers, KeepsTheLargestUnsignedInteger) {
  const std::string input = "[18446744073709551615]";
  const jsonassay::Grade grade = jsonassay::judge("json", input, round_trip(input));
  EXPECT_LE(grade.result, jsonassay::Result::noted) << grade.clause << ": " << grade.reason;
}
