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

// AddressSanitizer guards both ends of a heap block, which is better than a guard page.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define JSONASSAY_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(JSONASSAY_SANITIZED)
#ifdef __cplusplus
extern "C" {
#endif
// A sanitizer's usual exit status, 1, would read as a rejection.
__attribute__((weak)) const char* __asan_default_options(void) {
  return "abort_on_error=1:detect_leaks=0";
}
__attribute__((weak)) const char* __ubsan_default_options(void) {
  return "abort_on_error=1:halt_on_error=1";
}
#ifdef __cplusplus
}
#endif
#elif defined(__unix__) || defined(__APPLE__)
#include <sys/mman.h>
#if defined(__linux__) && !defined(MAP_ANONYMOUS)
#include <linux/mman.h>  // -std=c11 hides the flag.
#endif
#ifdef MAP_ANONYMOUS
#define JSONASSAY_GUARD_PAGE
#endif
#endif

typedef struct {
  bool accepted;
  char* bytes;
  size_t size;
} jsonassay_reply;

// The input may hold any byte. jsonassay_serve puts a NUL after it, which `size` does not count,
// and jsonassay_serve_exact puts nothing. To read any further is a crash.
typedef jsonassay_reply (*jsonassay_handler)(const char* input, size_t size);

// One input, cut up in one way. Take its pieces with jsonassay_next_chunk.
typedef struct jsonassay_chunks jsonassay_chunks;
typedef jsonassay_reply (*jsonassay_chunk_handler)(jsonassay_chunks* chunks);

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

// For an adapter that scores a library in more than one mode.
static inline bool jsonassay_mode_is(const char* name) {
  const char* mode = getenv("JSONASSAY_MODE");
  return mode != NULL && strcmp(mode, name) == 0;
}

// Memory that ends where reading crashes. It is kept from one input to the next.
typedef struct {
  char* start;
  size_t size;
} jsonassay_room;

#ifdef JSONASSAY_GUARD_PAGE
// The last `size` bytes of the room.
static inline char* jsonassay_place(jsonassay_room* room, size_t size) {
  const size_t guard = 65536;  // A multiple of every page size.
  if (room->start == NULL || room->size < size) {
    if (room->start != NULL) munmap(room->start, room->size + guard);
    room->size = (size / guard + 1) * guard;
    room->start = (char*)mmap(NULL, room->size + guard, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room->start == MAP_FAILED || mprotect(room->start + room->size, guard, PROT_NONE) != 0) {
      jsonassay_give_up("cannot map memory for the input");
    }
  }
  return room->start + (room->size - size);
}
#else
static inline char* jsonassay_place(jsonassay_room* room, size_t size) {
  free(room->start);
  room->size = size > 0 ? size : 1;  // A block of no bytes would still have one to read.
  room->start = jsonassay_resize(NULL, room->size - 1);
  return room->start + (room->size - size);
}
#endif

struct jsonassay_chunks {
  const char* input;
  size_t size;
  size_t taken;
  size_t first;  // The size of the first chunk,
  size_t later;  // and that of each later one.
};

// Returns false after the last chunk. A chunk is never empty, has no NUL after it, and lasts until
// the next call.
static inline bool jsonassay_next_chunk(jsonassay_chunks* chunks, const char** bytes,
                                        size_t* size) {
  static jsonassay_room room;
  const size_t left = chunks->size - chunks->taken;
  const size_t wanted = chunks->taken == 0 ? chunks->first : chunks->later;
  if (left == 0) return false;
  *size = wanted < left ? wanted : left;
  *bytes = (const char*)memcpy(jsonassay_place(&room, *size), chunks->input + chunks->taken, *size);
  chunks->taken += *size;
  return true;
}

static inline void jsonassay_show(const char* label, jsonassay_reply reply) {
  const int shown = reply.size < 200 ? (int)reply.size : 200;
  fprintf(stderr, "%s: %s %.*s\n", label, reply.accepted ? "ok" : "reject", shown, reply.bytes);
}

// Crashes unless the chunks get the answer that the whole input got. Messages may differ.
static inline void jsonassay_compare(jsonassay_chunk_handler handle, jsonassay_chunks chunks,
                                     jsonassay_reply whole) {
  const jsonassay_reply reply = handle(&chunks);
  if (reply.accepted != whole.accepted ||
      (whole.accepted &&
       (reply.size != whole.size || memcmp(reply.bytes, whole.bytes, whole.size) != 0))) {
    fprintf(stderr, "adapter: the answer changes when chunks hold %zu, then %zu bytes\n",
            chunks.first, chunks.later);
    jsonassay_show("whole", whole);
    jsonassay_show("split", reply);
    abort();
  }
  free(reply.bytes);
}

static inline jsonassay_reply jsonassay_split(jsonassay_chunk_handler handle, const char* input,
                                              size_t size) {
  static const size_t steps[] = {1, 2, 3, 7, 61, 4093};
  jsonassay_chunks all = {input, size, 0, size, size};
  const jsonassay_reply whole = handle(&all);
  for (size_t cut = 1; cut < size && size <= 64; ++cut) {
    const jsonassay_chunks halves = {input, size, 0, cut, size};
    jsonassay_compare(handle, halves, whole);
  }
  for (size_t index = 0; index < sizeof steps / sizeof *steps; ++index) {
    const jsonassay_chunks even = {input, size, 0, steps[index], steps[index]};
    // A parser may read an unfinished token again for each chunk, so their number is bounded.
    if (even.first < size && size <= 1024 * even.first) jsonassay_compare(handle, even, whole);
  }
  return whole;
}

typedef struct {
  jsonassay_handler handle;
  size_t final_nuls;
  jsonassay_chunk_handler handle_chunks;
} jsonassay_service;

// Takes `input`, which has room for a NUL, and frees it.
static inline jsonassay_reply jsonassay_answer(jsonassay_service service, char* input,
                                               size_t size) {
  static jsonassay_room room;
  const size_t readable = size + service.final_nuls;
  input[size] = '\0';
  const char* placed = (const char*)memcpy(jsonassay_place(&room, readable), input, readable);
  free(input);
  if (service.handle != NULL) return service.handle(placed, size);
  return jsonassay_split(service.handle_chunks, placed, size);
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

static inline int jsonassay_answer_stream(jsonassay_service service) {
  size_t size = 0;
  while (jsonassay_read_count(&size)) {
    char* input = jsonassay_resize(NULL, size);
    if (fread(input, 1, size, stdin) != size) jsonassay_give_up("the input ended inside a request");
    const jsonassay_reply reply = jsonassay_answer(service, input, size);
    printf("%s %zu\n", reply.accepted ? "ok" : "reject", reply.size);
    fwrite(reply.bytes, 1, reply.size, stdout);
    fflush(stdout);  // A reply held back would be lost in a crash, and the wrong case blamed.
    free(reply.bytes);
  }
  return 0;
}

static inline int jsonassay_answer_once(jsonassay_service service, FILE* file) {
  char* input = NULL;
  size_t size = 0;
  for (size_t capacity = 4096; input == NULL || !feof(file); capacity *= 2) {
    input = jsonassay_resize(input, capacity);
    size += fread(input + size, 1, capacity - size, file);
    if (ferror(file)) jsonassay_give_up("cannot read the input");
  }
  const jsonassay_reply reply = jsonassay_answer(service, input, size);
  fwrite(reply.bytes, 1, reply.size, reply.accepted ? stdout : stderr);
  if (!reply.accepted) fputc('\n', stderr);
  free(reply.bytes);
  return reply.accepted ? 0 : JSONASSAY_REJECTED;
}

static inline int jsonassay_run(int argc, char** argv, jsonassay_service service) {
  if (argc > 2) jsonassay_give_up("usage: adapter [FILE | --stream]");
  if (argc < 2) return jsonassay_answer_once(service, stdin);
  if (strcmp(argv[1], "--stream") == 0) return jsonassay_answer_stream(service);
  FILE* file = fopen(argv[1], "rb");
  if (file == NULL) {
    fputs("adapter: cannot read ", stderr);
    perror(argv[1]);
    return JSONASSAY_BAD_USAGE;
  }
  const int status = jsonassay_answer_once(service, file);
  fclose(file);
  return status;
}

// Each of these three answers every input with `handle`, and returns the status for main().

// For a library that needs a NUL after its input.
static inline int jsonassay_serve(int argc, char** argv, jsonassay_handler handle) {
  const jsonassay_service service = {handle, 1, NULL};
  return jsonassay_run(argc, argv, service);
}

// For a library that takes a pointer and a length.
static inline int jsonassay_serve_exact(int argc, char** argv, jsonassay_handler handle) {
  const jsonassay_service service = {handle, 0, NULL};
  return jsonassay_run(argc, argv, service);
}

// For a push parser. It gets each input whole and then cut up in several ways.
static inline int jsonassay_serve_chunks(int argc, char** argv, jsonassay_chunk_handler handle) {
  const jsonassay_service service = {NULL, 0, handle};
  return jsonassay_run(argc, argv, service);
}

// jsonassay_serve in one protocol, for a program that reads its own arguments.
static inline int jsonassay_serve_stream(jsonassay_handler handle) {
  const jsonassay_service service = {handle, 1, NULL};
  return jsonassay_answer_stream(service);
}

static inline int jsonassay_serve_once(jsonassay_handler handle, FILE* file) {
  const jsonassay_service service = {handle, 1, NULL};
  return jsonassay_answer_once(service, file);
}

#endif
