// cJSON. By default it ignores whatever follows the first value; strict requires the end there.
#include <cjson/cJSON.h>

#include "jsonassay_protocol.h"

static jsonassay_reply write_value(const cJSON* value) {
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  char* text = cJSON_PrintUnformatted(value);
  if (text == NULL) return jsonassay_reject("cJSON_PrintUnformatted failed");
  const jsonassay_reply reply = jsonassay_accept(text, strlen(text));
  cJSON_free(text);
  return reply;
}

static jsonassay_reply handle(const char* input, size_t size) {
  cJSON* value =
      jsonassay_mode_is("strict")
          ? cJSON_ParseWithLengthOpts(input, size + 1, NULL, /*require_null_terminated=*/1)
          : cJSON_ParseWithLength(input, size);
  if (value == NULL) return jsonassay_reject("cJSON refused the input");
  const jsonassay_reply reply = write_value(value);
  cJSON_Delete(value);
  return reply;
}

int main(int argc, char** argv) {
  if (jsonassay_mode_is("strict")) return jsonassay_serve(argc, argv, handle);
  return jsonassay_serve_exact(argc, argv, handle);
}
