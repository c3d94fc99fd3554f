// simdjson's DOM parser, which checks the whole document. On-Demand checks only what is read.
#include <simdjson.h>

#include <string>

#include "jsonassay_protocol.h"

static jsonassay_reply handle(const char* input, size_t size) {
  static simdjson::dom::parser parser;  // Reused, as simdjson advises.
  simdjson::dom::element value;
  if (const auto error = parser.parse(input, size).get(value)) {
    return jsonassay_reject(simdjson::error_message(error));
  }
  const std::string output = jsonassay_operation_is("validate") ? "" : simdjson::minify(value);
  return jsonassay_accept(output.data(), output.size());
}

int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
