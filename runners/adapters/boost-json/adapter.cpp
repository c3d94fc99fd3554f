// Boost.JSON's parse and serialize. Precise reads each number to the nearest binary64. Chunks does
// so too, through stream_parser.
#include <boost/json/src.hpp>
#include <string>

#include "jsonassay_protocol.h"

namespace json = boost::json;

static json::parse_options options() {
  json::parse_options chosen;
  if (jsonassay_mode_is("precise") || jsonassay_mode_is("chunks")) {
    chosen.numbers = json::number_precision::precise;
  }
  return chosen;
}

static jsonassay_reply write_value(const json::value& value) {
  const std::string output = jsonassay_operation_is("validate") ? "" : json::serialize(value);
  return jsonassay_accept(output.data(), output.size());
}

static jsonassay_reply handle(const char* input, size_t size) try {
  return write_value(json::parse({input, size}, {}, options()));
} catch (const boost::system::system_error& error) {
  return jsonassay_reject(error.what());
}

static jsonassay_reply handle_chunks(jsonassay_chunks* chunks) try {
  json::stream_parser parser({}, options());
  const char* chunk = nullptr;
  size_t size = 0;
  while (jsonassay_next_chunk(chunks, &chunk, &size)) parser.write(chunk, size);
  parser.finish();
  return write_value(parser.release());
} catch (const boost::system::system_error& error) {
  return jsonassay_reject(error.what());
}

int main(int argc, char** argv) {
  if (jsonassay_mode_is("chunks")) return jsonassay_serve_chunks(argc, argv, handle_chunks);
  return jsonassay_serve_exact(argc, argv, handle);
}
