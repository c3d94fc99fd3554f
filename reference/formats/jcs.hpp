// The JSON Canonicalization Scheme (RFC 8785). Its reader is the JSON reader.
#pragma once

#include "formats/json_writer.hpp"

namespace jsonassay {

JsonStyle jcs_style();
std::string write_jcs(const Value& value, const Options& options);

}  // namespace jsonassay
