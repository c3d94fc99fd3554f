// A jsonassay adapter. Call your library in handle().
#include "jsonassay_protocol.h"

// The input may hold any byte, so pass `size` on. Both kinds of reply copy their argument.
static jsonassay_reply handle(const char* input, size_t size) {
  // Replace this with your library's reader.
  if (size == 0) return jsonassay_reject("the input is empty");
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  // Replace this with your library's writer.
  return jsonassay_accept(input, size);
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
