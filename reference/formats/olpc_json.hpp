// OLPC's Canonical JSON, which TUF and in-toto sign: the page Canonical_JSON on wiki.laptop.org.
#pragma once

#include "core/notes.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {

// Any JSON text, and also the format's own output, which is not always JSON.
Value read_olpc_json(std::string_view bytes, const Options& options, Notes& notes);

JsonStyle olpc_json_style();
std::string write_olpc_json(const Value& value, const Options& options);

}  // namespace jsonassay
