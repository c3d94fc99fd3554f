// A case that warns or fails, described so that the cases of one bug can be brought together.
#pragma once

#include <string>
#include <vector>

#include "judge/judge.hpp"

namespace jsonassay {

struct Signature {
  // These two hold for any case.
  std::string effect;  // empty if the case is too short to show which it is
  std::vector<std::string> traits;
  // The rest means something for a case that cannot be shrunk.
  std::string id;
  std::string title;
  std::vector<std::string> marks;         // cases that share a mark show one bug
  std::vector<std::string> follows_from;  // the ids of wider bugs that would explain this one
  std::string family;     // the title of the one bug that several ids with this family point to
  bool is_plain = false;  // it has nothing but what the shrinker may have put there
  bool is_bare = false;   // it needs a scalar at the top level
  std::string unwrapped;  // the lone scalar in its array, if that is all it holds

  auto operator<=>(const Signature&) const = default;
};

Signature find_signature(const Setup& setup, Op op, std::string_view input, const Outcome& outcome,
                         std::string_view leaning);

}  // namespace jsonassay
