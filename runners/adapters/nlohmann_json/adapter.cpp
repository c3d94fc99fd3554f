// nlohmann_json with its defaults.
#include <nlohmann/json.hpp>
#include <string>

#include "jsonassay_protocol.h"
#include "typed_json.hpp"

static jsonassay_reply handle(const char* input, size_t size) try {
  nlohmann::json value = nlohmann::json::parse(input, input + size);
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  if (jsonassay_operation_is("decode")) value = typed_json::to_typed(value);
  if (jsonassay_operation_is("encode")) value = typed_json::from_typed(value);
  const std::string output = value.dump();
  return jsonassay_accept(output.data(), output.size());
} catch (const nlohmann::json::exception& error) {
  return jsonassay_reject(error.what());
} catch (const typed_json::TooDeep& error) {
  return jsonassay_reject(error.what());
}

int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
