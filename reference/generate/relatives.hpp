#pragma once

#include "generate/dialect.hpp"

namespace jsonassay {

// A value that differs from this one in one small way, so that a cache may take it for the same.
Value any_relative(Value value, Dice& dice);

}  // namespace jsonassay
