// What is special about an input. The first trait of one that cannot be shrunk is what it comes
// down to, because the shrinker has taken away every trait that the bug does not need.
#pragma once

#include <string>
#include <vector>

#include "judge/reading.hpp"

namespace jsonassay {

// Narrow traits are rare enough that whatever goes wrong with one is taken for one bug.
// Plain ones are what the shrinker puts in place of what it takes away.
enum class Breadth : std::uint8_t { narrow, broad, plain };

// The start of a phrase that goes on with the message of a reason.
inline constexpr std::string_view any_input = "input in which ";

struct Trait {
  std::string id;  // part of a finding's id, which baselines store: never change one
  std::string phrase;
  std::string family;
  Breadth breadth = Breadth::narrow;
};

// The most telling comes first. `text` is empty for a value that is given to `encode`.
std::vector<Trait> find_traits(const Rulings& rulings, std::string_view text,
                               const Reading& reading);

struct Defect {
  Trait trait;
  // The ids of the findings whose bug would make a program accept this defect too.
  std::vector<std::string> follows_from;
};

// The kind of mistake in a malformed document: finer than the reader's reason for rejecting it.
// `became_text` says that the program may have read the defect as a string with no quotes.
Defect name_defect(const Rulings& rulings, std::string_view text, const Reason& reason,
                   std::size_t offset, bool became_text);

}  // namespace jsonassay
