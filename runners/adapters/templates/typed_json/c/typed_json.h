// jsonassay's typed JSON for an adapter in C or C++: a tree of values, a reader and a writer.
#ifndef JSONASSAY_TYPED_JSON_H
#define JSONASSAY_TYPED_JSON_H

#include <math.h>

#include "jsonassay_protocol.h"

typedef enum {
  TYPED_NULL,
  TYPED_FALSE,
  TYPED_TRUE,
  TYPED_TEXT,   // `bytes` is UTF-8. A lone surrogate has the three bytes of its code point.
  TYPED_LIST,   // `items` are the elements.
  TYPED_MAP,    // `items` are a name, its value, the next name, and so on.
  TYPED_INT,    // `bytes` is decimal digits, of any length.
  TYPED_FLOAT,  // `bytes` is text that strtod reads.
  // % if number
  TYPED_NUMBER,  // `bytes` is a JSON number, which is meant exactly.
  // % endif
  // % if bytes
  TYPED_BYTES,
  // % endif
  // % if link
  TYPED_LINK,  // `bytes` is the binary CID.
  // % endif
  // % if binary16
  TYPED_BINARY16,  // In these, `bytes` is a JSON number, NaN, Infinity or -Infinity.
  TYPED_BINARY32,
  TYPED_BINARY128,
  TYPED_INTEL80,
  TYPED_DECIMAL32,
  TYPED_DECIMAL64,
  TYPED_DECIMAL128,
  // % endif
  TYPED_KINDS
} typed_kind;

// clang-format off
static const char* const typed_names[TYPED_KINDS] = {
    "null", "false", "true", "text", "list", "map", "int", "float",
    // % if number
    "number",
    // % endif
    // % if bytes
    "bytes",
    // % endif
    // % if link
    "link",
    // % endif
    // % if binary16
    "binary16", "binary32", "binary128", "intel80", "decimal32", "decimal64", "decimal128",
    // % endif
};
// clang-format on

typedef struct typed_value {
  typed_kind kind;
  char* bytes;  // A NUL follows them, which `size` does not count.
  size_t size;
  struct typed_value* items;
  size_t count;
} typed_value;

// The reader recurses, and an overflow of its stack would be blamed on the library.
enum { TYPED_MAX_DEPTH = 1000 };

// Room doubles, so it is full whenever the count is a power of two.
static inline void* typed_grow(void* items, size_t count, size_t item_size) {
  if ((count & (count - 1)) != 0) return items;
  return jsonassay_resize((char*)items, (count > 0 ? 2 * count : 1) * item_size);
}

static inline void typed_append(typed_value* value, const char* bytes, size_t size) {
  for (size_t index = 0; index < size; ++index) {
    value->bytes = (char*)typed_grow(value->bytes, value->size, 1);
    value->bytes[value->size++] = bytes[index];
    value->bytes[value->size] = '\0';
  }
}

// Copies the bytes. For null, a boolean, a list or a map, give NULL and 0.
static inline typed_value typed_make(typed_kind kind, const char* bytes, size_t size) {
  typed_value value = {kind, jsonassay_resize(NULL, 0), 0, NULL, 0};
  value.bytes[0] = '\0';
  typed_append(&value, bytes, size);
  return value;
}

static inline typed_value typed_make_int(long long number) {
  char text[32];
  return typed_make(TYPED_INT, text, (size_t)snprintf(text, sizeof text, "%lld", number));
}

static inline typed_value typed_make_float(double number) {
  char digits[32];
  snprintf(digits, sizeof digits, "%.17g", number);
  const char* text = isnan(number) ? "NaN" : digits;
  if (isinf(number)) text = number > 0 ? "Infinity" : "-Infinity";
  return typed_make(TYPED_FLOAT, text, strlen(text));
}

// The list or the map then owns the item.
static inline void typed_add(typed_value* container, typed_value item) {
  container->items = (typed_value*)typed_grow(container->items, container->count, sizeof item);
  container->items[container->count++] = item;
}

static inline void typed_free(typed_value value) {
  for (size_t index = 0; index < value.count; ++index) typed_free(value.items[index]);
  free(value.items);
  free(value.bytes);
}

static inline bool typed_is_binary(typed_kind kind) {
  return strcmp(typed_names[kind], "bytes") == 0 || strcmp(typed_names[kind], "link") == 0;
}

// Reading. jsonassay sends only well-formed typed JSON, so little is checked.

typedef struct {
  const char* next;
  const char* end;
  bool failed;
} typed_reader;

// Passes over the token if it comes next.
static inline bool typed_take(typed_reader* in, const char* token) {
  while (in->next < in->end && isspace((unsigned char)*in->next)) ++in->next;
  const size_t size = strlen(token);
  if ((size_t)(in->end - in->next) < size || memcmp(in->next, token, size) != 0) return false;
  in->next += size;
  return true;
}

static inline void typed_expect(typed_reader* in, const char* token) {
  if (!typed_take(in, token)) in->failed = true;
}

static inline unsigned typed_hex(const char* digits, size_t count) {
  char text[5] = {0};
  memcpy(text, digits, count);
  return (unsigned)strtoul(text, NULL, 16) & 0xFFFF;
}

// Returns the code point of the escape whose backslash was just read.
static inline unsigned typed_read_escape(typed_reader* in) {
  static const char letters[] = "bfnrt";
  const char letter = *in->next++;
  const char* found = strchr(letters, letter);
  if (found != NULL) return (unsigned)"\b\f\n\r\t"[found - letters];
  if (letter != 'u' || in->end - in->next < 4) return (unsigned char)letter;
  const unsigned unit = typed_hex(in->next, 4);
  in->next += 4;
  if (unit >> 10 != 0x36 || in->end - in->next < 6 || memcmp(in->next, "\\u", 2) != 0) return unit;
  const unsigned low = typed_hex(in->next + 2, 4);
  if (low >> 10 != 0x37) return unit;
  in->next += 6;
  return 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
}

static inline void typed_append_utf8(typed_value* text, unsigned code) {
  static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  char byte = (char)(leads[more] | (code >> (6 * more)));
  typed_append(text, &byte, 1);
  while (more-- > 0) {
    byte = (char)(0x80 | ((code >> (6 * more)) & 0x3F));
    typed_append(text, &byte, 1);
  }
}

static inline typed_value typed_read_text(typed_reader* in) {
  typed_value text = typed_make(TYPED_TEXT, NULL, 0);
  typed_expect(in, "\"");
  while (in->next < in->end && *in->next != '"') {
    const char byte = *in->next++;
    if (byte == '\\' && in->next < in->end) {
      typed_append_utf8(&text, typed_read_escape(in));
    } else {
      typed_append(&text, &byte, 1);
    }
  }
  typed_expect(in, "\"");
  return text;
}

static inline typed_value typed_read_value(typed_reader* in, int depth);

static inline typed_value typed_read_items(typed_reader* in, typed_kind kind, int depth) {
  typed_value container = typed_make(kind, NULL, 0);
  if (depth == TYPED_MAX_DEPTH) in->failed = true;
  while (!in->failed && !typed_take(in, "]")) {
    if (container.count > 0) typed_expect(in, ",");
    if (kind == TYPED_MAP) {
      typed_expect(in, "[");
      typed_add(&container, typed_read_text(in));
      typed_expect(in, ",");
    }
    typed_add(&container, typed_read_value(in, depth + 1));
    if (kind == TYPED_MAP) typed_expect(in, "]");
  }
  return container;
}

static inline typed_value typed_read_payload(typed_reader* in, typed_kind kind, int depth) {
  if (kind == TYPED_MAP) {
    typed_expect(in, "[");
    return typed_read_items(in, kind, depth);
  }
  typed_value value = typed_read_text(in);
  value.kind = kind;
  if (!typed_is_binary(kind)) return value;
  value.size /= 2;
  for (size_t index = 0; index < value.size; ++index) {
    value.bytes[index] = (char)typed_hex(value.bytes + (2 * index), 2);
  }
  value.bytes[value.size] = '\0';
  return value;
}

static inline typed_value typed_read_value(typed_reader* in, int depth) {
  for (int kind = TYPED_NULL; kind <= TYPED_TRUE; ++kind) {
    if (typed_take(in, typed_names[kind])) return typed_make((typed_kind)kind, NULL, 0);
  }
  if (typed_take(in, "[")) return typed_read_items(in, TYPED_LIST, depth);
  if (!typed_take(in, "{")) return typed_read_text(in);
  const typed_value name = typed_read_text(in);
  int kind = TYPED_MAP;
  while (kind < TYPED_KINDS - 1 && strcmp(typed_names[kind], name.bytes) != 0) ++kind;
  if (strcmp(typed_names[kind], name.bytes) != 0) in->failed = true;
  typed_free(name);
  typed_expect(in, ":");
  const typed_value value = typed_read_payload(in, (typed_kind)kind, depth);
  typed_expect(in, "}");
  return value;
}

// Returns false, and leaves nothing to free, if the input is too deep or is not typed JSON.
static inline bool typed_read(const char* input, size_t size, typed_value* value) {
  typed_reader in = {input, input + size, false};
  *value = typed_read_value(&in, 0);
  if (in.failed) typed_free(*value);
  return !in.failed;
}

// Writing.

static inline void typed_put(typed_value* out, const char* text) {
  typed_append(out, text, strlen(text));
}

// The surrogate whose three bytes start at `index`, or else 0.
static inline unsigned typed_surrogate(typed_value text, size_t index) {
  const unsigned char* at = (const unsigned char*)text.bytes + index;
  if (index + 3 > text.size || at[0] != 0xED || at[1] >> 5 != 5 || at[2] >> 6 != 2) return 0;
  return 0xD000 | ((at[1] & 0x3FU) << 6) | (at[2] & 0x3FU);
}

static inline void typed_put_text(typed_value* out, typed_value text) {
  typed_put(out, "\"");
  for (size_t index = 0; index < text.size; ++index) {
    const unsigned char byte = (unsigned char)text.bytes[index];
    const unsigned unit = typed_surrogate(text, index);
    char piece[8] = {(char)byte};
    if (typed_is_binary(text.kind)) {
      snprintf(piece, sizeof piece, "%02x", byte);
    } else if (unit >> 10 == 0x36 && typed_surrogate(text, index + 3) >> 10 == 0x37) {
      // A pair in six bytes is the library's mistake, which escapes would hide.
      memcpy(piece, text.bytes + index, 6);
      index += 5;
    } else if (unit != 0 || byte < 0x20 || byte == '"' || byte == '\\') {
      snprintf(piece, sizeof piece, "\\u%04x", unit != 0 ? unit : byte);
      if (unit != 0) index += 2;
    }
    typed_put(out, piece);
  }
  typed_put(out, "\"");
}

static inline void typed_put_value(typed_value* out, typed_value value);

static inline void typed_put_items(typed_value* out, typed_value container) {
  const bool is_map = container.kind == TYPED_MAP;
  typed_put(out, "[");
  for (size_t index = 0; index < container.count; ++index) {
    if (index > 0) typed_put(out, ",");
    if (is_map && index % 2 == 0) typed_put(out, "[");
    typed_put_value(out, container.items[index]);
    if (is_map && index % 2 == 1) typed_put(out, "]");
  }
  typed_put(out, "]");
}

static inline void typed_put_value(typed_value* out, typed_value value) {
  if (value.kind >= TYPED_MAP) {
    typed_put(out, "{\"");
    typed_put(out, typed_names[value.kind]);
    typed_put(out, "\":");
  }
  if (value.kind <= TYPED_TRUE) {
    typed_put(out, typed_names[value.kind]);
  } else if (value.kind == TYPED_LIST || value.kind == TYPED_MAP) {
    typed_put_items(out, value);
  } else {
    typed_put_text(out, value);
  }
  if (value.kind >= TYPED_MAP) typed_put(out, "}");
}

// The reply that gives the value as typed JSON. It frees the value.
static inline jsonassay_reply typed_accept(typed_value value) {
  typed_value out = typed_make(TYPED_TEXT, NULL, 0);
  typed_put_value(&out, value);
  typed_free(value);
  const jsonassay_reply reply = {true, out.bytes, out.size};
  return reply;
}

#endif
