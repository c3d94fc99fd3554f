// Jansson with no flags. It then refuses a top-level scalar and U+0000, which it would take with
// JSON_DECODE_ANY and JSON_ALLOW_NUL.
#include <jansson.h>

#include "jsonassay_protocol.h"

static jsonassay_reply write_value(const json_t* value) {
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  char* text = json_dumps(value, 0);
  if (text == NULL) return jsonassay_reject("json_dumps failed");
  const jsonassay_reply reply = jsonassay_accept(text, strlen(text));
  free(text);
  return reply;
}

static jsonassay_reply handle(const char* input, size_t size) {
  json_error_t error;
  json_t* value = json_loadb(input, size, 0, &error);
  if (value == NULL) return jsonassay_reject(error.text);
  const jsonassay_reply reply = write_value(value);
  json_decref(value);
  return reply;
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
