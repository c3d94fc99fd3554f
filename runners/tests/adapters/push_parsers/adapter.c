// Joins the chunks, but drops a ! that starts any but the first, and reads one byte past a final >.
#include "jsonassay_protocol.h"

static jsonassay_reply handle(const char* input, size_t size) {
  if (size == 0) return jsonassay_reject("empty");
  return jsonassay_accept(input, size + (input[size - 1] == '>'));
}

static jsonassay_reply handle_chunks(jsonassay_chunks* chunks) {
  static char joined[8192];
  size_t total = 0;
  const char* chunk = NULL;
  size_t size = 0;
  while (jsonassay_next_chunk(chunks, &chunk, &size)) {
    const size_t dropped = total > 0 && chunk[0] == '!';
    memcpy(joined + total, chunk + dropped, size - dropped + (chunk[size - 1] == '>'));
    total += size - dropped;
  }
  return total > 0 ? jsonassay_accept(joined, total) : jsonassay_reject("empty");
}

int main(int argc, char** argv) {
  if (jsonassay_operation_is("decode")) return jsonassay_serve_exact(argc, argv, handle);
  if (jsonassay_operation_is("encode")) return jsonassay_serve(argc, argv, handle);
  return jsonassay_serve_chunks(argc, argv, handle_chunks);
}
