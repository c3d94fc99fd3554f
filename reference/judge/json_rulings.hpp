// The rulings on JSON, which every other format amends.
#pragma once

#include "formats/json_reasons.hpp"
#include "formats/json_writer.hpp"
#include "judge/points.hpp"
#include "judge/rulings.hpp"

namespace jsonassay {

Rulings json_rulings();

void survey_json_number(const SpelledNumber& number, std::size_t offset, Notes& notes);
void survey_i_json_number(const SpelledNumber& number, std::size_t offset, Notes& notes);
Match compare_json_number(const SpelledNumber& given, const Value& got);

// Whether a number has more digits than binary64 can use.
bool is_long(const Spelling& spelling);
bool same_binary64(const Number& left, const Number& right);
// Whether an integer is a binary float's value, or its significant digits padded with zeros. The
// 2^63−1 of a saturating cast is neither, though it rounds to 2^63.
bool is_printed_form(const Number& whole_float, const Number& integer);
bool is_largest_binary64(const Number& number);
bool within_one_in_a_million(const Number& given, const Number& got);
// That, or the binary64 next to the nearest.
bool is_close(const Number& given, const Number& got);

// For a format with one right text: no whitespace, UTF-8, and the style's order and spelling.
void require_exact_output(Rulings& rulings, const JsonStyle& style);

}  // namespace jsonassay
