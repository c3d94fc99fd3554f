#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace jsonassay {

// One thing that a document can do: a fault, or a point that its spec leaves open. Each is a
// constant beside the reader that finds it. What it costs is the judge's business.
struct Reason {
  std::string_view code;
  std::string_view section;
  std::string_view message;
};

// The document has a fault that leaves it with no meaning.
struct Rejection : std::runtime_error {
  Rejection(const Reason& why, std::size_t where, std::string_view of_string = {})
      : std::runtime_error(std::string(why.message)),
        reason(&why),
        offset(where),
        text(of_string) {}

  const Reason* reason;
  std::size_t offset;
  std::string text;  // the string at fault, where it should spell a link, bytes or a float
};

// The document may be fine, but it is past one of core/limits.hpp.
struct LimitExceeded : std::runtime_error {
  explicit LimitExceeded(const std::string& limit, std::size_t where = 0)
      : std::runtime_error("past the reference's limit: " + limit), offset(where) {}

  std::size_t offset;
};

struct ExponentTooLong : LimitExceeded {
  explicit ExponentTooLong(std::size_t where)
      : LimitExceeded("an exponent of more than 36 digits", where) {}
};

struct TooManyValues : LimitExceeded {
  explicit TooManyValues(std::size_t where) : LimitExceeded("more than 16,000,000 values", where) {}
};

// A writer was given a value that its format cannot hold.
struct Unrepresentable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The caller asked for something that does not exist.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace jsonassay
