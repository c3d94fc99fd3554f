// Generated inputs, for properties of your own. Link jsonassay::jsonassay; see docs/cpp.md.
#pragma once

#include <functional>

#include "jsonassay/jsonassay.hpp"

namespace jsonassay::api {

// The input with this number in a `jsonassay fuzz` with this seed: a valid document, an open point
// or a near miss. Under Op::encode it is typed JSON.
std::string generate(std::string_view format, std::uint64_t seed, std::uint64_t number,
                     const Options& options = {});

// Simpler inputs to try in place of one that fails, the boldest first.
std::vector<std::string> shrink(std::string_view format, std::string_view input,
                                const Options& options = {});

struct PropertyOptions : Options {
  std::uint64_t seed = 1;
  int cases = 2000;
};

// Checks a property with RapidCheck. Returns a shrunk input on which it is false or throws.
std::optional<std::string> find_counterexample(std::string_view format,
                                               const std::function<bool(std::string_view)>& holds,
                                               const PropertyOptions& options = {});

}  // namespace jsonassay::api
