// QuickJS's JS_ParseJSON and JS_JSONStringify, the code behind its JSON.parse and JSON.stringify.
#include <quickjs.h>

#include "jsonassay_protocol.h"

static JSContext* context;

// Consumes the string or the exception that a call returned.
static jsonassay_reply reply_with(JSValue result) {
  const bool accepted = !JS_IsException(result);
  if (!accepted) result = JS_GetException(context);
  size_t size = 0;
  const char* text = JS_ToCStringLen(context, &size, result);
  if (text == NULL) abort();
  const jsonassay_reply reply = accepted ? jsonassay_accept(text, size) : jsonassay_reject(text);
  JS_FreeCString(context, text);
  JS_FreeValue(context, result);
  return reply;
}

// JS_ParseJSON needs the NUL after its input.
static jsonassay_reply handle(const char* input, size_t size) {
  const JSValue value = JS_ParseJSON(context, input, size, "input");
  if (JS_IsException(value)) return reply_with(value);
  const jsonassay_reply reply =
      jsonassay_operation_is("validate")
          ? jsonassay_accept("", 0)
          : reply_with(JS_JSONStringify(context, value, JS_UNDEFINED, JS_UNDEFINED));
  JS_FreeValue(context, value);
  return reply;
}

int main(int argc, char** argv) {
  context = JS_NewContext(JS_NewRuntime());
  return jsonassay_serve(argc, argv, handle);
}
