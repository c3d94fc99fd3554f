// JsonCpp with its builders' defaults, which read comments and write them back.
#include <json/json.h>

#include <memory>
#include <string>

#include "jsonassay_protocol.h"

static jsonassay_reply handle(const char* input, size_t size) try {
  const std::unique_ptr<Json::CharReader> reader(Json::CharReaderBuilder().newCharReader());
  Json::Value value;
  std::string errors;
  if (!reader->parse(input, input + size, &value, &errors)) return jsonassay_reject(errors.c_str());
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  const std::string output = Json::writeString(Json::StreamWriterBuilder(), value);
  return jsonassay_accept(output.data(), output.size());
} catch (const Json::RuntimeError& error) {  // How it reports nesting past its limit.
  return jsonassay_reject(error.what());
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
