// The limits of an implementation (RFC 7159 §9): those that it declares, and those that probing
// has found.
#pragma once

#include <map>

#include "judge/grade.hpp"
#include "judge/measures.hpp"

namespace jsonassay {

struct FoundLimit {
  Op op;
  std::size_t measure;  // its place in measures()
  std::size_t value;
};

struct Limits {
  std::map<std::string, std::size_t, std::less<>> declared;
  std::vector<FoundLimit> found;

  // Both throw UsageError for a limit that does not exist.
  void declare(const std::string& name, std::size_t value);
  void add_found(Op op, std::string_view name, std::string_view unit, std::size_t value);

  // A declaration names no unit, so it covers every one.
  [[nodiscard]] bool is_past_declared(const std::vector<std::size_t>& amounts) const;
  [[nodiscard]] const FoundLimit* find_passed(Op op, const std::vector<std::size_t>& amounts) const;
};

// The grade of a clean rejection that a found limit explains.
Grade undeclared_limit(const FoundLimit& limit);

}  // namespace jsonassay
