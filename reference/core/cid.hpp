// Binary content identifiers, as the multiformats project defines them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace jsonassay {

namespace multicodec {
inline constexpr std::uint64_t identity = 0x00;
inline constexpr std::uint64_t sha2_256 = 0x12;
inline constexpr std::uint64_t sha2_512 = 0x13;
inline constexpr std::uint64_t blake2b_256 = 0xb220;
inline constexpr std::uint64_t raw = 0x55;
inline constexpr std::uint64_t dag_pb = 0x70;
inline constexpr std::uint64_t dag_cbor = 0x71;
inline constexpr std::uint64_t dag_json = 0x0129;
inline constexpr std::uint64_t dag_cbor_unrestricted = 0x0171;
}  // namespace multicodec

struct Cid {
  int version;
  std::uint64_t codec;
  std::uint64_t hash;
  std::size_t digest_length;
};

// Nothing unless the bytes are exactly one CID.
std::optional<Cid> parse_cid(std::string_view bytes);
// Why the bytes are not a version 1 CID.
std::string describe_cid_defect(std::string_view bytes);
// The length of a whole digest. Any hash that we do not know is taken to give 32 bytes.
std::size_t usual_digest_length(std::uint64_t hash);
std::string encode_varint(std::uint64_t value);

}  // namespace jsonassay
