// Strings, names and whole values, biased toward the habits of host languages.
#pragma once

#include "generate/dialect.hpp"

namespace jsonassay {

Text any_text(Draft& draft);
std::string any_bytes(Dice& dice);
Value any_value(const Dialect& dialect, Draft& draft);
Value in_a_list(Value element);
// The value under so many lists and maps.
Value any_tower(std::size_t height, Value value, Dice& dice);
// Puts the members of every map in a random order.
void shuffle_members(Value& value, Dice& dice);

}  // namespace jsonassay
