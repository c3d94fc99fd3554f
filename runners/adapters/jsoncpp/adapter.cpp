// JsonCpp's builders, which by default read comments. Strict is the reader's strictMode, less its
// demand for an array or an object at the top. The writer is told to leave comments out.
#include <json/json.h>

#include <memory>
#include <string>

#include "jsonassay_protocol.h"

static jsonassay_reply handle(const char* input, size_t size) try {
  Json::CharReaderBuilder reading;
  if (jsonassay_mode_is("strict")) {
    Json::CharReaderBuilder::strictMode(&reading.settings_);
    reading["strictRoot"] = false;
  }
  const std::unique_ptr<Json::CharReader> reader(reading.newCharReader());
  Json::Value value;
  std::string errors;
  if (!reader->parse(input, input + size, &value, &errors)) return jsonassay_reject(errors.c_str());
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  Json::StreamWriterBuilder writing;
  writing["commentStyle"] = "None";
  const std::string output = Json::writeString(writing, value);
  return jsonassay_accept(output.data(), output.size());
} catch (const Json::RuntimeError& error) {  // How it reports nesting past its limit.
  return jsonassay_reject(error.what());
}

int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
