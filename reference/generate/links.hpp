// CIDs and base-encoded text, right and nearly right.
#pragma once

#include <initializer_list>

#include "generate/dialect.hpp"

namespace jsonassay {

using Codes = std::initializer_list<std::uint64_t>;

// A version 1 CID with one of these codecs and hashes.
std::string any_cid(Dice& dice, Codes codecs, Codes hashes);
// A well-formed one with an uncommon codec, hash or digest length.
std::string any_uncommon_cid(Dice& dice);
// The bytes of a version 1 CID with one thing wrong in their structure.
std::string break_cid(std::string cid, Dice& dice);
// Base32 or base64 with one thing wrong in its text.
std::string break_base_text(std::string text, Dice& dice);

}  // namespace jsonassay
