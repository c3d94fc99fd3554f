// A document as the reference read it: its value, and every point that it touches.
#pragma once

#include <optional>

#include "judge/rulings.hpp"

namespace jsonassay {

// A reader's rejection, with what the judge found to be wrong with the string at fault.
struct ExplainedRejection : Rejection {
  ExplainedRejection(const Rejection& rejection, std::string what)
      : Rejection(rejection), detail(std::move(what)) {}

  std::string detail;
};

struct Reading {
  std::optional<Value> value;
  std::optional<Note> fault;  // why there is no value
  Notes notes;
};

// Never throws for bad bytes: they give a fault.
Reading read_document(const Codec& codec, std::string_view bytes, const Options& options);
// A document of the format, with the points that the rulings find in its value.
Reading read_and_survey(const Rulings& rulings, std::string_view bytes, const Options& options);
// The input of an encode case. How the typed JSON was laid out is no point of the format's.
Reading read_encode_input(const Rulings& rulings, const Codec& codec, std::string_view bytes);
// Notes whether an input is past the core.
void survey_limits(Reading& reading, std::size_t size);

// The point that decides what a reader is to do with an input.
struct Assessment {
  Stance stance = Stance::must_accept;
  const Ruling* ruling = nullptr;
  std::size_t offset = 0;
  std::string detail;

  // What the stance rests on.
  [[nodiscard]] std::string_view basis() const;
};

Assessment assess(const Rulings& rulings, const Reading& reading, Op op);
// The first point that keeps a document from being a writer's output.
std::optional<Note> find_output_fault(const Rulings& rulings, std::string_view bytes,
                                      Reading& reading);

}  // namespace jsonassay
