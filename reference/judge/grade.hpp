// What the judge is given, and what it answers.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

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
};

struct Outcome {
  Status status;
  std::string_view output;
};

// From best to worst.
enum class Result : std::uint8_t { skip, pass, noted, warn, fail };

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

  auto operator<=>(const Grade&) const = default;
};

}  // namespace jsonassay
