// RFC 4648's encodings, without their padding, and Bitcoin's base58.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace jsonassay {

namespace alphabet {
inline constexpr std::string_view base16 = "0123456789abcdef";
inline constexpr std::string_view base32 = "abcdefghijklmnopqrstuvwxyz234567";
inline constexpr std::string_view base58 =
    "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
inline constexpr std::string_view base64 =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
inline constexpr std::string_view base64url =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
}  // namespace alphabet

struct Decoded {
  std::string bytes;
  bool has_spare_bits = false;  // the last character has bits set that belong to no byte
};

// The alphabet's size is a power of two.
std::string encode_base(std::string_view bytes, std::string_view alphabet);
// Nothing for a stranger to the alphabet, or a length that no bytes have.
std::optional<Decoded> decode_base(std::string_view text, std::string_view alphabet);

// Base64 padding fills the last group of four.
std::string with_padding(std::string base64);
std::string_view without_padding(std::string_view text);

std::string to_hex(std::string_view bytes);
std::optional<std::string> from_hex(std::string_view text);  // in either case

// These two are quadratic. Only a CIDv0, of 46 characters, is given to them.
std::string encode_base58(std::string_view bytes);
std::optional<std::string> decode_base58(std::string_view text);

std::string ascii_lower(std::string_view text);
std::string ascii_upper(std::string_view text);

}  // namespace jsonassay
