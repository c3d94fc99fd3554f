// Canonical JSON, by Richard Gibson: versions 2.0.0 and 1. Its reader is the JSON reader.
#pragma once

#include "formats/json_writer.hpp"

namespace jsonassay {

JsonStyle canonical_json_style(const Options& options);
std::string write_canonical_json(const Value& value, const Options& options);

}  // namespace jsonassay
