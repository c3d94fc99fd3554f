// YAJL, a push parser, fed in chunks. Each event goes to its generator, as in json_reformat.
#include <yajl/yajl_gen.h>
#include <yajl/yajl_parse.h>

#include "jsonassay_protocol.h"

static int on_null(void* out) { return yajl_gen_null(out) == yajl_gen_status_ok; }
static int on_boolean(void* out, int value) {
  return yajl_gen_bool(out, value) == yajl_gen_status_ok;
}
static int on_number(void* out, const char* text, size_t size) {
  return yajl_gen_number(out, text, size) == yajl_gen_status_ok;
}
static int on_string(void* out, const unsigned char* text, size_t size) {
  return yajl_gen_string(out, text, size) == yajl_gen_status_ok;
}
static int on_map(void* out) { return yajl_gen_map_open(out) == yajl_gen_status_ok; }
static int on_map_end(void* out) { return yajl_gen_map_close(out) == yajl_gen_status_ok; }
static int on_array(void* out) { return yajl_gen_array_open(out) == yajl_gen_status_ok; }
static int on_array_end(void* out) { return yajl_gen_array_close(out) == yajl_gen_status_ok; }

static const yajl_callbacks copying = {on_null,    on_boolean, NULL,        NULL,
                                       on_number,  on_string,  on_map,      on_string,
                                       on_map_end, on_array,   on_array_end};

static jsonassay_reply handle(jsonassay_chunks* chunks) {
  yajl_gen generator = yajl_gen_alloc(NULL);
  yajl_gen_config(generator, yajl_gen_validate_utf8, 1);
  yajl_handle parser =
      yajl_alloc(jsonassay_operation_is("validate") ? NULL : &copying, NULL, generator);
  yajl_status status = yajl_status_ok;
  const char* chunk = NULL;
  size_t size = 0;
  while (status == yajl_status_ok && jsonassay_next_chunk(chunks, &chunk, &size)) {
    status = yajl_parse(parser, (const unsigned char*)chunk, size);
  }
  if (status == yajl_status_ok) status = yajl_complete_parse(parser);
  const unsigned char* output = NULL;
  yajl_gen_get_buf(generator, &output, &size);
  const jsonassay_reply reply = status == yajl_status_ok
                                    ? jsonassay_accept((const char*)output, size)
                                    : jsonassay_reject(yajl_status_to_string(status));
  yajl_free(parser);
  yajl_gen_free(generator);
  return reply;
}

int main(int argc, char** argv) { return jsonassay_serve_chunks(argc, argv, handle); }
