// Jansson with the flags that its manual gives for a top-level scalar and for U+0000. Strict also
// refuses duplicate names.
#include <jansson.h>

#include "jsonassay_protocol.h"

static jsonassay_reply write_value(const json_t* value) {
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  char* text = json_dumps(value, JSON_ENCODE_ANY);
  if (text == NULL) return jsonassay_reject("json_dumps failed");
  const jsonassay_reply reply = jsonassay_accept(text, strlen(text));
  free(text);
  return reply;
}

static jsonassay_reply handle(const char* input, size_t size) {
  json_error_t error;
  const size_t strict = jsonassay_mode_is("strict") ? JSON_REJECT_DUPLICATES : 0;
  json_t* value = json_loadb(input, size, JSON_DECODE_ANY | JSON_ALLOW_NUL | strict, &error);
  if (value == NULL) return jsonassay_reject(error.text);
  const jsonassay_reply reply = write_value(value);
  json_decref(value);
  return reply;
}

int main(int argc, char** argv) { return jsonassay_serve_exact(argc, argv, handle); }
