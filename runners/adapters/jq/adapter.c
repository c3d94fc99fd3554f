// jq's reader and writer, from libjq. The jq command reads a sequence of values, not one document.
#include <jv.h>

#include "jsonassay_protocol.h"

// Like most of libjq, this consumes its argument.
static jsonassay_reply reply_with(bool accepted, jv text) {
  const size_t size = (size_t)jv_string_length_bytes(jv_copy(text));
  const char* bytes = jv_string_value(text);
  const jsonassay_reply reply = accepted ? jsonassay_accept(bytes, size) : jsonassay_reject(bytes);
  jv_free(text);
  return reply;
}

static jsonassay_reply handle(const char* input, size_t size) {
  const jv value = jv_parse_sized(input, (int)size);
  if (!jv_is_valid(value)) return reply_with(false, jv_invalid_get_msg(value));
  if (!jsonassay_operation_is("validate")) return reply_with(true, jv_dump_string(value, 0));
  jv_free(value);
  return jsonassay_accept("", 0);
}

int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
