// A jsonassay adapter. Call your library in handle().
#include <stdexcept>
#include <string>
#include <string_view>

#include "jsonassay_protocol.h"
// % if typed
#include "typed_json.h"

static typed_value read_typed(std::string_view text) {
  typed_value value;
  if (typed_read(text.data(), text.size(), &value)) return value;
  throw std::invalid_argument("this is not typed JSON, or nests too deeply");
}

// Replace this: convert your library's value, with typed_make and typed_add.
static typed_value to_typed(std::string_view value) { return read_typed(value); }

static jsonassay_reply encode(typed_value value) {
  // Replace this: build your library's value from `value`, call typed_free, and call the writer.
  return typed_accept(value);
}
// % endif

// Catch only the exceptions by which your library refuses an input. Any other counts as a crash.
static jsonassay_reply handle(const char* input, size_t size) try {
  // % if typed
  if (jsonassay_operation_is("encode")) return encode(read_typed({input, size}));
  // % endif
  // Replace these two lines with your library's reader. Give it `input` itself, not a copy.
  const std::string_view value(input, size);
  if (value.empty()) throw std::invalid_argument("the input is empty");
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  // % if typed
  if (jsonassay_operation_is("decode")) return typed_accept(to_typed(value));
  // % endif
  // Replace this with your library's writer.
  const std::string output(value);
  return jsonassay_accept(output.data(), output.size());
} catch (const std::invalid_argument& error) {
  return jsonassay_reject(error.what());
}

// Reading input[size] crashes. If your library needs a NUL there, call jsonassay_serve instead.
int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
