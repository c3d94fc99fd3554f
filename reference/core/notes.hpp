#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "core/errors.hpp"

namespace jsonassay {

struct Note {
  const Reason* reason;
  std::size_t offset;
  std::string detail;
};

// What a reader saw on its way through a document, besides the value.
struct Notes {
  std::vector<Note> points;  // the first place of each reason
  std::size_t depth = 0;
  std::size_t expansion = 0;  // the bytes that writing out codes and exponents would add

  [[nodiscard]] bool has(const Reason& reason) const {
    return std::ranges::any_of(points, [&](const Note& note) { return note.reason == &reason; });
  }

  void add(const Reason& reason, std::size_t offset, std::string detail = {}) {
    if (!has(reason)) points.push_back({&reason, offset, std::move(detail)});
  }
};

}  // namespace jsonassay
