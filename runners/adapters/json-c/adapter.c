// json-c's tokener, which stops after one value and leaves it to the caller to look at the rest.
// Strict sets JSON_TOKENER_STRICT and JSON_TOKENER_VALIDATE_UTF8.
#include <json-c/json.h>

#include "jsonassay_protocol.h"

static jsonassay_reply write_value(json_object* value) {
  if (jsonassay_operation_is("validate")) return jsonassay_accept("", 0);
  size_t size = 0;
  const char* text = json_object_to_json_string_length(value, JSON_C_TO_STRING_PLAIN, &size);
  return text != NULL ? jsonassay_accept(text, size) : jsonassay_reject("cannot write the value");
}

static jsonassay_reply handle(const char* input, size_t size) {
  json_tokener* tokener = json_tokener_new();
  if (jsonassay_mode_is("strict")) {
    json_tokener_set_flags(tokener, JSON_TOKENER_STRICT | JSON_TOKENER_VALIDATE_UTF8);
  }
  // The final NUL tells the tokener that no more input will come.
  json_object* value = json_tokener_parse_ex(tokener, input, (int)size + 1);
  const enum json_tokener_error error = json_tokener_get_error(tokener);
  const size_t end = json_tokener_get_parse_end(tokener);
  json_tokener_free(tokener);
  if (error != json_tokener_success) return jsonassay_reject(json_tokener_error_desc(error));
  const bool is_whole = end >= size || end + strspn(input + end, " \t\r\n") == size;
  const jsonassay_reply reply =
      is_whole ? write_value(value) : jsonassay_reject("text follows the value");
  json_object_put(value);
  return reply;
}

int main(int argc, char** argv) { return jsonassay_serve(argc, argv, handle); }
