// jsonassay's protocols for an adapter in C or C++.
// The adapter runs as `adapter FILE`, as `adapter` reading standard input, or as `adapter
// --stream`.
#ifndef JSONASSAY_PROTOCOL_H
#define JSONASSAY_PROTOCOL_H

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  bool accepted;
  char* bytes;
  size_t size;
} jsonassay_reply;

// The input may hold any byte. A NUL follows it, which `size` does not count.
typedef jsonassay_reply (*jsonassay_handler)(const char* input, size_t size);

enum { JSONASSAY_REJECTED = 1, JSONASSAY_BAD_USAGE = 2 };

static inline void jsonassay_give_up(const char* message) {
  fprintf(stderr, "adapter: %s\n", message);
  exit(JSONASSAY_BAD_USAGE);
}

// Leaves room for a NUL after `size` bytes.
static inline char* jsonassay_resize(char* bytes, size_t size) {
  char* resized = (char*)realloc(bytes, size + 1);
  if (resized == NULL) abort();
  return resized;
}

// Copies the output, so the handler can free its own before it returns.
static inline jsonassay_reply jsonassay_accept(const char* output, size_t size) {
  const jsonassay_reply reply = {true, jsonassay_resize(NULL, size), size};
  if (size > 0) memcpy(reply.bytes, output, size);
  return reply;
}

static inline jsonassay_reply jsonassay_reject(const char* message) {
  jsonassay_reply reply = jsonassay_accept(message, strlen(message));
  reply.accepted = false;
  return reply;
}

static inline bool jsonassay_operation_is(const char* name) {
  const char* operation = getenv("JSONASSAY_OP");
  return strcmp(operation != NULL ? operation : "roundtrip", name) == 0;
}

// Returns false at the end of the input.
static inline bool jsonassay_read_count(size_t* count) {
  int byte = getchar();
  if (byte == EOF) return false;
  *count = 0;
  do {
    if (!isdigit(byte) || *count > SIZE_MAX / 10 - 1) {
      jsonassay_give_up("a request must start with its byte count and a newline");
    }
    *count = *count * 10 + (size_t)(byte - '0');
  } while ((byte = getchar()) != '\n');
  return true;
}

static inline int jsonassay_serve_stream(jsonassay_handler handle) {
  size_t size = 0;
  while (jsonassay_read_count(&size)) {
    char* input = jsonassay_resize(NULL, size);
    if (fread(input, 1, size, stdin) != size) jsonassay_give_up("the input ended inside a request");
    input[size] = '\0';
    const jsonassay_reply reply = handle(input, size);
    printf("%s %zu\n", reply.accepted ? "ok" : "reject", reply.size);
    fwrite(reply.bytes, 1, reply.size, stdout);
    fflush(stdout);  // A reply held back would be lost in a crash, and the wrong case blamed.
    free(reply.bytes);
    free(input);
  }
  return 0;
}

static inline int jsonassay_serve_once(jsonassay_handler handle, FILE* file) {
  char* input = NULL;
  size_t size = 0;
  for (size_t capacity = 4096; !feof(file); capacity *= 2) {
    input = jsonassay_resize(input, capacity);
    size += fread(input + size, 1, capacity - size, file);
    if (ferror(file)) jsonassay_give_up("cannot read the input");
    input[size] = '\0';
  }
  const jsonassay_reply reply = handle(input, size);
  fwrite(reply.bytes, 1, reply.size, reply.accepted ? stdout : stderr);
  if (!reply.accepted) fputc('\n', stderr);
  free(reply.bytes);
  free(input);
  return reply.accepted ? 0 : JSONASSAY_REJECTED;
}

// Answers each input with `handle`, and returns the status for main() to return.
static inline int jsonassay_serve(int argc, char** argv, jsonassay_handler handle) {
  if (argc > 2) jsonassay_give_up("usage: adapter [FILE | --stream]");
  if (argc < 2) return jsonassay_serve_once(handle, stdin);
  if (strcmp(argv[1], "--stream") == 0) return jsonassay_serve_stream(handle);
  FILE* file = fopen(argv[1], "rb");
  if (file == NULL) {
    fputs("adapter: cannot read ", stderr);
    perror(argv[1]);
    return JSONASSAY_BAD_USAGE;
  }
  const int status = jsonassay_serve_once(handle, file);
  fclose(file);
  return status;
}

#endif
