// The many legal spellings of a value in JSON text.
#pragma once

#include "generate/dialect.hpp"

namespace jsonassay {

std::string spell_string(std::string_view text, Dice& dice);
// An integer kind stays plain digits. Any other gets a point, an exponent or both.
std::string spell_number(const Number& number, Dice& dice);
std::string any_whitespace(Dice& dice);

struct Layout {
  bool spaced = false;
  NameOrder order = nullptr;
};

// A daring draft may get a byte order mark, UTF-16 or UTF-32.
std::string spell_json(const Value& value, const Layout& layout, Draft& draft);

}  // namespace jsonassay
