// For a format whose writers may leave text as it is, or put all of it in NFC.
#pragma once

#include "judge/comparison.hpp"

namespace jsonassay {

// Notes names that only differ until they are normalised.
void survey_equivalent_names(const Value& root, Notes& notes);
Comparison compare_allowing_nfc(const Rulings& rulings, const Value& given, const Value& got);

}  // namespace jsonassay
