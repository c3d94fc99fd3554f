// Matrix's canonical JSON: the Matrix specification, Appendices, "Canonical JSON".
// Its input is any JSON text, so its reader is read_json.
#pragma once

#include "formats/json_writer.hpp"

namespace jsonassay {

JsonStyle matrix_json_style();
std::string write_matrix_json(const Value& value, const Options& options);

}  // namespace jsonassay
