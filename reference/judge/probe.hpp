// JSON-D's decimals may be BID or DPD. One case, run before the rest, tells which.
#pragma once

#include <optional>
#include <span>

#include "judge/judge.hpp"

namespace jsonassay {

struct Probe {
  Op op;
  std::string input;
};

// Nothing if the format needs no probe, or none of the operations can tell.
std::optional<Probe> find_probe(const Setup& setup, std::span<const Op> ops);
// "bid", "dpd", or empty if the outcome fits both or neither.
std::string read_probe(const Setup& setup, Op op, const Outcome& outcome);
void apply_probe(Setup& setup, std::string_view probed);

}  // namespace jsonassay
