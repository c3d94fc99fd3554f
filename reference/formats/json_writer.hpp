// The one JSON writer (RFC 7159 §10). A format gives it a style.
#pragma once

#include <string>
#include <string_view>

#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

enum class HexCase : std::uint8_t { lower, upper };

struct JsonStyle {
  std::string (*number_text)(const Number&);
  NameOrder order = nullptr;
  HexCase hex_case = HexCase::lower;
  Controls controls = Controls::escaped;
};

std::string write_json(const Value& value, const Options& options);
// No whitespace, and only the escapes that JSON needs.
std::string write_styled_json(const Value& value, const JsonStyle& style);

std::string json_string_text(std::string_view text, HexCase hex_case = HexCase::lower);
// An integer in plain digits; any other number with a point or an exponent.
std::string json_number_text(const Number& number);
// Plain digits, with no sign on zero. It refuses any number that is not whole.
std::string whole_number_text(const Number& number);
// The fewest digits, or one of NaN, Infinity and -Infinity.
std::string float_text(const Number& number);

// Refusals that several writers share.
void require_finite(const Number& number);
void require_unique_names(const Map& map);
void require_unicode(std::string_view text);
// Looks at the value itself, and not at those inside it.
void require_unicode_and_unique_names(const Value& value);
// The binary64 that stands for a number: a decimal is rounded, as reading its text would do, but
// not to zero or infinity. Any other kind has to fit exactly.
Number require_binary64(const Number& number);

}  // namespace jsonassay
