#include "core/digest.hpp"

#include <mbedtls/sha256.h>
#include <mbedtls/sha512.h>
#include <mbedtls/version.h>

#include <array>
#include <stdexcept>

namespace jsonassay {
namespace {

#if MBEDTLS_VERSION_MAJOR < 3
constexpr auto hash_256 = mbedtls_sha256_ret;
constexpr auto hash_512 = mbedtls_sha512_ret;
#else
constexpr auto hash_256 = mbedtls_sha256;
constexpr auto hash_512 = mbedtls_sha512;
#endif

std::string digest(decltype(hash_256) hash, std::string_view bytes, std::size_t length) {
  std::array<unsigned char, 64> result{};
  const auto* input = reinterpret_cast<const unsigned char*>(bytes.data());
  const int is_384 = length == 48 ? 1 : 0;
  if (hash(input, bytes.size(), result.data(), is_384) != 0) {
    throw std::runtime_error("Mbed TLS could not compute a digest");
  }
  return {result.data(), result.data() + length};
}

}  // namespace

std::string sha256(std::string_view bytes) { return digest(hash_256, bytes, 32); }
std::string sha384(std::string_view bytes) { return digest(hash_512, bytes, 48); }
std::string sha512(std::string_view bytes) { return digest(hash_512, bytes, 64); }

}  // namespace jsonassay
