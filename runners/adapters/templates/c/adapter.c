// A jsonassay adapter. Call your library in handle().
#include "jsonassay_protocol.h"
// % if typed
#include "typed_json.h"

static jsonassay_reply decode(const char* input, size_t size) {
  typed_value value;
  // Replace this: build `value` from what your library read, with typed_make and typed_add.
  if (!typed_read(input, size, &value)) return jsonassay_reject("decode is not filled in");
  return typed_accept(value);
}

static jsonassay_reply encode(const char* input, size_t size) {
  typed_value value;
  if (!typed_read(input, size, &value)) return jsonassay_reject("the value nests too deeply");
  // Replace this: build your library's value from `value`, call typed_free, and call the writer.
  return typed_accept(value);
}
// % endif

// The input may hold any byte, so pass `size` on. Both kinds of reply copy their argument.
static jsonassay_reply handle(const char* input, size_t size) {
  // % if typed
  if (jsonassay_operation_is("encode")) return encode(input, size);
  // % endif
  // Replace this with your library's reader.
  if (size == 0) return jsonassay_reject("the input is empty");
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  // % if typed
  if (jsonassay_operation_is("decode")) return decode(input, size);
  // % endif
  // Replace this with your library's writer.
  return jsonassay_accept(input, size);
}

// Reading input[size] crashes. If your library needs a NUL there, call jsonassay_serve instead.
int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
