// The reference as an implementation: what it accepts, and how it says where a document is wrong.
#pragma once

#include <optional>
#include <string>

#include "judge/judge.hpp"

namespace jsonassay {

// Why the reference rejects a document that it has read, if it does.
std::optional<Note> find_refusal(const Rulings& rulings, const Reading& reading, Op op);

// A note's offset counts in UTF-8, even where the document is UTF-16 or UTF-32.
std::size_t byte_offset(std::string_view document, Syntax syntax, std::size_t offset);
// "line 1, column 4 (byte offset 3)"
std::string describe_position(std::string_view document, Syntax syntax, std::size_t offset);
// "line 1, column 4 (byte 3): what is wrong [clause numbers, RFC 7159 §6]"
std::string describe_point(std::string_view document, Syntax syntax, const Note& note,
                           std::string_view clause);

struct Answer {
  bool accepted;
  std::string bytes;  // the output, or why there is none
};

Answer answer_case(const Setup& setup, Op op, std::string_view input);

}  // namespace jsonassay
