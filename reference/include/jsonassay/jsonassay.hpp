// The judge, the converter and the vectors. Link jsonassay::jsonassay; see docs/cpp.md.
//
// Every function may be called from any thread. An unknown format, profile or limit throws
// std::invalid_argument, whose message lists what there is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace jsonassay::api {

enum class Op : std::uint8_t { roundtrip, validate, decode, encode };

// From best to worst.
enum class Result : std::uint8_t { skip, pass, noted, warn, fail };

std::string_view to_string(Op op);
std::string_view to_string(Result result);

// All but the last are the options of `jsonassay run` with those names.
struct Options {
  Op op = Op::roundtrip;
  std::string profile;
  std::string via;                            // "dag-cbor", or empty for typed JSON
  std::map<std::string, std::size_t> limits;  // such as {{"depth", 16}}
  // How the implementation encodes JSON-D's decimals: "bid", "dpd", or empty if it is not known.
  // The tests and the fuzz target find it out, as the command does.
  std::string decimals;
};

struct Grade {
  Result result = Result::pass;
  std::string clause;  // empty for a pass that touches no rule in particular
  std::string level;   // "must", "should" or "free"
  std::string basis;   // what a warning or a failure rests on, such as "spec" or "advice"
  std::string reason;
  std::string cause;  // short, and the same for every input that goes wrong in this way
  std::string expected;
  std::string difference;
  bool malformed = false;                      // whether the input is one to reject
  std::map<std::string, std::string> choices;  // what it did at each open point, by clause
};

// Grades what an implementation did with one input. An output of std::nullopt is a rejection.
Grade judge(std::string_view format, std::string_view input, std::optional<std::string_view> output,
            const Options& options = {});

// The input is bad, or holds a value that the target cannot.
struct Rejected : std::runtime_error {
  Rejected(const std::string& why, std::optional<std::size_t> where, std::string_view rule)
      : std::runtime_error(why), offset(where), clause(rule) {}

  std::optional<std::size_t> offset;  // of the defect, if the input has one
  std::string clause;
};

// `from` and `to` are formats, "typed-json" or "dag-cbor". Throws Rejected.
std::string convert(std::string_view input, std::string_view from, std::string_view to,
                    std::string_view profile = "");

struct Vector {
  std::string id;
  std::string clause;
  std::string why;
  std::string input;  // the bytes to give the implementation
};

// The cases that `jsonassay run` tries with these options. They are part of the library, which
// reads no file.
std::vector<Vector> vectors(std::string_view format, const Options& options = {});

std::vector<std::string> formats();

// The JSON-C dictionaries that some vectors refer to.
const std::vector<std::string>& dictionaries();

}  // namespace jsonassay::api

// The reference has a Result and a judge of its own, so the public ones have their own namespace.
#ifndef JSONASSAY_BUILDING_LIBRARY
namespace jsonassay {
using namespace api;
}
#endif
