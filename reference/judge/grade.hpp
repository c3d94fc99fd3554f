// What the judge is given, and what it answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace jsonassay {

// The letters are those of docs/reference-protocol.md.
enum class Op : char { roundtrip = 'r', validate = 'v', decode = 'd', encode = 'e' };

enum class Status : char {
  accepted = 'a',
  rejected = 'r',
  crashed = 'c',
  timed_out = 't',
  wrote_too_much = 'o',
  broke_protocol = 'p',
  used_too_much_memory = 'm',
};

struct Outcome {
  Status status;
  std::string_view output;
};

// From best to worst.
enum class Result : std::uint8_t { skip, pass, noted, warn, fail };

// What a warning or a failure rests on.
namespace basis {
inline constexpr std::string_view spec = "spec";
inline constexpr std::string_view robustness = "robustness";
inline constexpr std::string_view data = "data";
inline constexpr std::string_view advice = "advice";
}  // namespace basis

using Choices = std::map<std::string, std::string>;

struct Grade {
  Result result = Result::pass;
  std::string clause;
  std::string level = "must";
  std::string reason;
  std::string cause;
  std::string expected;
  std::string difference;
  bool malformed = false;
  Choices choices;
  std::string value_key;
  bool read_back = false;  // a reader would be free to reject the output
  std::string basis;
  std::string extension;
  std::string differs_in;
  std::size_t offset = 0;
  std::vector<std::size_t> value_offsets;  // of a value that differs: in the input, then the output
  std::string excuse;

  auto operator<=>(const Grade&) const = default;
};

// The level follows from the result. Only a warning or a failure has a cause and a basis.
Grade graded(Result result, std::string_view clause, std::string_view cause, std::string reason,
             std::string_view rests_on = basis::advice);

}  // namespace jsonassay
