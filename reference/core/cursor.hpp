#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/errors.hpp"

namespace jsonassay {

// Every read of a document goes through this, so none can pass its end.
class Cursor {
 public:
  static constexpr int end = -1;

  explicit Cursor(std::string_view bytes) : bytes_(bytes) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] bool at_end() const { return offset_ == bytes_.size(); }
  [[nodiscard]] std::string_view rest() const { return bytes_.substr(offset_); }
  [[nodiscard]] std::string_view since(std::size_t start) const {
    return bytes_.substr(start, offset_ - start);
  }

  // The next byte, from 0 to 255, or `end`.
  [[nodiscard]] int peek() const {
    return at_end() ? end : static_cast<unsigned char>(bytes_[offset_]);
  }

  bool take(char expected) {
    if (at_end() || bytes_[offset_] != expected) return false;
    ++offset_;
    return true;
  }

  bool take(std::string_view expected) {
    if (!rest().starts_with(expected)) return false;
    offset_ += expected.size();
    return true;
  }

  template <typename Predicate>
  std::string_view take_while(Predicate wanted) {
    const std::size_t start = offset_;
    while (!at_end() && wanted(peek())) ++offset_;
    return since(start);
  }

  // A view, so a huge declared length costs nothing before it is refused.
  std::string_view take_bytes(std::uint64_t count, const Reason& if_missing) {
    if (count > bytes_.size() - offset_) reject(if_missing);
    offset_ += count;
    return since(offset_ - count);
  }

  // Takes `count` bytes, or as many as are left.
  void skip(std::uint64_t count) { offset_ += rest().substr(0, count).size(); }

  [[noreturn]] void reject(const Reason& reason) const { throw Rejection(reason, offset_); }

 private:
  std::string_view bytes_;
  std::size_t offset_ = 0;
};

constexpr bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

constexpr bool is_letter(int byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

}  // namespace jsonassay
