#include "core/cid.hpp"

namespace jsonassay {
namespace {

// Seven bits in each byte, lowest first, in at most nine bytes and no more than are needed.
std::optional<std::uint64_t> take_varint(std::string_view& bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < 9 && i < bytes.size(); ++i) {
    const std::uint64_t byte = static_cast<unsigned char>(bytes[i]);
    value |= (byte & 0x7F) << (7 * i);
    if (byte >= 0x80) continue;
    if (byte == 0 && i > 0) break;
    bytes.remove_prefix(i + 1);
    return value;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Cid> parse_cid(std::string_view bytes) {
  // Version 0 is a bare SHA-256 multihash.
  if (bytes.size() == 34 && bytes.starts_with("\x12\x20")) {
    return Cid{0, multicodec::dag_pb, multicodec::sha2_256, 32};
  }
  if (take_varint(bytes) != 1) return std::nullopt;
  const auto codec = take_varint(bytes);
  const auto hash = take_varint(bytes);
  const auto length = take_varint(bytes);
  if (!codec || !hash || length != bytes.size()) return std::nullopt;
  return Cid{1, *codec, *hash, bytes.size()};
}

std::string describe_cid_defect(std::string_view bytes) {
  if (parse_cid(bytes)) return "it holds a version 0 CID, which has no multibase form";
  std::uint64_t length = 0;
  for (const std::string field : {"version", "codec", "hash code", "digest length"}) {
    if (bytes.empty()) return "it ends before its " + field;
    const std::optional<std::uint64_t> number = take_varint(bytes);
    if (!number) return "the varint of its " + field + " is cut short, padded or too long";
    if (field == "version" && number != 1) {
      return "its version is " + std::to_string(*number) + ", not 1";
    }
    length = *number;
  }
  return "it declares a digest of " + std::to_string(length) + " bytes, and has " +
         std::to_string(bytes.size());
}

std::size_t usual_digest_length(std::uint64_t hash) {
  if (hash > 0xb200 && hash <= 0xb240) return hash - 0xb200;  // BLAKE2b
  if (hash > 0xb240 && hash <= 0xb260) return hash - 0xb240;  // BLAKE2s
  if (hash == 0xd4 || hash == 0xd5) return 16;                // MD4, MD5
  if (hash == 0x11 || hash == 0x1053) return 20;              // SHA-1, RIPEMD-160
  // SHA-3, Keccak and SHA-2 at each of their other sizes
  if (hash == 0x17 || hash == 0x1a || hash == 0x1013) return 28;
  if (hash == 0x15 || hash == 0x1c || hash == 0x20) return 48;
  if (hash == 0x14 || hash == 0x1d || hash == multicodec::sha2_512) return 64;
  return 32;
}

std::string encode_varint(std::uint64_t value) {
  std::string bytes;
  for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
  return bytes + static_cast<char>(value);
}

}  // namespace jsonassay
