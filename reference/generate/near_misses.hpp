#pragma once

#include "generate/dialect.hpp"

namespace jsonassay {

// A document one edit from this one. It is usually invalid; the judge decides.
std::string near_miss(std::string document, Syntax syntax, Dice& dice);

}  // namespace jsonassay
