// A jsonassay adapter. Call your library in handle().
#include <stdexcept>
#include <string>

#include "jsonassay_protocol.h"

// Catch only the exceptions by which your library refuses an input. Any other counts as a crash.
static jsonassay_reply handle(const char* input, size_t size) try {
  // Replace these two lines with your library's reader.
  const std::string value(input, size);
  if (value.empty()) throw std::invalid_argument("the input is empty");
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  // Replace this with your library's writer.
  const std::string& output = value;
  return jsonassay_accept(output.data(), output.size());
} catch (const std::invalid_argument& error) {
  return jsonassay_reject(error.what());
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
